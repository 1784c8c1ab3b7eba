"""The snippets of the docs run, and print what they show."""

import doctest
import gzip
import re

import matplotlib.pyplot as plt

import jumbled
from support import ROOT


def test_the_packages_docstring():
    failed, attempted = doctest.testmod(jumbled)
    assert attempted > 0 == failed


def test_the_readme():
    (code,) = re.findall(r"^```pycon\n(.*?)^```", (ROOT / "README.md").read_text(), re.M | re.S)
    session = doctest.DocTestParser().get_doctest(code, {}, "README.md", None, 0)
    assert doctest.DocTestRunner().run(session) == (0, 3)


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with gzip.open("genome.fa.gz", "wt") as file:
        file.write(">first\r\nGGNNacgt\r\nGGCCN\r\n>second\nGG\n")

    page = (ROOT / "docs/python.md").read_text()
    names = {}
    for kind, code in re.findall(r"^```(python|pycon)\n(.*?)^```", page, re.M | re.S):
        if kind == "python":
            exec(code, names)
        else:
            session = doctest.DocTestParser().get_doctest(code, names, "python.md", None, 0)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs

    plt.close("all")
    assert (len(names["genome"]), names["genome"].ones) == (8, 6)
    assert (tmp_path / "gc-density.png").read_bytes().startswith(b"\x89PNG")
