"""The tables of docs/methods.md. Run it as `python -m benchmarks.quality`."""

import pandas as pd

import dynwidget as dw
from tests.support.pattern_graphs import PATTERNS, labelled_graphs
from tests.support.reference_networks import (
    UNSLICED,
    WITH_GROUPS,
    reference,
    share_between_groups,
    with_groups,
)

from .tools import data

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
    rows = {}
    for name in UNSLICED:
        net = reference(data("fb-forum.edges").parent, name)
        runs = dw.sampling.compare(
            net, [dw.sampling.EOD(), dw.sampling.Legible()], rates=[0.2], repeats=5
        )
        means = runs.groupby("sampler")[["hidden", "legible_pairs", "ks"]].mean().round(3).unstack()
        rows[name] = {"Mean length": dw.metrics.clutter(net).mean_length}
        rows[name] |= {f"`{measure}` {sampler}": mean for (measure, sampler), mean in means.items()}
    show("Rate 0.2", pd.DataFrame(rows).T)


def proportions():
    rows = {}
    for name in WITH_GROUPS:
        net, by = with_groups(data("fb-forum.edges").parent, name)
        order = dw.ordering.MinLength().apply(net)
        models = (dw.sampling.Legible(), dw.sampling.EOD(), dw.sampling.Stratified(by))
        samples = {type(model).__name__: model.apply(net, 0.2, order=order) for model in models}
        row = {"Between groups: all": share_between_groups(net, by, slice(None))}
        for sampler, sample in samples.items():
            row[f"in {sampler}"] = share_between_groups(net, by, sample.mask)
        for measure in ("hidden", "legible_pairs"):
            for sampler in ("EOD", "Stratified"):
                clutter = dw.metrics.clutter(net, order, samples[sampler])
                row[f"`{measure}` {sampler}"] = getattr(clutter, measure)
        row["`ks` Stratified"] = clutter.ks
        rows[name] = row
    show("Rate 0.2", pd.DataFrame(rows).T.round(3))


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
        show(name, dw.node_sampling.compare(dw.read(data(file), static=True, **columns)))


if __name__ == "__main__":
    proportions()
    edge_sampling()
    matchers()
    node_sampling()
