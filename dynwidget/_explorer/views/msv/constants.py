"""What the figure and the browser both draw the sequence view with."""


class Constants:
    """How much ink a line has, how opaque an amount of ink is, and when heat replaces lines."""

    # A line between groups, and the half of a line at its source, beside a line within a group.
    BETWEEN_INK = 0.375
    SOURCE_INK = 0.4
    # This share of the inked pixels is fully opaque.
    FULL_SHARE = 0.03
    # Opacity follows this power of the ink, or a lower one if a single line would be too faint.
    INK_POWER = 0.6
    LEAST_OPACITY = 0.12
    # Where the whole log would be haze, this many lines in view can still be read.
    MOST_CLEAR_LINES = 1500
    # The lines of selected nodes go over the heat up to this many, and fade beyond the second number.
    MOST_LINES_OVER_HEAT = 5000
    OPAQUE_LINES = 150
    # With no more slots in view than this, each is shaded, less this share of it at both sides.
    MOST_SHADED_SLOTS = 40
    SLOT_GAP = 0.04
    # Under a trace, the lines are covered by paper of this opacity.
    VEIL_UNDER_TRACE = 0.55
    # A tree of more steps than this is drawn paler.
    OPAQUE_STEPS = 100
