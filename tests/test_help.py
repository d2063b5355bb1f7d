"""What Shift+Tab shows is complete and true."""

import doctest
import importlib
import inspect
import pkgutil
import re

import matplotlib.pyplot as plt
import pytest

import lotviz
from lotviz import labs
from lotviz.classroom.pages import from_markdown
from lotviz.classroom.reference import public_callables, reference
from lotviz.docstrings import parameters_from

PUBLIC = dict(public_callables())
each = pytest.mark.parametrize("public", PUBLIC.values(), ids=PUBLIC)


def run(docstring, names):
    test = doctest.DocTestParser().get_doctest(docstring, names, "example", None, 0)
    results = doctest.DocTestRunner().run(test)
    plt.close("all")
    assert not results.failed
    return results.attempted


@each
def test_it_has_an_example_that_runs_when_pasted_into_a_new_notebook(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(inspect.getdoc(public), {})


def test_the_examples_of_all_the_rest_run_too():
    found = pkgutil.walk_packages(lotviz.__path__, "lotviz.")
    modules = [importlib.import_module(module.name) for module in found if "__main__" not in module.name]
    modules = [module for module in modules if ">>>" in inspect.getsource(module)]
    done = {public.__doc__ for public in PUBLIC.values()}
    tests = [test for module in modules for test in doctest.DocTestFinder().find(module)]
    assert sum(run(test.docstring, test.globs) for test in tests if test.docstring not in done)


@each
def test_every_parameter_is_described_and_the_signature_reads_as_written(public):
    signature = inspect.Signature() if public is lotviz.LotvizError else inspect.signature(public)
    words = inspect.getdoc(public).split("Examples\n")[0]
    named = re.findall(r"`(\w+)`", words) + re.findall(
        r"\w+", " ".join(re.findall(r"(?m)^(.*)\n    ", words))
    )
    assert {name for name in signature.parameters if name != "self" and name[0] != "_"} <= set(named)
    assert not re.search(r"numpy|collections\.|typing\.|lotviz\.\w+\.|matplotlib\.", str(signature))


@pytest.mark.parametrize("lab", [*(getattr(labs, name) for name in labs.__all__), lotviz.explore])
def test_a_lab_names_exactly_its_panels(lab):
    (sentence,) = re.findall(r"Its\s+(?:one\s+)?panels?\s[^.]*", lab.__doc__)
    assert re.findall(r'"(\w+)"', sentence) == lab()._panel_names()


def test_a_functions_own_words_for_a_parameter_are_kept_and_unused_ones_left_out():
    @parameters_from("Parameters\n----------\na\n    Shared a.\nb\n    Shared b.\nc\n    Shared c.")
    def function(b, a):
        """Words.

        Parameters
        ----------
        a
            Own a.
        """

    assert function.__doc__.strip() == "Words.\n\nParameters\n----------\nb\n    Shared b.\na\n    Own a."


def test_the_reference_has_every_name_with_a_link_to_it():
    page = from_markdown(reference())
    assert re.findall(r'<h2 id="(.*?)"', page) == re.findall(r'href="#(.*?)"', page) == list(PUBLIC)
    assert "<li><code>production</code>: The plan to start from" in page and "----" not in page
