"""The account of a sheet: one map from each cell to its role, to which every stage of the reading adds."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from lotviz.files.doubts import Doubt
from lotviz.sheets.grid import Grid, Place, Value


class Role(NamedTuple):
    """What a cell was read as. A "name" heads or explains a field's values."""

    name: str
    kind: Literal["value", "name", "understood", "left out", "unread"] = "understood"


TEXT, PERIOD, TOTAL, WORKED_OUT = map(Role, ("text", "period", "total", "worked out"))
OTHER_ITEM, LEFT_OUT, REPLACED = (Role(name, "left out") for name in ("other item", "left out", "replaced"))
UNREAD = Role("unread", "unread")


class Source(NamedTuple):
    """A column of a table, or a single value."""

    head: Place  # the cell that names it
    cells: dict[Place, Value]  # its values: of `Lead time: 2`, just the 2
    name: str
    units: str = ""  # any that stand beside or below its name
    unit_cells: Sequence[Place] = ()
    chosen: bool = False  # whether its meaning is settled, whatever its name says
    is_single: bool = False

    @property
    def wording(self) -> str:
        return f"{self.name} {self.units}".strip()

    @property
    def places(self) -> list[Place]:
        return list(self.cells)

    @property
    def filled(self) -> list[Place]:
        return [place for place, value in self.cells.items() if value != ""]


class Account:
    """`roles` goes by the places of the file, whichever view of it a stage has.

    `notes` tell what was done, and `doubts` what may have been done wrongly.
    """

    def __init__(self) -> None:
        self.roles: dict[Place, Role] = {}
        self.notes: list[str] = []
        self.doubts: list[Doubt] = []

    def mark(self, view: Grid, places: Iterable[Place], role: Role) -> None:
        """Give a role to those of some cells that have none yet."""
        for place in places:
            self.roles.setdefault(view.in_file(place), role)

    def rest(self, view: Grid) -> Grid:
        """The view without the cells that have a role."""
        return view.without(((c, r) for r, c in self.roles) if view.across else self.roles)

    def warn(self, view: Grid, place: Place, finding: str, *meanings: str | None, field: str = "") -> None:
        """Add a doubt, which is settled by giving the `field`, or one of the `meanings` to the cell."""
        ways = [view.means(place, meaning) for meaning in meanings]
        sentence = f"Cell {view.cite(place)} {finding}"
        self.doubts.append(Doubt(view.address(place), sentence, [{field: ...}, *ways] if field else ways))
