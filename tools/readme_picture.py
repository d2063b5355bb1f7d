"""Draw the README's animation: `python -m tools.readme_picture`."""

from pathlib import Path

from lotviz import labs

if __name__ == "__main__":
    labs.transformation("cider", to="LSP").save(Path(__file__).parents[1] / "docs" / "transformation.gif")
