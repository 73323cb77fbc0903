"""A real Jupyter on loopback, and a notebook in it with a live kernel."""

import ast
import contextlib
import importlib.metadata
import json
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import nbformat

from .waiting import until

RUN = """async (code) => {
  const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
  const options = { stop_on_error: false, user_expressions: { value: code[1] } };
  const request = kernel.requestExecute({ code: code[0], ...options });
  return (await request.done).content;
}"""
KERNEL_IS_IDLE = """() => {
  const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
  return kernel?.status === "idle" && kernel.connectionStatus === "connected";
}"""
# The hosted versions have the classic Notebook, and no JupyterLab.
IS_CLASSIC = importlib.metadata.version("notebook").startswith("6.")
RUN_IN_CLASSIC = """(code) => new Promise((done) => {
  const options = { silent: false, stop_on_error: false, user_expressions: { value: code[1] } };
  Jupyter.notebook.kernel.execute(code[0], { shell: { reply: (m) => done(m.content) } }, options);
})"""
NEXT_FRAMES = (
    "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def serving(folder, arguments, port):
    """Run `python -m` with these arguments until the block ends, with settings of its own."""
    private = {
        name: str(folder / f".{name.lower()}")
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR", "XDG_CONFIG_HOME")
    }
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    settings = Path(
        private["JUPYTER_CONFIG_DIR"], "lab/user-settings/@jupyterlab/apputils-extension"
    )
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    log = folder / f"server-{port}.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            [sys.executable, "-m", *arguments],
            cwd=folder,
            env={**os.environ, **private, "PATH": path},
            stdout=output,
            stderr=output,
        )
    try:
        for _ in range(600):
            assert server.poll() is None, log.read_text()
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
                break
            time.sleep(0.1)
        yield
    finally:
        server.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            server.wait(20)
        server.kill()


