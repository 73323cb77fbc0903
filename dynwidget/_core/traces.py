"""What a part of a network still holds of the rest, and must lose before it is written anywhere."""

import re

import pandas as pd

from .checks import format_count

_COUNT = r"[\d,]+ [a-z ]+?"
# What may be passed on of a note. Any other note could quote an id, a time or a cell.
_HARMLESS = re.compile(
    "|".join(
        [
            rf"Dropped {_COUNT} of [\d,]+",
            r"Sampled: [\d,]+ of [\d,]+ [a-z]+",
            r"Traced: [\d,]+ of [\d,]+ events",
            r"Shuffled: the times of [\d,]+ events, with seed \d+",
            r"Sliced: [\d,]+ events became [\d,]+ in [\d,]+ slices",
            r"Overview in up to [a-z\d,; ]+",
            r"[\d,]+ older events are held only as a summary",
            rf"Cut {_COUNT} at the data's first or last time",
            rf"Split {_COUNT} at an end into an event for each[a-z, ]*",
            rf"Merged {_COUNT} into a twin",
            rf"The weight is 1 for {_COUNT} without one",
            r"No events from [a-z\d, ]+",
            r"Left out [\d,]+ people without contacts",
            r"Correlations of at least [\d.]+ in [a-z\d, ]+",
            r"Dates were read with the (day|month) first",
            r"Each [a-z ]+ became an event",
            r"Read as an adjacency matrix, from rows to columns; 0 is no edge",
            r"Left out [\d,]+ notes? on the reading, which could quote the data",
        ]
    )
)
# These only advise on the call, so nobody else misses them.
_ADVICE = re.compile(r"Columns inferred|If |Directed, as|The nodes are from|For finer|duration=")


def harmless_notes(notes: tuple[str, ...]) -> tuple[str, ...]:
    """Return the notes as far as they are known to quote no data, and one that counts the others."""
    matches = [_HARMLESS.match(note) for note in notes if not _ADVICE.match(note)]
    kept = [f"{match[0]}." for match in matches if match]
    if left_out := len(matches) - len(kept):
        count = format_count(left_out, "note")
        kept.append(f"Left out {count} on the reading, which could quote the data.")
    return tuple(kept)


def without_unused_values(column: pd.Series) -> pd.Series:
    """Return a column whose type lists no value that its cells lack, as categories can."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        return column.cat.remove_unused_categories()
    if isinstance(column.dtype, pd.ArrowDtype) and column.dtype.kind not in "iufbmM":
        import pyarrow as pa

        # Arrow keeps dictionaries, and the text between the cells of a view or under a null.
        cells = pa.array(column.array)
        arrow_type = column.dtype.pyarrow_dtype
        if pa.types.is_dictionary(arrow_type):
            used = cells.cast(arrow_type.value_type).dictionary_encode()
            fresh = used.cast(arrow_type)
        else:
            fresh = pa.array(cells.to_pylist(), arrow_type)
        return pd.Series(pd.arrays.ArrowExtensionArray(fresh), column.index, name=column.name)
    return column


def first_name_among(column: pd.Series, ids: pd.Index) -> str | None:
    """Return the first cell that is one of these ids. Numbers would match by chance, and do not count."""
    if column.dtype.kind in "iufbmM" or ids.dtype.kind in "iuf" or len(ids) == 0:
        return None
    texts = pd.Index(list(dict.fromkeys(cell for cell in column.tolist() if isinstance(cell, str))))
    return next((text for text in texts[texts.isin(ids)] if re.search(r"[^\W\d]", text)), None)
