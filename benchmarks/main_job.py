"""Primary School from its file to both views and the notebook's picture, in a new process."""

import compileall
import tempfile
import time

from .tools import ROOT, data, in_new_process, medians, versus

ROUNDS = 5
OURS = """
import dynwidget as dw
net = dw.read({events!r}, time=0, source=1, target=2, nodes={people!r},
              node_columns=["id", "class", "gender"])
dw.Explorer(net, color="class")._repr_mimebundle_()
"""
PEER = """
import io, random
import matplotlib.pyplot as plt, pandas as pd, umap
from gensim.models import Word2Vec

events = pd.read_csv({events!r}, sep="\\t", names=["t", "i", "j", "ci", "cj"])
people = pd.read_csv({people!r}, sep="\\t", names=["id", "class", "gender"]).sort_values("class")
ends = pd.concat([events[["i", "j"]], events[["j", "i"]].set_axis(["i", "j"], axis=1)])
ties = ends.groupby("i")["j"].agg(list).to_dict()
walks = [[node] for node in list(ties) * 10]
for walk in walks:
    while len(walk) < 80:
        walk.append(random.choice(ties[walk[-1]]))
model = Word2Vec(walks, vector_size=64, window=10, sg=1, min_count=0, sample=0, workers=2, epochs=1)
xy = umap.UMAP().fit_transform(model.wv[people["id"].tolist()])
row = pd.Series(range(len(people)), people["id"])
figure, (left, right) = plt.subplots(1, 2, figsize=(10.5, 4.6))
left.vlines(events["t"], row[events["i"]], row[events["j"]], linewidth=0.3, alpha=0.2)
right.scatter(*xy.T, c=pd.factorize(people["class"])[0])
figure.savefig(io.BytesIO(), format="png")
"""


def run():
    paths = {
        "events": str(data("primaryschool.csv.gz")),
        "people": str(data("primaryschool_metadata.txt")),
    }
    # pip has compiled the peer's libraries to bytecode, but does not do so for an editable install.
    compileall.compile_dir(ROOT / "dynwidget", quiet=1)
    with tempfile.TemporaryDirectory() as cache:
        first, *later = (
            [_timed(script.format(**paths), cache) for script in (OURS, PEER)]
            for _ in range(1 + ROUNDS)
        )
    ours, peer = medians(later)
    yield versus("Compiled code cached", ours[0], "pandas, gensim, UMAP, matplotlib", peer[0])
    yield versus("That, and Python's exit after it", ours[1], "the same", peer[1])
    yield versus("The very first run", first[0][0], "the same", first[1][0])


def _timed(script, cache):
    """Seconds from the start of the process to the finished picture, and to the end of the process."""
    started = time.time()
    whole, _, drawn = in_new_process(
        script + "import time; result = time.time()", NUMBA_CACHE_DIR=cache
    )
    return drawn - started, whole
