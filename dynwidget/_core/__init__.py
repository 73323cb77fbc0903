"""What every other package builds on: event tables, clocks, checks, models, progress and files."""

from typing import TYPE_CHECKING

from .any_pandas import as_text, dates_of_objects, dates_of_text, independent
from .arrays import (
    Array,
    id_index,
    inverse_permutation,
    pick_one_per_run,
    positions_in_runs,
    read_only,
    run_starts,
    sum_by,
    summable,
)
from .caching import cached_per_object
from .checks import (
    check_choice,
    check_count,
    check_keywords,
    check_rate,
    format_count,
    format_list,
    import_optional,
    is_integer,
    is_number,
    python_scalar,
    short_repr,
    suggests_keywords,
    unknown_name_message,
)
from .clock import (
    PER_SECOND,
    Clock,
    first_at_or_after,
    format_duration,
    resolution_of,
    timedelta_of,
)
from .compiling import compiled
from .event_table import EventTable, pair_keys
from .fields import Field, fields_of, param, seed_param
from .files import atomic_streams, is_path, write_atomically
from .interrupts import interruptible, is_main_thread
from .memory import check_memory
from .model import (
    MOST_REPEATS,
    Model,
    check_result_type,
    model_classes,
    name_models,
    reseeded_copies,
)
from .natural_order import natural_key, naturally_sorted, value_ranks
from .network_data import NetworkData
from .progress import Throttle, check_for_stop, listening_to_progress, report_progress, stopping_on
from .source_code import call_of, public_name, records_call, source_of
from .threads import parallel_map, single_threaded_math, worker_count
from .traces import first_name_among, harmless_notes, without_unused_values
from .user_warnings import warn_user
from .zones import from_wall_clock, zone_key, zone_of_key

if TYPE_CHECKING:
    from .splitmix import next_uniform

__all__ = [
    "MOST_REPEATS",
    "PER_SECOND",
    "Array",
    "Clock",
    "EventTable",
    "Field",
    "Model",
    "NetworkData",
    "Throttle",
    "as_text",
    "atomic_streams",
    "cached_per_object",
    "call_of",
    "check_choice",
    "check_count",
    "check_for_stop",
    "check_keywords",
    "check_memory",
    "check_rate",
    "check_result_type",
    "compiled",
    "dates_of_objects",
    "dates_of_text",
    "fields_of",
    "first_at_or_after",
    "first_name_among",
    "format_count",
    "format_duration",
    "format_list",
    "from_wall_clock",
    "harmless_notes",
    "id_index",
    "import_optional",
    "independent",
    "interruptible",
    "inverse_permutation",
    "is_integer",
    "is_main_thread",
    "is_number",
    "is_path",
    "listening_to_progress",
    "model_classes",
    "name_models",
    "natural_key",
    "naturally_sorted",
    "next_uniform",
    "pair_keys",
    "parallel_map",
    "param",
    "pick_one_per_run",
    "positions_in_runs",
    "public_name",
    "python_scalar",
    "read_only",
    "records_call",
    "report_progress",
    "reseeded_copies",
    "resolution_of",
    "run_starts",
    "seed_param",
    "short_repr",
    "single_threaded_math",
    "source_of",
    "stopping_on",
    "suggests_keywords",
    "sum_by",
    "summable",
    "timedelta_of",
    "unknown_name_message",
    "value_ranks",
    "warn_user",
    "without_unused_values",
    "worker_count",
    "write_atomically",
    "zone_key",
    "zone_of_key",
]


def __getattr__(name: str) -> object:
    # Importing numba is slow, so it waits until a compiled loop asks for this function.
    if name == "next_uniform":
        from .splitmix import next_uniform

        return next_uniform
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
