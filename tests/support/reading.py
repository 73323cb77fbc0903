"""Reading numbers off the widget, and setting its controls, as a user would."""

import re

import pandas as pd

CELLS = "rows => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"


def panel(view, name):
    return view.root().locator(f'[data-view="{name}"]')


def table_on_screen(view):
    """Return the table's visible rows as text, under their headings."""
    view.settle()
    headings, *rows = panel(view, "table").locator("tr").evaluate_all(CELLS)
    return pd.DataFrame(rows, columns=[heading.rstrip(" ↑↓") for heading in headings], dtype=object)


def number(text):
    return float(text.replace(",", "").replace("−", "-"))


def counts_in_status(view):
    """Return the selected events and those left after the filters, or None if it names neither."""
    view.settle()
    text = view.status().locator(".dw-selection > span").first.text_content()
    match = re.search(r"([\d,]+) events?(?:, ([\d,]+) (?:after|in))?[^;]*$", text)
    return match and (number(match[1]), number(match[2] or match[1]))


def press(view, name):
    view.root().get_by_role("button", name=name, exact=True).click()


def type_into(view, label, text):
    view.root().get_by_label(label, exact=True).fill(text)
    view.page.keyboard.press("Enter")
    view.settle()


def type_brush(view, start, stop):
    type_into(view, "Brush until", stop)
    type_into(view, "Brush from", start)


def matrix_tip(view, row, column):
    """Go to a cell with the keys, and return its tooltip as a title and a mapping."""
    surface = view.surface("matrix")
    surface.blur()
    surface.focus()
    for key in ["ArrowLeft"] + ["ArrowDown"] * row + ["ArrowRight"] * column:
        view.page.keyboard.press(key)
    title, *texts = surface.get_by_role("tooltip").locator("*").all_text_contents()
    return title, dict(zip(texts[::2], texts[1::2], strict=True))


def downloaded_csv(view, **options):
    with view.page.expect_download() as download:
        press(view, "CSV")
    return pd.read_csv(download.value.path(), **options)
