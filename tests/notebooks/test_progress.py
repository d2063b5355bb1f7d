"""A solver's progress bar in a real kernel."""

import nbformat
from nbclient import NotebookClient


def test_in_a_notebook_the_bar_is_one_output_that_ends_empty():
    code = """
from lotviz.solvers.progress import with_bar
for item in with_bar("ab", "Counting", delay=0):
    pass
"""
    shown = []

    class Client(NotebookClient):
        def process_message(self, message, *arguments):
            shown.append(message["content"].get("data", {}).get("text/html", ""))
            return super().process_message(message, *arguments)

    notebook = Client(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])).execute()
    assert any("<progress" in html and "Counting" in html for html in shown)
    assert [output.data for output in notebook.cells[0].outputs] == [{"text/html": "", "text/plain": ""}]
