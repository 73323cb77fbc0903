"""Whatever a host drops between answers, the browser ends with Python's traits, in small messages."""

import json
from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from dynwidget.widget import _outbox, _pieces
from dynwidget.widget._outbox import Outbox
from dynwidget.widget._pieces import Cutter


def joined(traits, name):
    """Return a trait as the browser puts it together."""
    value = traits[name]
    if not isinstance(value, dict) or "textStart" not in value:
        return value
    data = b"".join(traits[piece] for piece in value["pieces"])

    def with_buffer(item):
        if "buffer" not in item:
            return item
        start, length = item["buffer"]
        assert start % 8 == 0
        return item | {"buffer": data[start : start + length]}

    return json.loads(data[value["textStart"] :], object_hook=with_buffer)


def size_of(value):
    if isinstance(value, dict):
        return 0 if "textStart" in value else sum(map(size_of, value.values()))
    return len(value or "")


arrays = st.fixed_dictionaries({"buffer": st.binary(max_size=150)})
payloads = st.none() | st.fixed_dictionaries(
    {"a": arrays, "b": arrays, "label": st.text(max_size=80)}
)
states = st.dictionaries(st.sampled_from(["_events", "_rows", "_groups"]), payloads)


@given(st.lists(states, max_size=8))
def test_pieces_are_small_join_up_and_are_let_go(changes):
    cutter, python, browser = Cutter(), {}, {}
    with mock.patch.object(_pieces, "MOST_BYTES", 200):
        for state in changes:
            for message in cutter.messages_for(state):
                assert size_of(message) <= 200
                # Until the last message, the browser has the earlier state, whole.
                assert {name: joined(browser, name) for name in python} == python
                browser |= message
            python |= state
            assert {name: joined(browser, name) for name in python} == python
    in_use = {piece for name in python for piece in (browser[name] or {}).get("pieces", [])}
    assert {name for name, value in browser.items() if value and name not in python} == in_use


@given(st.lists(st.sampled_from(["thread", "stream", "cell", "fetch"]), max_size=20), st.booleans())
def test_nothing_is_lost_or_overtaken(steps, is_strict):
    python, browser, updates = {}, {}, []
    is_answer = False

    def send(state):
        if is_answer or not is_strict:
            browser.update(state)
            updates.extend([state["_update"]] if "_update" in state else [])

    # With no time to wait for a fetch, everything is also sent unasked.
    with mock.patch.object(_outbox, "_SECONDS_TO_WAIT_FOR_FETCH", 0):
        outbox = Outbox(send)
        for number, step in enumerate([*steps, "fetch"]):
            is_answer = step in ("cell", "fetch")
            state = {"_update" if step == "stream" else f"trait {number % 3}": number}
            if step == "fetch":
                outbox.fetch()
            else:
                python |= state
                (outbox.answer_with if is_answer else outbox.post)(state)
            assert browser == python or (is_strict and not is_answer)
    assert list(dict.fromkeys(updates)) == [n for n, step in enumerate(steps) if step == "stream"]


def test_news_that_the_browser_has_overruled_is_not_repeated():
    sent = []
    outbox = Outbox(sent.append)
    outbox.post({"ordering": "taken back", "_error": "why"})
    outbox.discard(["ordering"])
    outbox.fetch()
    assert sent[-1] == {"_error": "why"}
