"""Taking pictures of views, and telling whether two pictures show the same thing."""

import io

import numpy as np
from PIL import Image, ImageFilter

from .lab import Page

VIEWPORT = {"width": 900, "height": 900}
# Renderers smooth edges and letters differently. A blur of this radius hides that.
BLUR_PIXELS = 1.5
# Out of 255, in any channel. Less is not a difference, and less from the background is not ink.
NOTICEABLE = 16
# The share of the inked pixels that may differ.
TOLERANCE = 0.02
# Boxes that are not compared. They hold three equal circles, which the first release turned by an
# angle that came from its processor's rounding errors.
UNSETTLED = {
    "zoned-comparison-browser.png": (0, 255, 866, 508),
    "zoned-comparison-figure.png": (570, 15, 768, 230),
}


def picture_of_figure(explorer, view):
    png = io.BytesIO()
    explorer.figure(view).savefig(png, format="png", dpi=64)
    return Image.open(png).convert("RGB")


def picture_in_browser(page, explorer, view, folder):
    """Return the view's drawing, without its controls, as an exported page shows it."""
    explorer.views = [view]
    explorer.to_html(folder / "page.html")
    page.set_viewport_size(VIEWPORT)
    widget = Page(page)
    page.goto((folder / "page.html").as_uri())
    body = widget.root().locator(f'[data-view="{view}"] .dw-body')
    body.locator("canvas").first.wait_for()
    screenshots = []

    def has_stopped_moving():
        widget.settle()
        screenshots.append(body.screenshot())
        return len(screenshots) > 1 and screenshots[-1] == screenshots[-2]

    widget.until(has_stopped_moving)
    assert widget.faults == []
    return Image.open(io.BytesIO(screenshots[-1])).convert("RGB")


def save_reference(picture, path):
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path, optimize=True
    )


def share_that_differs(picture, reference):
    """Return the share of the inked pixels that differ noticeably. Blank paper does not count."""
    if max(abs(picture.width - reference.width), abs(picture.height - reference.height)) > 2:
        return 1.0
    first = _blurred(picture.resize(reference.size))
    second = _blurred(reference)
    background = np.median(second, axis=(0, 1))
    is_inked = _differs(first, background) | _differs(second, background)
    return _differs(first, second).sum() / max(is_inked.sum(), 1)


def assert_matches(picture, reference_path, folder):
    reference = Image.open(reference_path).convert("RGB")
    if box := UNSETTLED.get(reference_path.name):
        reference.paste("white", box)
        picture.paste("white", box)
    share = share_that_differs(picture, reference)
    if share > TOLERANCE:
        picture.save(folder / reference_path.name)
    assert share <= TOLERANCE, f"{share:.1%} of the ink differs; see {folder / reference_path.name}"


def _blurred(picture):
    return np.asarray(picture.convert("RGB").filter(ImageFilter.GaussianBlur(BLUR_PIXELS)), float)


def _differs(first, second):
    return np.abs(first - second).max(axis=-1) > NOTICEABLE
