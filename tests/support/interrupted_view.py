"""Run as a script: interrupts a view's first computation at each compiled loop that it reaches.

Every loop is interrupted at its first call, while numba compiles or loads it, and again from inside
the Python code that numba runs to return an array. The widget must stay as it was each time.
"""

import os
import signal
import sys
import threading
import warnings

import numba.core.serialize
import numpy as np
import pandas as pd

import dynwidget as dw
from dynwidget._core import compiling

warnings.simplefilter("ignore")
# A process that a script starts in the background begins with interrupts ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
interrupts = []
armed = threading.Event()


def interrupt(place):
    if armed.is_set():
        armed.clear()
        interrupts.append(place)
        os.kill(os.getpid(), signal.SIGINT)


def call_loop(loop, *args, call=compiling._Loop.__call__, **keywords):
    dispatcher = loop._dispatcher

    def interrupting(*args, **keywords):
        if interrupts.count(loop.__name__) < 2:
            interrupt(loop.__name__)
        return dispatcher(*args, **keywords)

    stand_in = object.__new__(compiling._Loop)
    vars(stand_in).update(vars(loop), _dispatcher=interrupting)
    return call(stand_in, *args, **keywords)


def unpickle(*args, original=numba.core.serialize._numba_unpickle):
    if interrupts.count("returning") < 5:
        interrupt("returning")
    return original(*args)


numba.core.serialize._numba_unpickle = unpickle
compiling._Loop.__call__ = call_loop

rng = np.random.default_rng(0)
net = dw.read(
    pd.DataFrame({name: rng.integers(60, size=3000) for name in ("source", "target", "time")})
)
w = dw.Explorer(net, views=[], color=None)
wanted = {"views": [sys.argv[1]], "sample_rate": 0.5, "node_sample_rate": 0.8}
wanted |= {"slicing": dw.slicing.Adaptive(), "color": "betweenness"}
wanted |= {"patterns": dw.patterns.Evolution(matcher="NetSimile")}
before = w.get_state()
while w.views == ():
    try:
        armed.set()
        with w.hold_trait_notifications():
            for name, value in wanted.items():
                setattr(w, name, value)
    except KeyboardInterrupt:
        assert w.get_state() == before, interrupts[-1]
armed.clear()
untroubled = dw.Explorer(net, **wanted).get_state()
for name, value in w.get_state().items():
    assert name in ("_network", "_history", "layout") or value == untroubled[name], name
print(len(interrupts))
