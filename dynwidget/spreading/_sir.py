"""Outbreaks, simulated on the events."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import (
    MOST_REPEATS,
    Array,
    check_memory,
    format_count,
    param,
    report_progress,
    run_starts,
    seed_param,
)
from ..network import Network
from ._base import (
    Length,
    Seeds,
    Spreading,
    check_length,
    check_timed,
    seed_codes,
    stored_length,
    stored_start,
)
from ._contacts import contacts_of

_MOST_CURVE_TIMES = 500
_QUANTILES = {"low": 0.05, "median": 0.5, "high": 0.95}
_BYTES_PER_INFECTION = 32


@dataclass(frozen=True, eq=False, repr=False)
class Outbreaks:
    """The runs of a simulation.

    Attributes:
        sizes: The number of nodes that each run infects, with the seeds.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> outbreaks = dw.spreading.SIR(chance=1, infectious=15).apply(net, ["a"])
        >>> outbreaks.risk.tolist()
        [1.0, 1.0, 0.0]
        >>> outbreaks.curve[["mean", "infectious"]].to_dict("index")
        {10: {'mean': 2.0, 'infectious': 2.0}, 30: {'mean': 2.0, 'infectious': 0.0}}
    """

    sizes: Array
    _whole: Network
    # The code and the stored time of every infection, run after run and in time order.
    _nodes: Array
    _times: Array
    # The stored times at which the curve is given, and how long a node is infectious.
    _curve_times: Array
    _infectious: float
    _n_seeds: int
    # Whether the seeds have no event to pass it on by while they are infectious.
    _is_idle: bool

    @property
    def risk(self) -> pd.Series:
        """By id, the share of the runs in which each node is infected. It is 1 for a seed."""
        counts = np.bincount(self._nodes, minlength=self._whole.n_nodes)
        return pd.Series(counts / len(self.sizes), self._whole._data.nodes.index, name="risk")

    @property
    def curve(self) -> pd.DataFrame:
        """The nodes infected so far, with the seeds, at up to 500 times: mean, low, median, high.

        Nine runs in ten lie from `low` to `high`. `infectious` is the mean number not yet recovered.
        """
        grid = self._curve_times
        runs = np.split(self._times, run_starts(self.sizes)[1:-1])
        infected = np.array([np.searchsorted(times, grid, "right") for times in runs])
        # As offsets, since a time less an endless period is no whole number.
        offsets = np.sort(self._times - grid[0])
        recovered = np.searchsorted(offsets, grid - grid[0] - self._infectious)
        columns = {"mean": infected.mean(axis=0)}
        columns |= {
            name: np.quantile(infected, share, axis=0) for name, share in _QUANTILES.items()
        }
        columns["infectious"] = (infected.sum(axis=0) - recovered) / len(runs)
        return pd.DataFrame(columns, self._whole._data.clock.column(grid).rename("time"))

    def __repr__(self) -> str:
        if self._is_idle:
            return "No outbreak: the seeds have no event while they are infectious"
        others = self.sizes - self._n_seeds
        return (
            f"{format_count(len(others), 'simulated outbreak')} infect {others.mean():,.1f} other "
            f"nodes on average, and 95% of them at most {np.quantile(others, 0.95):,.0f}"
        )


@dataclass(frozen=True)
class SIR(Spreading):
    """Simulated outbreaks: each event passes the infection on by chance, until its carrier recovers.

    A node is infectious from just after its infection, for a fixed time, and is then immune. An
    event has one chance, however long or heavy it is. With `infectious=None` this is the SI model.

    Example:
        >>> school = dw.datasets.synthetic_school()
        >>> outbreaks = dw.spreading.SIR(chance=0.01, infectious="6h").apply(school, ["1A-01"])
        >>> outbreaks.risk.groupby(school.nodes["class"]).mean().idxmax()
        '1A'
    """

    chance: float = param(
        0.05, "How likely one event is to infect.", min=0, max=1, slider=(0.001, 1), log=True
    )
    infectious: Length = param(
        "1D", "How long a node infects others, such as 2D. Without it, nobody recovers.", min=0
    )
    runs: int = param(200, "The number of outbreaks.", min=1, max=MOST_REPEATS, slider=(1, 1000))
    seed: int = seed_param()

    def __post_init__(self) -> None:
        super().__post_init__()
        check_length(self.infectious, "SIR: infectious")

    @classmethod
    def _defaults_for(cls, net: Network) -> dict[str, Any]:
        return {} if net._data.clock.dated else {"infectious": None}

    def _stored_wait(self, net: Network) -> float:
        return stored_length(check_timed(net), self.infectious, "infectious")

    def apply(self, net: Network, seeds: Seeds, start: Any = None) -> Outbreaks:
        """Simulate from these ids, which are infectious from `start` on, or from the log's beginning."""
        period = self._stored_wait(net)
        codes = seed_codes(net, seeds)
        first = stored_start(net, start)
        size = self.runs * min(net.n_nodes, net.n_events + len(codes)) * _BYTES_PER_INFECTION
        check_memory(size, f"{self.runs:,} outbreaks", "Lower runs.")
        report_progress("Simulating outbreaks", 0)
        from ._sweep import Rules, first_arrivals

        contacts = contacts_of(net).since(first)
        # In one order whatever that of the rows, so that one seed gives one result.
        keys = (contacts.end, contacts.taker, contacts.giver, contacts.begin)
        contacts = contacts.take(np.lexsort(keys))
        rules = Rules(bool(net.directed), period, renews=False, chance=float(self.chance))
        infected = []
        times = []
        for run, seed in enumerate(
            np.random.default_rng(self.seed).integers(2**63, size=self.runs)
        ):
            nodes, _ = first_arrivals(contacts, net.n_nodes, codes, first, rules, seed)
            reached = np.flatnonzero(nodes.hops >= 0)
            infected.append(reached[np.argsort(nodes.time[reached])].astype(np.int32))
            times.append(nodes.time[infected[-1]])
            report_progress("Simulating outbreaks", run / self.runs)
        sizes = np.array([len(nodes) for nodes in infected])
        grid = _curve_times(np.append(times[0][0], contacts.begin))
        ends = [contacts.giver] if net.directed else [contacts.giver, contacts.taker]
        is_idle = not (np.isin(ends, codes) & (contacts.begin - first <= period)).any()
        infections = (np.concatenate(infected), np.concatenate(times))
        return Outbreaks(sizes, net, *infections, grid, period, len(codes), is_idle)


def _curve_times(times: Array) -> Array:
    """Return the distinct times or, of too many, the first, the last and some at even ranks between."""
    distinct = np.unique(times)
    count = min(len(distinct), _MOST_CURVE_TIMES)
    return distinct[np.linspace(0, len(distinct) - 1, count).round().astype(int)]
