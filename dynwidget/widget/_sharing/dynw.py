"""What the reader and the writer of a .dynw file agree on.

docs/sharing.md describes the format. A change to it needs a new VERSION.
"""

FORMAT = "dynwidget"
VERSION = 2
MANIFEST = "manifest.json"
EVENT_COLUMNS = ("source", "target", "time", "end", "weight")
