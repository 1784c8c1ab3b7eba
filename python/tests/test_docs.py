"""The snippets of the docs run, and print what they show."""

import doctest
import gzip
import re

import matplotlib.pyplot as plt
import pytest

import jumbled
from support import ROOT


def test_the_packages_docstring():
    failed, attempted = doctest.testmod(jumbled)
    assert attempted > 0 == failed


def run(page):
    """Runs the Python of a page from top to bottom, and returns the names that it defines."""
    blocks = re.findall(r"^```(python|pycon)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    assert blocks
    names = {}
    for kind, code in blocks:
        if kind == "python":
            exec(code, names)
        else:
            session = doctest.DocTestParser().get_doctest(code, names, page, None, 0)
            failed, attempted = doctest.DocTestRunner().run(session, clear_globs=False)
            assert attempted > 0 == failed
            names = session.globs
    plt.close("all")
    return names


@pytest.mark.parametrize("page", ["README.md", "docs/curves.md"])
def test_a_page(page):
    run(page)


def test_the_page_on_summaries(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("docs/summaries.md")


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with gzip.open("genome.fa.gz", "wt") as file:
        file.write(">first\r\nGGNNacgt\r\nGGCCN\r\n>second\nGG\n")

    names = run("docs/python.md")
    assert (len(names["genome"]), names["genome"].ones) == (8, 6)
    assert (tmp_path / "gc-density.png").read_bytes().startswith(b"\x89PNG")
