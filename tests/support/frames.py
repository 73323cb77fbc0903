"""Generated logs whose columns have every type that a user's frame may have."""

import datetime as dt
import uuid
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
from hypothesis import strategies as st

NAMES = ["ann", "bob", "007", "7", "Zoë", "=1+1", "a,b", 'say "hi"']
# The clocks go back in the first two zones, and midnight is skipped in the third.
CHANGES = {
    "America/New_York": "2024-11-03 04:00",
    "Europe/Paris": "2024-10-26 23:00",
    "America/Sao_Paulo": "2018-11-04 01:00",
}


def arrow(values, arrow_type):
    return pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values, arrow_type)))


def _gaps(numbers, values):
    return [
        None if number % 3 == 0 else value for number, value in zip(numbers, values, strict=True)
    ]


def _names(numbers):
    return [NAMES[number % len(NAMES)] for number in numbers]


def _dates(numbers, zone=None, unit="us"):
    start = pd.Timestamp(CHANGES.get(zone, "2024-03-01"), tz="UTC")
    dates = pd.Series(start + pd.to_timedelta(np.array(numbers, np.int64) * 1200, "s")).dt.as_unit(
        unit
    )
    if unit == "ns":
        dates += pd.to_timedelta(np.array(numbers, np.int64), "ns")
    return dates.dt.tz_convert(zone)


# Each makes a column from a list of small numbers.
IDS = {
    "integer": lambda n: pd.Series(n, dtype="int64"),
    "small": lambda n: pd.Series(n, dtype="int16"),
    "large": lambda n: pd.Series(n, dtype="int64") + 2**60,
    "nullable": lambda n: pd.Series(n, dtype="Int64"),
    "float": lambda n: pd.Series(n, dtype="float64"),
    "digits": lambda n: pd.Series(list(map(str, n)), dtype="str"),
    "text": lambda n: pd.Series(_names(n), dtype="str"),
    "padded": lambda n: pd.Series([name + " " * (at % 2) for at, name in enumerate(_names(n))]),
    "category": lambda n: pd.Series(pd.Categorical(_names(n), categories=[*NAMES, "nobody"])),
    "arrow text": lambda n: arrow(_names(n), pa.string()),
    "arrow integer": lambda n: arrow(n, pa.int32()),
    "uuid": lambda n: pd.Series([uuid.UUID(int=number + 1) for number in n]),
    "mixed": lambda n: pd.Series(
        [number if number % 2 else f"n{number}" for number in n], dtype=object
    ),
}
TIMES = {
    "integer": lambda n: pd.Series(n, dtype="int64"),
    "nanoseconds": lambda n: pd.Series(n, dtype="int64") + 17 * 10**17,
    "float": lambda n: pd.Series(n, dtype="float64") / 4,
    "nullable": lambda n: pd.Series(n, dtype="Int64"),
    "arrow integer": lambda n: arrow(n, pa.int64()),
    "date": _dates,
    "seconds": lambda n: _dates(n, unit="s"),
    "fine": lambda n: _dates(n, "Europe/Paris", "ns"),
    "New York": lambda n: _dates(n, "America/New_York"),
    "Sao Paulo": lambda n: _dates(n, "America/Sao_Paulo"),
    "arrow date": lambda n: arrow(_dates(n, "Europe/Paris"), pa.timestamp("us", "Europe/Paris")),
    "day": lambda n: pd.Series([dt.date(2024, 2, 20) + dt.timedelta(number) for number in n]),
    "text": lambda n: _dates(n).astype("str"),
}
WEIGHTS = {
    "integer": lambda n: pd.Series(n, dtype="int64") - 2,
    "float": lambda n: pd.Series(n, dtype="float64") / 4,
    "wei": lambda n: pd.Series(n, dtype="int64") + 5 * 10**18,
    "vast": lambda n: (pd.Series(n, dtype="float64") + 1) * 1e300,
    "nullable": lambda n: pd.Series(n, dtype="Int64"),
    "arrow": lambda n: arrow([number / 2 for number in n], pa.float64()),
    "decimal": lambda n: arrow([Decimal(number) / 4 for number in n], pa.decimal128(9, 2)),
}
OTHERS = {
    "text": lambda n: pd.Series(_gaps(n, _names(n)), dtype="str"),
    "float": lambda n: pd.Series(_gaps(n, n), dtype="float64") / 2,
    "nullable": lambda n: pd.Series(_gaps(n, n), dtype="Int64"),
    "empty": lambda n: pd.Series([None] * len(n), dtype="Int64"),
    "nullable float": lambda n: pd.Series(_gaps(n, n), dtype="Float64"),
    "boolean": lambda n: pd.Series(_gaps(n, [number % 2 == 0 for number in n]), dtype="boolean"),
    "category": lambda n: pd.Series(_gaps(n, _names(n)), dtype="category"),
    "zoned": lambda n: _dates(n, "America/New_York"),
    "length": lambda n: pd.Series(pd.to_timedelta(_gaps(n, n), "s")),
    "arrow text": lambda n: arrow(_gaps(n, _names(n)), pa.string()),
    "arrow integer": lambda n: arrow(_gaps(n, n), pa.int64()),
    "arrow boolean": lambda n: arrow(_gaps(n, [number % 2 == 0 for number in n]), pa.bool_()),
    "arrow day": lambda n: arrow(_gaps(n, n), pa.date32()),
    "arrow date": lambda n: arrow(_gaps(n, n), pa.timestamp("s", "Europe/Paris")),
    "arrow decimal": lambda n: arrow(_gaps(n, map(Decimal, n)), pa.decimal128(9, 2)),
}
# Not every file or engine can hold these.
RARE_OTHERS = {
    "bins": lambda n: pd.Series(pd.cut(n, [-1, 2, 5, 99])),
    "interval": lambda n: pd.Series(pd.arrays.IntervalArray.from_arrays(n, np.add(n, 1))),
    "period": lambda n: pd.Series(pd.PeriodIndex.from_ordinals(n, freq="M")),
    "uuid": IDS["uuid"],
    "bytes": lambda n: pd.Series([bytes([number]) for number in n]),
    "list": lambda n: pd.Series([[number] * (number % 3) for number in n]),
    "record": lambda n: pd.Series([{"n": number} for number in n]),
    "python text": lambda n: pd.Series(_gaps(n, _names(n)), dtype="string[python]"),
    "sparse": lambda n: pd.Series(n, dtype="Sparse[int64]"),
    "arrow list": lambda n: arrow(_gaps(n, [[number] for number in n]), pa.list_(pa.int64())),
    "arrow record": lambda n: arrow([{"n": number} for number in n], pa.struct({"n": pa.int8()})),
    "arrow dictionary": lambda n: arrow(
        _gaps(n, _names(n)), pa.dictionary(pa.int32(), pa.string())
    ),
    "arrow null": lambda n: arrow([None] * len(n), pa.null()),
    "arrow length": lambda n: arrow(_gaps(n, n), pa.duration("s")),
}
ALL_OTHERS = OTHERS | RARE_OTHERS
# Parquet has no column of mixed types, and an older pyarrow cannot write UUIDs.
NOT_IN_PARQUET = ["mixed"] if int(pa.__version__.split(".")[0]) >= 24 else ["mixed", "uuid"]


