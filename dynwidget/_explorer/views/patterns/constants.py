"""What the figure and the browser both draw the patterns view with."""

from ....patterns import _CHANGES


class Constants:
    """The encodings of Table 1 of Wang, Baciu and Li 2017."""

    CHANGES = _CHANGES
    # As shares of a circle's radius: the glyph of now, and the circle and glyph of a slice ago.
    GLYPH_RADIUS = 0.86
    INNER_CIRCLE_RADIUS = 0.4
    INNER_GLYPH_RADIUS = 0.31
    # Each fill is a colour, and how much of it is mixed into the paper.
    PRESENT_FILL = ("#0964d1", 0.22)
    CHANGED_FILL = ("#e8481a", 0.48)
    UNCHANGED_FILL = ("#00b070", 0.42)
    # The halos of the edges that come and go during a transition.
    COMING_COLOR = "#3d9bff"
    GOING_COLOR = "#ff9d2e"
    # The key's examples: a name, the pattern now and before, each -1 if absent, and the change.
    KEY = (
        ("appear", 1, -1, "appear"),
        ("disappear", -1, 1, "disappear"),
        ("expand", 1, 1, "expand"),
        ("shrink", 1, 1, "shrink"),
        ("same size", 1, 1, "same size"),
        ("structure changed", 3, 1, "same size"),
        ("unchanged", 3, 3, "same size"),
    )
