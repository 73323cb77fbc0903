"""Generated logs with every kind of column, restrictions on them, and what those mean in pandas."""

import pandas as pd
from hypothesis import strategies as st

import dynwidget as dw

IDS = ["a", "b", "=c", "<b>d", "e", "f"]
# The clocks go forward on the second day.
START = pd.Timestamp("2024-03-30", tz="Europe/Paris")
HOURS = 72


def time_at(net, hours):
    is_dated = isinstance(net.time_range[0], pd.Timestamp)
    return START + pd.Timedelta(hours=hours) if is_dated else hours


@st.composite
def rich_networks(draw):
    row = st.tuples(
        st.sampled_from(IDS[:-1]),
        st.sampled_from(IDS[:-1]),
        st.integers(0, HOURS),
        st.sampled_from([0, 0, 1, 30]),
        st.sampled_from([-2, 1, 1.5, 4]),
        st.sampled_from([10, 99.5, 100, None]),
        st.sampled_from(["to", "cc", "=1+1", None]),
    )
    names = ["source", "target", "time", "end", "weight", "amount", "kind"]
    rows = pd.DataFrame(draw(st.lists(row, min_size=8, max_size=40)), columns=names)
    rows = rows.astype({"amount": float, "kind": "str"})
    rows["end"] += rows["time"]
    # Given NaN, pandas 2.2 rounds whatever was in memory, and at times warns of an overflow.
    days = pd.to_timedelta(rows["amount"].fillna(0), unit="D").mask(rows["amount"].isna())
    rows["due"] = pd.Timestamp("2020-01-01") + days
    if draw(st.booleans()):
        for name in ("time", "end"):
            rows[name] = START + pd.to_timedelta(rows[name], unit="h")
    rows = rows.drop(columns=[name for name in ("end", "weight") if draw(st.booleans())])
    nodes = pd.DataFrame({"id": IDS, "team": ["x", "x", "y", "y", "z", "z"]})
    roles = {name: name for name in ("source", "target", "time", "end", "weight") if name in rows}
    return dw.read(rows, nodes=nodes, directed=draw(st.booleans()), **{"weight": False, **roles})


def _filters(net):
    conditions = {
        "amount": [(100, None), (None, 100), (10, 100), [10, None]],
        "kind": [["cc"], ["to", "=1+1"], [None], []],
        "due": [("2020-02-01", None), [pd.Timestamp("2020-01-11")]],
        "source": [["a", "=c"]],
    }
    is_dated = isinstance(net.time_range[0], pd.Timestamp)
    if is_dated:
        conditions["hour"] = [(8, 20), (20, 8), [0, 3]]
        conditions["weekday"] = [["Sun"], [0, "saturday"], ("Sun", "Tue")]
    if "weight" in net.events:
        conditions["weight"] = [(None, 0), [1, 4]]
    if "end" in net.events:
        conditions["duration"] = [("1h" if is_dated else 1, None)]
    condition = st.sampled_from(
        [(name, each) for name, many in conditions.items() for each in many]
    )
    return st.lists(condition, max_size=2).map(dict)


def changes(net):
    """One change of one restriction, as a trait's name and value. Slices are four in number."""
    hours = st.tuples(st.integers(-2, HOURS + 5), st.integers(-2, HOURS + 5)).map(sorted)
    span = st.none() | hours.map(lambda ends: tuple(time_at(net, end) for end in ends))
    ids = st.lists(st.sampled_from(IDS), max_size=4, unique=True)
    values = {
        "time_range": span,
        "baseline_range": span,
        "selected_nodes": ids,
        "focus": ids,
        "include_neighbors": st.booleans(),
        "selected_slices": st.lists(st.integers(0, 3), max_size=3),
        "current_slice": st.none() | st.integers(0, 3),
        "min_pair_events": st.integers(1, 3),
        "event_filter": st.sampled_from(["all", "within", "between"]),
        "time_axis": st.sampled_from(["continuous", "slices"]),
        "sample_rate": st.sampled_from([0.3, 1]),
        "filters": _filters(net),
    }
    # Filters have the most cases.
    names = st.sampled_from([*values, "filters", "filters", "filters"])
    return names.flatmap(lambda name: st.tuples(st.just(name), values[name]))


def explorer_of(net, views):
    class Quarters(dw.slicing.Slicing):
        def apply(self, net):
            return dw.slicing.Slices(net, [time_at(net, hour) for hour in (0, 20, 40, 60, 200)])

    return dw.Explorer(net, views=views, color="team", slicing=Quarters(), time_axis="continuous")


def _overlaps(row, start, stop):
    return start < stop and row["time"] < stop and (row["time"] >= start or row["end"] > start)


def _meets(row, name, condition):
    if name in ("hour", "weekday"):
        value = row["time"].hour if name == "hour" else row["time"].weekday()
        days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
        items = [days.index(it[:3].lower()) if isinstance(it, str) else it for it in condition]
    elif name == "duration":
        value = row["end"] - row["time"]
        items = [pd.Timedelta(it) if isinstance(it, str) else it for it in condition]
    else:
        value = row[name]
        items = list(condition)
    if pd.isna(value):
        return isinstance(condition, list) and None in condition
    if isinstance(condition, list):
        return value in items
    low, high = items
    if None not in items and high < low:
        return value >= low or value < high
    return (low is None or value >= low) and (high is None or value < high)


def plainly_filtered(w):
    """Return the rows that `w.filtered` should have, judging them one by one."""
    events = w.network.events
    team = w.network.nodes["team"]
    bounds = w.slicing.apply(w.network).bounds
    selected = set(w.selected_nodes)
    kept = {}
    for index, row in events.assign(end=events.get("end", events["time"])).iterrows():
        ends = (row["source"], row["target"])
        n_selected = sum(end in selected for end in ends)
        relation = "within" if team[ends[0]] == team[ends[1]] else "between"
        in_slices = [_overlaps(row, *bounds[number : number + 2]) for number in range(4)]
        tests = [
            w.time_range is None or _overlaps(row, *w.time_range),
            not w.selected_slices or any(in_slices[number] for number in w.selected_slices),
            not selected or n_selected >= (1 if w.include_neighbors or len(selected) == 1 else 2),
            not w.focus or bool(set(ends) & set(w.focus)),
            w.event_filter in ("all", relation),
            *(_meets(row, name, condition) for name, condition in w.filters.items()),
        ]
        if all(tests):
            pair = ends if w.network.directed else frozenset(ends)
            kept[index] = (pair, w.current_slice is None or in_slices[w.current_slice])
    pairs = [pair for pair, _ in kept.values()]
    rows = [
        index
        for index, (pair, is_in_slice) in kept.items()
        if is_in_slice and pairs.count(pair) >= w.min_pair_events
    ]
    return events.loc[rows].reset_index(drop=True)
