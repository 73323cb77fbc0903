import numpy as np
import pandas as pd
from matplotlib.colors import to_rgb
from scipy.spatial.distance import pdist

from dynwidget._groups import PALETTE, group_series

# Machado, Oliveira and Fernandes 2009, at full severity.
VISION = {
    "normal": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_CONES = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]]
TO_OKLAB = [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
OKABE_ITO = ["#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7"]


def least_distance(colors, vision):
    rgb = np.array([to_rgb(color) for color in colors])
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    seen = (linear @ np.transpose(vision)).clip(0, 1)
    return pdist(np.cbrt(seen @ np.transpose(TO_CONES)) @ np.transpose(TO_OKLAB)).min()


def test_twelve_colours_are_about_as_distinct_as_the_seven_of_okabe_and_ito():
    for vision in VISION.values():
        assert least_distance(PALETTE, vision) > 0.9 * least_distance(OKABE_ITO, vision)


def test_missing_values_have_an_entry():
    groups = group_series("", pd.Series(["b10", None, "b2", "b10"]), {"b2": "#ff0000"})
    assert (groups.names, groups.of_node.tolist()) == (["b2", "b10", "missing"], [1, 2, 0, 1])
    assert groups.colors[0] == "#ff0000"


def test_rare_values_share_an_entry_but_stay_different_groups():
    groups = group_series("", pd.Series([f"g{n}" for n in range(30)] + ["g29"]))
    assert groups.names[-2:] == ["g29", "19 others"]
    assert len(set(groups.value)) == 30


def test_many_numbers_become_ranges():
    groups = group_series("", pd.Series(range(70)))
    assert (groups.names[0], groups.sizes.tolist()) == ("0 to 9", [10] * 7)
