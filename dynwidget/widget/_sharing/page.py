"""One HTML file that shows an explorer with no kernel and no network."""

import base64
import gzip
import html
import json
from typing import Any

# All that varies is in base64, so that no label can end the script or become markup.
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ margin: 0 auto; padding: 12px; max-width: 1500px; background: #fff; color: #667080; }}
footer {{ padding: 6px 10px; font: 12px system-ui, sans-serif; }}
@media (prefers-color-scheme: dark) {{ body {{ background: #14161a; color: #9aa3b0; }} }}
{css}
</style>
</head>
<body>
<main><noscript>This page needs JavaScript.</noscript></main>
<footer>{footer}</footer>
<script type="module">
{notices}
const packed = Uint8Array.from(atob("{packed}"), (letter) => letter.charCodeAt(0));
const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
const {{ bundle, state }} = await new Response(stream).json();
const {{ showPage }} = await import(URL.createObjectURL(new Blob([bundle], {{ type: "text/javascript" }})));
showPage(document.querySelector("main"), state);
</script>
</body>
</html>
"""


def page_of(state: dict[str, Any], bundle: str, css: str, title: str, footer: str) -> bytes:
    """Return a page that holds the front end and these traits."""
    text = json.dumps({"bundle": bundle, "state": state}, default=_base64, allow_nan=False)
    packed = _base64(gzip.compress(text.encode(), 6, mtime=0))
    # The bundle is packed, so the licences at its head are repeated where they can be read.
    notices = bundle[: bundle.index("*/") + 2]
    page = _PAGE.format(
        notices=notices,
        title=html.escape(title),
        css=css,
        footer=html.escape(footer),
        packed=packed,
    )
    return page.encode(errors="replace")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
