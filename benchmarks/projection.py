"""t-SNE of synthetic vectors: exact at the two smaller sizes, and with a tree at the larger."""

import numpy as np
from sklearn.manifold import TSNE

import dynwidget as dw

from .tools import seconds, versus

DIMENSIONS = 64
STEPS = 750


def run():
    rng = np.random.default_rng(0)
    for count in (250, 1200, 2500):
        centres = rng.normal(size=(10, DIMENSIONS))
        vectors = centres[np.arange(count) % 10] + rng.normal(size=(count, DIMENSIONS))
        yield compare(vectors)


def compare(vectors):
    perplexity = min(30, 0.8 * len(vectors) ** 0.5)
    model = TSNE(perplexity=perplexity, init="pca", max_iter=STEPS, random_state=0)
    ours = seconds(lambda: dw.embedding.Embedding(vectors, projection="tsne").xy)
    peer = seconds(lambda: model.fit_transform(vectors))
    return versus(f"t-SNE of {len(vectors):,} points", ours, "scikit-learn", peer)
