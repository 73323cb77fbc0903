"""What the figure and the browser both draw the flow view with."""


class Constants:
    """How much the flow view marks, and how far apart its diagrams are."""

    # With more selected nodes than this, their paths would hide the flow.
    MOST_PATHS = 8
    CRITICAL_SLICES = 5
    # From one diagram's left edge to the next. A diagram is 1 wide.
    DIAGRAM_PITCH = 1.25
