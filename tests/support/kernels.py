"""A stand-in for a kernel with a user at it, in which a widget opens with a draft."""

from dynwidget.widget import _delivery


class FakeKernel:
    has_user = True
    is_answering = True

    def call_later(self, seconds, callback):
        pass

    def call_on_interrupt(self, method):
        self.interrupt = method


def install_kernel(monkeypatch):
    kernel = FakeKernel()
    monkeypatch.setattr(_delivery, "running_kernel", lambda: kernel)
    return kernel
