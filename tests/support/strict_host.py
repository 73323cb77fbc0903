"""Run in a kernel, this discards what Colab is reported to discard. `dropped` lists it.

That is whatever is sent to the browser outside a cell or an answer, and any large message.
"""

import functools
import inspect
import json
import threading

from IPython import get_ipython

MOST_BYTES = 1_000_000
WATCHED = ("comm_open", "comm_msg", "display_data", "update_display_data")
kernel = get_ipython().kernel
dropped = []
requests_under_way = []


def watching(handler):
    @functools.wraps(handler)
    async def handle(*arguments):
        requests_under_way.append(handler)
        try:
            if inspect.isawaitable(result := handler(*arguments)):
                await result
        finally:
            requests_under_way.pop()

    return handle


def send_if_allowed(stream, message, content=None, *arguments, **keywords):
    kind = message if isinstance(message, str) else message["header"]["msg_type"]
    if kind in WATCHED:
        buffers = keywords.get("buffers") or []
        size = len(json.dumps(content, default=str)) + sum(map(len, buffers))
        is_answer = requests_under_way and threading.current_thread() is threading.main_thread()
        if not is_answer or size > MOST_BYTES:
            dropped.append((kind, size))
            return None
    return send(stream, message, content, *arguments, **keywords)


send = kernel.session.send
kernel.session.send = send_if_allowed
for name in ("execute_request", "comm_msg"):
    kernel.shell_handlers[name] = watching(kernel.shell_handlers[name])