class Server:
    def __init__(self, folder, app="jupyterlab"):
        self.folder, self.app, self.port, self.token = (
            folder,
            app,
            free_port(),
            secrets.token_hex(8),
        )
        self.url = f"http://127.0.0.1:{self.port}"

    def running(self):
        application = "LabApp" if self.app == "jupyterlab" else "JupyterNotebookApp"
        options = [
            *("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={self.port}"),
            f"--IdentityProvider.token={self.token}",
            f"--{application}.expose_app_in_browser=True",
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
        ]
        if IS_CLASSIC:
            options = [*options[:4], f"--NotebookApp.token={self.token}"]
        return serving(self.folder, [self.app, *options], self.port)

    def stop_kernels(self):
        for session in json.loads(self._call("sessions")):
            self._call(f"sessions/{session['id']}", "DELETE")

    def _call(self, path, method="GET"):
        headers = {"Authorization": f"token {self.token}"}
        request = urllib.request.Request(f"{self.url}/api/{path}", headers=headers, method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return reply.read()


def write_notebook(path, cells):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    code = [nbformat.v4.new_code_cell(cell) for cell in cells]
    nbformat.write(nbformat.v4.new_notebook(cells=code, metadata={"kernelspec": kernel}), path)


class Page:
    """The widget on a page, whatever its host."""

    def __init__(self, page):
        self.page = page
        self.faults = []
        page.on("pageerror", lambda error: self._note(error.stack or ""))
        page.on(
            "console", lambda message: message.type == "error" and self._note(str(message.location))
        )

    def _note(self, fault):
        # Hosts have errors of their own. The bundle runs from a blob, or from the exported file.
        if "blob:" in fault or "file:" in fault:
            self.faults.append(fault)

    def root(self, display=0):
        return self.page.locator(".dw-root").nth(display)

    def surface(self, view, display=0):
        return self.root(display).locator(f'[data-view="{view}"] .dw-surface').first

    def status(self, display=0):
        return self.root(display).locator(".dw-status")

    def settle(self):
        self.page.evaluate(NEXT_FRAMES)

    def wait_until_finished(self):
        self.settle()
        self.until(lambda: not self.page.locator(".dw-progress:visible").count(), seconds=120)
        self.settle()

    def picture(self, view, display=0):
        self.settle()
        canvases = self.root(display).locator(f'[data-view="{view}"] canvas')
        return hash(tuple(canvases.evaluate_all("all => all.map((canvas) => canvas.toDataURL())")))

    def point(self, view, x, y, display=0):
        """A place in a view, from shares of its width and height."""
        surface = self.surface(view, display)
        surface.scroll_into_view_if_needed()
        box = surface.bounding_box()
        return box["x"] + x * box["width"], box["y"] + y * box["height"]

    def drag(self, view, *path, display=0, release=True):
        first, *rest = (self.point(view, x, y, display) for x, y in path)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for place in rest:
            self.page.mouse.move(*place, steps=4)
        if release:
            self.page.mouse.up()

    def zoom(self, view, x, y, notches=1):
        self.page.mouse.move(*self.point(view, x, y))
        self.page.keyboard.down("Control")
        for _ in range(notches):
            self.page.mouse.wheel(0, -250)
        self.page.keyboard.up("Control")

    def until(self, condition, seconds=30):
        return until(condition, seconds, pause=lambda: self.page.wait_for_timeout(50))


class Notebook(Page):
    """A notebook whose cells have been run, and whose widgets are finished, unless `run` is off."""

    ERRORS = "[data-mime-type$='stderr'], .output_error, .output_stderr"
    RUN = RUN

    def __init__(self, page, server, *cells, run=True):
        super().__init__(page)
        self.path = server.folder / f"{secrets.token_hex(4)}.ipynb"
        write_notebook(self.path, cells)
        self.visit(server)
        if run:
            self.run_all()
            self.wait_until_finished()

    def visit(self, server):
        is_lab = server.app == "jupyterlab"
        place = f"lab/workspaces/{self.path.stem}/tree" if is_lab else "notebooks"
        self.page.goto(f"{server.url}/{place}/{self.path.name}?token={server.token}")
        self.page.wait_for_function(KERNEL_IS_IDLE)
        if is_lab:
            self.page.evaluate(
                "window.jupyterapp.restored.then(() => window.jupyterapp.shell.collapseLeft())"
            )

    def interrupt(self):
        self.command("notebook:interrupt-kernel")

    def save(self):
        self.command("docmanager:save")

    def saved_outputs(self):
        """Save the notebook, and return the data of each output of each cell."""
        self.save()
        cells = self.until(self._saved_cells)
        return [[output.get("data", {}) for output in cell["outputs"]] for cell in cells]

    def _saved_cells(self):
        with contextlib.suppress(ValueError):  # it is being written
            return json.loads(self.path.read_text())["cells"]

    def start_cells(self):
        self.page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")

    def run_all(self):
        """Start all cells, and wait for the first view."""
        self.start_cells()
        first_output = self.page.locator(f"[data-view] canvas, {self.ERRORS}").first
        first_output.wait_for(timeout=120_000)
        outputs = self.page.locator(".jp-OutputArea, .output_area")
        assert self.page.locator(".dw-root").count(), outputs.all_inner_texts()

    def command(self, name, **arguments):
        self.page.evaluate(
            "([name, args]) => window.jupyterapp.commands.execute(name, args).then(() => null)",
            [name, arguments],
        )

    def start_code(self, code):
        """Have the kernel run some code, and do not wait for it."""
        self.page.evaluate(f"(code) => void ({self.RUN})(code)", [code, "None"])

    def run(self, code, expression="None"):
        reply = self.page.evaluate(self.RUN, [code, f"repr({expression})"])
        assert reply["status"] == "ok", reply
        value = reply["user_expressions"]["value"]
        assert value["status"] == "ok", value
        return ast.literal_eval(ast.literal_eval(value["data"]["text/plain"]))

    def value(self, expression):
        return self.run("", expression)

    def until_true(self, expression):
        return self.until(lambda: self.value(expression))


class ClassicNotebook(Notebook):
    RUN = RUN_IN_CLASSIC

    def visit(self, server):
        self.page.goto(f"{server.url}/notebooks/{self.path.name}?token={server.token}")
        self.page.wait_for_function(
            "window.Jupyter?.notebook?.kernel?.info_reply?.status && Jupyter.WidgetManager?._managers[0]"
        )

    def start_cells(self):
        self.page.evaluate("Jupyter.notebook.execute_all_cells()")

    def interrupt(self):
        self.page.evaluate("Jupyter.notebook.kernel.interrupt()")

    def save(self):
        self.page.evaluate("Jupyter.notebook.save_notebook().then(() => null)")
