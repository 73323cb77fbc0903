"""Running the notebooks. As a script, it stores their outputs: pictures, and no widget state."""

import base64
import io
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

FOLDER = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"


def executed(path, folder):
    notebook = nbformat.read(path, 4)
    options = {"store_widget_state": False, "record_timing": False, "timeout": 900}
    return NotebookClient(notebook, resources={"metadata": {"path": folder}}, **options).execute()


def outputs_of(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def smaller(png):
    picture, packed = Image.open(io.BytesIO(base64.b64decode(png))), io.BytesIO()
    picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(
        packed, "png", optimize=True
    )
    return base64.b64encode(packed.getvalue()).decode()


def store_outputs(path):
    notebook = executed(path, FOLDER)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            # A progress line leaves an empty output, and a slider has no picture.
            cell.outputs = [output for output in cell.outputs if is_worth_keeping(output)]
    for data in (output.get("data", {}) for output in outputs_of(notebook)):
        data.pop(WIDGET, None)
        if "image/png" in data:
            data["image/png"] = smaller(data["image/png"])
    notebook.metadata.pop("language_info", None)
    nbformat.write(notebook, path)


def is_worth_keeping(output):
    data = output.get("data", {})
    return "image/png" in data or (
        WIDGET not in data and data.get("text/plain", output.get("text"))
    )


if __name__ == "__main__":
    for chosen in sys.argv[1:] or NOTEBOOKS:
        store_outputs(chosen)
