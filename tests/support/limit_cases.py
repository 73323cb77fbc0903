"""Run as a script: asks for too much of everything under a cap on memory, and prints what happened."""

import gzip
import inspect
import io
import json
import resource
import signal
import sys
import time
import warnings
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

import dynwidget as dw
from dynwidget._core import Model, fields_of, model_classes

CAP = 2 * 10**9
# Not a measure of speed: it only ends a case that would never end by itself.
PATIENCE = 90
NET = dw.read([("a", "b", 1), ("b", "c", 2), ("c", "a", 9), ("c", "d", 9)])
DATED = dw.read(NET.events, time_unit="s")


def written(name, data):
    Path(name).write_bytes(data)
    return name


def zipped(name, member, size):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, bytes(size))
    return name


def repeated_parquet():
    rows = pa.table(dict.fromkeys(("source", "target", "time"), np.zeros(5_000_000, np.int8)))
    with pq.ParquetWriter("a.parquet", rows.schema) as writer:
        for _ in range(30):
            writer.write_table(rows)
    return "a.parquet"


def gzip_bomb():
    rows = gzip.compress(b"a,b,1\n" * 2_800_000)
    return written("a.csv.gz", gzip.compress(b"source,target,time\n") + rows * 300)


def inputs():
    """Small inputs that stand for too much."""
    lasting = dw.read(pd.DataFrame({"source": range(1900), "target": 1, "time": 0, "end": 10**6}))
    series = pd.DataFrame(np.random.default_rng(0).normal(size=(4, 30_000)))
    members = [";".join(map(str, range(1999)))] * 20
    small = dw.Limits(decompressed_bytes=10**6)
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    laughs = f'<?xml version="1.0"?><!DOCTYPE g [<!ENTITY e0 "ha">{entities}]><gexf>&e12;</gexf>'
    return {
        "gzip": lambda: dw.read(gzip_bomb()),
        "zip": lambda: dw.read(zipped("a.zip", "a.csv", 10**7), limits=small),
        "dynw": lambda: dw.load(zipped("a.dynw", "manifest.json", 10**7), limits=small),
        "parquet": lambda: dw.read(repeated_parquet()),
        "collect": lambda: dw.scan("a.parquet", memory_limit="300MB").collect(most=10**9),
        "long line": lambda: dw.scan(written("b.csv.gz", gzip.compress(b"a" * 10**7) * 300)),
        "entities": lambda: dw.read(written("a.gexf", laughs.encode())),
        "declared nodes": lambda: dw.read(written("a.net", b"*Vertices 19000000\n*Edges\n1 2\n")),
        "correlations": lambda: dw.from_correlations(series, window=3, threshold=0),
        "groups": lambda: dw.from_groups(pd.DataFrame({"m": members}), "m", sep=";"),
        "lists": lambda: dw.read({"source": members[:10], "target": members[:10]}, split=";"),
        "presences": lambda: dw.slicing.Uniform(count=10**5).apply(lasting).network,
        "bounds": lambda: dw.slicing.Adaptive(10**9, 1, tick=5e-8).apply(NET).bounds,
        "walks": lambda: dw.embedding.Node2Vec(length=10**5, window=10**5),
        "dpi": lambda: dw.Explorer(NET, views="msv").export("msv", "a.png", dpi=3000),
        "image": lambda: (
            dw.flow.GraphFlow().apply(dw.slicing.Uniform().apply(NET)).image(5000, 5000)
        ),
    }


def use(model, net):
    """Do with a model what its family is for."""
    slices = dw.slicing.Uniform().apply(net)
    if isinstance(model, dw.patterns.Matcher):
        dw.patterns.Evolution(matcher=model).apply(slices)
    elif isinstance(model, dw.sampling.Sampler | dw.node_sampling.NodeSampler):
        model.apply(net, 0.5)
    elif isinstance(model, dw.slicing.Slicing):
        assert (np.diff(model.apply(net)._edges) > 0).all()
    elif isinstance(model, dw.spreading.Spreading):
        assert len(model.apply(net, ["a"]).curve) > 0
    elif isinstance(model, dw.flow.GraphFlow):
        model.apply(slices).image(50, 50)
    else:
        model.apply(slices if "slices" in inspect.signature(model.apply).parameters else net)


def parameters(value):
    """Every numeric field of every model, and every other size, at one value."""
    cases = {}
    for model in dict.fromkeys(model_classes(Model)):
        for field in fields_of(model) if hasattr(model, "apply") or hasattr(model, "fit") else ():
            if field.numeric and field.name != "seed":
                for net in (NET, DATED):
                    cases[f"{model.__name__}.{field.name}, {net._data.clock}"] = (
                        lambda model=model, name=field.name, net=net: use(
                            model(**{name: value}), net
                        )
                    )
    w = dw.Explorer(NET, views="msv")
    others = {
        "aligned width": lambda: use(dw.slicing.Uniform(value, align=True), NET),
        "duration": lambda: use(dw.slicing.Uniform(f"{value}h", align=True), DATED),
        "slices of overview": lambda: NET.overview(slices=value),
        "nodes of overview": lambda: NET.overview(nodes=value),
        "repeats": lambda: dw.sampling.compare(NET, repeats=value),
        "repeats of nodes": lambda: dw.node_sampling.compare(NET, repeats=value),
        "clutter": lambda: dw.metrics.clutter(NET, width=value, edge_width=value, rho=value),
        "keep": lambda: dw.Stream(keep=value).push(NET),
        "size": lambda: w.figure(size=(value, value)).savefig(io.BytesIO()),
        "dpi": lambda: w.export("msv", "a.png", dpi=value),
        "steps": lambda: w.to_gif("a.gif", steps=value),
        "pixels": lambda: w.to_gif("a.gif", size=(value, value)),
    }
    for name in ("height", "max_events", "min_pair_events", "layout_seed", "current_slice"):
        others[name] = lambda name=name: dw.Explorer(NET, views=["msv", "graph"], **{name: value})
    return {f"{name} = {value:g}": case for name, case in (cases | others).items()}


def outcome(case):
    signal.alarm(PATIENCE)
    try:
        case()
    except dw.Error:
        return "refused"
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return "done"


if __name__ == "__main__":
    warnings.simplefilter("ignore", dw.DataWarning)
    warnings.simplefilter("error", RuntimeWarning)
    cases = inputs()
    if sys.argv[1] == "parameters":
        cases = parameters(10**10) | parameters(10**30) | parameters(1e300) | parameters(1e-300)
    resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))
    for name, case in cases.items():
        print(name, file=sys.stderr, flush=True)
        started = time.perf_counter()
        print(json.dumps([name, outcome(case), time.perf_counter() - started]), flush=True)
