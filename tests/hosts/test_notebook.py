"""The sample notebook in a real Jupyter kernel."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

NOTEBOOK = Path(__file__).parents[2] / "samples" / "consoles" / "column.ipynb"


@pytest.mark.slow
def test_sample_notebook(tmp_path, monkeypatch):
    pytest.importorskip("ipykernel")
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):  # so that it is this Python's kernel
        monkeypatch.setenv(name, str(tmp_path / "jupyter"))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, startup_timeout=300).execute(cwd=tmp_path)

    (section,), (table, result), (plot,), (warning, area), written = (
        cell.outputs for cell in notebook.cells if cell.cell_type == "code"
    )
    for shown in (section, result):
        assert ElementTree.fromstring(shown.data["image/svg+xml"]).tag.endswith("svg")
    assert "-12.5" in table.text.replace("−", "-") and "pass" in table.text.lower()
    assert "image/png" in plot.data
    assert "KernlineWarning" in warning.text and float(area.data["text/plain"]) == pytest.approx(300 * 600)
    assert written == [] and (tmp_path / "column.html").exists() and (tmp_path / "column.kern.dxf").exists()
