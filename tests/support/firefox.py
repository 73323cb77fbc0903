"""Driving an ordinary Firefox over WebDriver BiDi. Run as a script, it installs one if it can."""

import base64
import contextlib
import itertools
import json
import os
import shutil
import subprocess
import sys

import websocket

from .waiting import until

NAMES = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
# Whatever Firefox itself would ask for, nothing leaves this machine.
PREFERENCES = 'user_pref("network.dns.disabled", true);'
KEYS = {"Control": "\ue009", "Shift": "\ue008", "Escape": "\ue00c", "Enter": "\ue007"}


def find():
    return os.environ.get("FIREFOX") or next(filter(None, map(shutil.which, NAMES)), None)


@contextlib.contextmanager
def running(folder):
    """Yield a tab of a headless Firefox whose profile is in this folder."""
    (folder / "user.js").write_text(PREFERENCES)
    command = [
        find(),
        "--headless",
        "--no-remote",
        "--profile",
        folder,
        "--remote-debugging-port=0",
    ]
    with (folder / "output.log").open("w") as log:
        environment = {**os.environ, "HOME": str(folder)}
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
    try:
        address = folder / "WebDriverBiDiServer.json"
        until(lambda: address.exists() and address.stat().st_size, seconds=90)
        url = f"ws://127.0.0.1:{json.loads(address.read_text())['ws_port']}/session"
        options = {"suppress_origin": True, "http_no_proxy": ["127.0.0.1"], "timeout": 90}
        with contextlib.closing(websocket.create_connection(url, **options)) as connection:
            yield Tab(connection)
    finally:
        process.terminate()
        process.wait(30)


class Tab:
    """A page that gets real pointer, wheel and key input. `faults` collects its errors."""

    def __init__(self, connection):
        self.connection = connection
        self.numbers = itertools.count()
        self.faults = []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.context = self.call("browsingContext.create", type="tab")["context"]
        size = {"width": 1366, "height": 900}
        self.call("browsingContext.setViewport", context=self.context, viewport=size)

    def call(self, method, **params):
        number = next(self.numbers)
        self.connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self.connection.recv())).get("id") != number:
            if message["params"].get("level") == "error":
                self.faults.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, path):
        self.call(
            "browsingContext.navigate", context=self.context, url=path.as_uri(), wait="complete"
        )
        until(lambda: self.evaluate("document.querySelector('.dw-root') !== null"))

    def evaluate(self, expression):
        """Return the value of some JavaScript, two frames from now."""
        frame = "await new Promise(requestAnimationFrame);"
        script = f"(async () => {{ {frame} {frame} return JSON.stringify({expression}); }})()"
        target = {"context": self.context}
        answer = self.call("script.evaluate", expression=script, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"].get("value", "null"))

    def text(self, selector):
        return self.evaluate(f"document.querySelector({selector!r}).innerText")

    def picture(self, view):
        canvases = f"[...document.querySelectorAll('[data-view={view}] canvas')]"
        return hash(tuple(self.evaluate(f"{canvases}.map((canvas) => canvas.toDataURL())")))

    def screenshot(self):
        answer = self.call("browsingContext.captureScreenshot", context=self.context)
        return base64.b64decode(answer["data"])

    def point(self, selector, x=0.5, y=0.5):
        """A place in an element, from shares of its width and height."""
        box = self.evaluate(f"document.querySelector({selector!r}).getBoundingClientRect()")
        return {"x": round(box["x"] + x * box["width"]), "y": round(box["y"] + y * box["height"])}

    def hover(self, place):
        self._act("pointer", {"type": "pointerMove", **place})

    def drag(self, first, *rest):
        """Press at the first place and let go at the last. With one place, that is a click."""
        self.hover(first)
        moves = [{"type": "pointerMove", "duration": 60, **place} for place in rest]
        press, release = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self._act("pointer", press, *moves, release)

    def scroll(self, place, pixels):
        self._act("wheel", {"type": "scroll", "deltaX": 0, "deltaY": pixels, **place})

    def press(self, *keys):
        for key in keys:
            with self.holding(key):
                pass

    @contextlib.contextmanager
    def holding(self, key):
        self._act("key", {"type": "keyDown", "value": KEYS.get(key, key)})
        yield
        self._act("key", {"type": "keyUp", "value": KEYS.get(key, key)})

    def _act(self, device, *actions):
        source = {"type": device, "id": device, "actions": actions}
        self.call("input.performActions", context=self.context, actions=[source])


def install():
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "firefox-esr"], check=False)


if __name__ == "__main__":
    if not find():
        install()
    # Its tests would fail for being skipped, but only after the whole suite has run.
    if not find() and "--no-skips" in sys.argv:
        sys.exit("Firefox could not be installed. Install it, or set FIREFOX to its path.")
