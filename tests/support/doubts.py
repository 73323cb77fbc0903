"""Reading with an eye on the warnings, and running the calls that a message suggests."""

import re
import warnings

import pytest

import dynwidget as dw


def quietly(data, **options):
    """Read, and fail at any warning."""
    with warnings.catch_warnings(action="error"):
        return dw.read(data, **options)


def with_warning(match, data, **options):
    """Return the network and the text of its one warning."""
    with pytest.warns(dw.DataWarning, match=match) as caught:
        net = dw.read(data, **options)
    assert len(caught) == 1, [str(each.message) for each in caught]
    return net, str(caught[0].message)


def refusal(match, data, **options):
    """Return the text of the error."""
    with pytest.raises(dw.InputError, match=match) as caught:
        dw.read(data, **options)
    return str(caught.value)


def suggested(message, data=None):
    """Return the network of each call in a message."""
    calls = re.findall(r"(?m)^ +(dw\.read\(.*\))$", message)
    assert calls, message
    with warnings.catch_warnings(action="ignore"):
        return [eval(call, {"dw": dw, "data": data}) for call in calls]


def counts(net):
    return net.n_nodes, net.n_events


def lines(text):
    """Return a text whose lines are written with " / " between them."""
    return text.replace(" / ", "\n") + "\n"
