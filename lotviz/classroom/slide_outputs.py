"""An IPython extension that a deck loads into its kernel, so that outputs suit a slide."""

import matplotlib
from anywidget import AnyWidget
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from matplotlib_inline.backend_inline import set_matplotlib_formats

# A slide scales a figure to fit. With this type, one of up to 9 by 4 inches can be read from the back.
FIGURE_TYPE_SIZE = 14


def load_ipython_extension(shell: InteractiveShell) -> None:
    """Draw figures as SVG with large type, and show boards without the still, which is slow to make."""
    set_matplotlib_formats("svg")  # type: ignore[no-untyped-call]
    matplotlib.rcParams["font.size"] = FIGURE_TYPE_SIZE
    matplotlib.rcParams["savefig.pad_inches"] = 0.02  # the slide has margins of its own
    matplotlib.rcParams["axes.spines.top"] = False
    matplotlib.rcParams["axes.spines.right"] = False
    shell.run_line_magic("xmode", "Minimal")  # a slide shows an error's message, and no traceback
    assert shell.display_formatter is not None
    shell.display_formatter.ipython_display_formatter.for_type(AnyWidget, _show_live)


def _show_live(board: AnyWidget) -> None:
    bundle, metadata = board._repr_mimebundle_() or ({}, {})
    display(bundle, metadata=metadata, raw=True)