@st.composite
def frames(draw, others=OTHERS, without=(), least_rows=1, gaps=False):
    """A log with the columns source, target and time, and perhaps end, weight, x and y."""
    size = draw(st.integers(least_rows, 14))

    def numbers(most=7):
        return draw(st.lists(st.integers(0, most), min_size=size, max_size=size))

    def kind(kinds):
        return kinds[draw(st.sampled_from([name for name in kinds if name not in without]))]

    def with_gaps(column):
        is_gap = np.array(numbers(5)) == 5
        if not is_gap.any():
            return column
        return (column.convert_dtypes() if column.dtype.kind == "i" else column).mask(is_gap)

    source_kind = kind(IDS)
    target_kind = kind(IDS) if draw(st.integers(0, 3)) == 3 else source_kind
    time_kind = kind(TIMES)
    starts = numbers(12)
    columns = {"source": source_kind(numbers()), "target": target_kind(numbers())}
    columns["time"] = time_kind(starts)
    if draw(st.booleans()):
        ends = time_kind(np.add(starts, numbers(4)).tolist())
        columns["end"] = with_gaps(ends) if draw(st.booleans()) else ends
    if draw(st.booleans()):
        columns["weight"] = kind(WEIGHTS)(numbers())
    if gaps and size > 1 and draw(st.booleans()):
        name = draw(st.sampled_from([name for name in columns if name != "end"]))
        columns[name] = with_gaps(columns[name])
    for name in "xy"[: draw(st.integers(0, 2))]:
        columns[name] = kind(others)(numbers())
    return pd.DataFrame(columns)


def roles_of(frame):
    """The arguments that name a generated log's columns, so that no guess is tested here."""
    return {role: role for role in ("source", "target", "time", "end", "weight") if role in frame}


def plain(value):
    if isinstance(value, list | np.ndarray):
        return [plain(item) for item in value]
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return None
    return (value, str(value.tz)) if isinstance(value, pd.Timestamp) else value


def contents(net):
    """All that a network says, as plain values."""
    return {
        "events": {name: list(map(plain, cells.tolist())) for name, cells in net.events.items()},
        "time type": net.events["time"].dtype.kind,
        "ids": net.nodes.index.tolist(),
        "nodes": {name: list(map(plain, cells.tolist())) for name, cells in net.nodes.items()},
        "kind": (net.directed, net.static, net.credit),
    }
