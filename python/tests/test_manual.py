"""Runs each page's Python blocks in order, but for those after a line ``<!-- not run: REASON -->``."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import cloister

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^(<!-- not run: [^\n]+ -->\n)?```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks_of(page):
    text = page.read_text(encoding="utf-8")
    return ["\n" * text.count("\n", 0, found.start(2)) + found[2] for found in BLOCK.finditer(text) if not found[1]]


def test_the_manual_has_examples():
    assert len(blocks_of(ROOT / "docs/python.md")) > 5


@pytest.mark.parametrize("page", [page for page in PAGES if blocks_of(page)], ids=lambda page: page.name)
def test_a_pages_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = "crescent(flux=0.6, diameter=42uas, width=16uas)"
    cloister.simulate(model=model, source="m87", cadence="1h", gain_error="10%", output="data.uvfits")
    names = {}
    for block in blocks_of(page):
        exec(compile(block, page, "exec"), names)
    plt.close("all")
