"""What the release saved looks the same in the browser."""

import pytest
from PIL import Image

import dynwidget as dw

from ..release.cases import PICTURED, PICTURES, SAVED
from ..support.pictures import TOLERANCE, assert_matches, picture_in_browser, share_that_differs


@pytest.mark.parametrize(("case", "view"), PICTURED)
def test_a_saved_explorer_draws_the_same_view(page, case, view, tmp_path):
    explorer = dw.load(SAVED / f"{case}.dynw", views=())
    picture = picture_in_browser(page, explorer, view, tmp_path)
    assert_matches(picture, PICTURES / f"{case}-{view}-browser.png", tmp_path)


@pytest.mark.parametrize(
    ("view", "change"), [("msv", {"sample_rate": 0.8}), ("graph", {"layout_seed": 1})]
)
def test_a_wrong_view_does_not_match(page, view, change, tmp_path):
    explorer = dw.load(SAVED / "zoned.dynw", views=(), **change)
    picture = picture_in_browser(page, explorer, view, tmp_path)
    reference = Image.open(PICTURES / f"zoned-{view}-browser.png")
    assert share_that_differs(picture, reference) > TOLERANCE
