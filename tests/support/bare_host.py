"""The bundle on a bare page, whose traits a test copies from a widget."""

from pathlib import Path

import dynwidget as dw
from benchmarks.page import REVIVE, as_text

from .lab import Page

STATIC = Path(dw.__file__).parent / "static"
# A host that holds the traits, and is told of their changes by the test.
SHOW = f"""async ([bundle, state]) => {{
  window.widget ??= await import(URL.createObjectURL(new Blob([bundle], {{ type: "text/javascript" }})));
  window.remove?.();
  const revive = {REVIVE};
  const traits = revive(state);
  const listeners = [];
  const model = {{
    get: (key) => traits[key],
    set: (key, value) => {{ traits[key] = value; }},
    on: (event, listener) => listeners.push([event, listener]),
    off() {{}}, send() {{}}, save_changes() {{}},
  }};
  window.change = (text) => {{
    const changes = revive(text);
    Object.assign(traits, changes);
    for (const [event, listener] of listeners) if (event.slice(7) in changes) listener();
  }};
  window.remove = window.widget.default.render({{ model, el: document.body }});
}}"""


class BareHost(Page):
    def __init__(self, page):
        super().__init__(page)
        self.state = {}
        page.add_style_tag(content=(STATIC / "widget.css").read_text("utf-8"))

    def show(self, w):
        self.state = w.get_state()
        self.page.evaluate(SHOW, [(STATIC / "widget.js").read_text("utf-8"), as_text(self.state)])

    def follow(self, w):
        """Send what has changed in the widget."""
        before, self.state = self.state, w.get_state()
        changed = {key: value for key, value in self.state.items() if value != before[key]}
        self.page.evaluate("(text) => window.change(text)", as_text(changed))
        self.settle()
