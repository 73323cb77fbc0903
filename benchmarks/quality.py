"""The tables of docs/methods.md. Run it as `python -m benchmarks.quality`."""

from dataclasses import replace

import pandas as pd

import dynwidget as dw
from dynwidget.node_sampling import _ALL_SAMPLERS
from tests.support.pattern_graphs import PATTERNS, labelled_graphs
from tests.support.reference_networks import (
    UNSLICED,
    WITH_GROUPS,
    reference,
    with_groups,
)

from .tools import data

SEEDS = 10
GRAPHS = {
    "Webbase": "web-webbase-2001.mtx",
    "Bitcoin OTC": "soc-sign-bitcoinotc.csv.gz",
    "IEEE VIS": "IV.csv",
}


def show(title, table):
    lines = [[title, *table.columns], ["---", *["--:"] * len(table.columns)], *table.itertuples()]
    for cells in lines:
        print("| " + " | ".join(map(text_of, cells)) + " |")
    print(flush=True)


def text_of(cell):
    if isinstance(cell, float):
        return "" if pd.isna(cell) else f"{cell:,.0f}" if cell >= 100 else f"{cell:.3g}"
    return str(cell)


def edge_sampling():
    folder = data("fb-forum.edges").parent
    logs = {name: with_groups(folder, name) for name in WITH_GROUPS}
    logs |= {name: (reference(folder, name, loops=True), None) for name in UNSLICED[:3]}
    samplers = [getattr(dw.sampling, name)() for name in ("Random", "EOD", "Legible", "Stratified")]
    runs = {
        name: dw.sampling.compare(net, samplers, rates=[0.2, 1], repeats=5, by=by)
        for name, (net, by) in logs.items()
    }
    for measure, digits in {"hidden": 2, "legible_pairs": 0, "between": 2, "ks": 3}.items():
        rows = {}
        for name, table in runs.items():
            means = table.groupby(["rate", "sampler"], sort=False)[measure].mean()
            rows[name] = {"All events": means[1].iloc[0], **means[0.2]}
        show(f"`{measure}`", pd.DataFrame(rows).T.map(f"{{:,.{digits}f}}".format))


def matchers():
    graphs, names = labelled_graphs(), [*PATTERNS, "undefined"]
    truth = pd.Series([name for name, _ in graphs])
    for matcher in (dw.patterns.BestFit(), dw.patterns.Rules(), dw.patterns.NetSimile()):
        found = pd.Series([matcher.match(graph) for _, graph in graphs])
        table = pd.crosstab(truth, found).reindex(index=names, columns=names, fill_value=0)
        show(f"{type(matcher).__name__}: {(truth == found).mean():.1%}", table)


def node_sampling():
    for name, file in GRAPHS.items():
        columns = {} if file.endswith(".mtx") else {"source": 0, "target": 1, "weight": False}
        net = dw.read(data(file), static=True, **columns)
        runs = pd.concat(
            dw.node_sampling.compare(
                net,
                repeats=1,
                samplers=[reseeded(sampler, seed) for sampler in _ALL_SAMPLERS],
                embedding=dw.embedding.Node2Vec(seed=seed),
            ).drop(columns="estimated")
            for seed in range(SEEDS)
        )
        table = runs.groupby("sampler", sort=False).mean()
        for bound in ("min", "max"):
            table.loc[f"ContextAware, {bound}"] = runs.loc["ContextAware"].agg(bound)
        show(name, table)


def reseeded(sampler, seed):
    return replace(sampler, seed=seed) if hasattr(sampler, "seed") else sampler


if __name__ == "__main__":
    edge_sampling()
    matchers()
    node_sampling()
