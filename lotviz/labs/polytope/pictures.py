"""The feasible region itself: a polygon for two periods, and a polytope in projection for three."""

import itertools
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lotviz import flows
from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import (
    Arrow,
    Button,
    Dots,
    Handle,
    Key,
    Label,
    Mark,
    Point,
    Scene,
    Shape,
    message,
    padded,
)
from lotviz.drawing.style import Colour
from lotviz.flows.networks import subscripted
from lotviz.models import Instance, Plan
from lotviz.models.decimals import Array, minus

ELEVATION = math.radians(24)
FACE_COLOURS: list[Colour] = ["production", "demand", "limit"]  # of x_t = 0, X_t = L_t and X_t = U_t
PIXELS_A_DEGREE = 2.0


class Camera(NamedTuple):
    """The directions of right and up on the screen, as two rows, and the one toward the eye."""

    screen: Array
    toward_eye: Array

    @classmethod
    def at(cls, degrees: float) -> "Camera":
        """The view of a solid that has been turned this far to the right."""
        angle = -math.radians(degrees)
        right = np.array([-math.sin(angle), math.cos(angle), 0])
        level = np.array([math.cos(angle), math.sin(angle), 0])
        toward_eye = level * math.cos(ELEVATION) + [0, 0, math.sin(ELEVATION)]
        return cls(np.array([right, np.cross(toward_eye, right)]), toward_eye)


def tight_constraints(plan: Plan) -> list[bool]:
    """Which of x_t ≥ 0, then X_t ≥ L_t, then X_t ≤ U_t hold with equality."""
    corridor = plan.instance.corridor.tightened
    slacks = [plan.production, minus(plan.cumulative, corridor.lower), minus(corridor.upper, plan.cumulative)]
    return list((np.concatenate(slacks) == 0).tolist())


def outward_normals(periods: int) -> Array:
    """The directions in which those constraints forbid a move."""
    sums = np.tril(np.ones((periods, periods)))
    return np.vstack((-np.eye(periods), -sums, sums))


def edges(vertices: Sequence[Plan]) -> list[tuple[int, int]]:
    """The pairs of vertices whose shared tight constraints leave one degree of freedom."""
    periods, tight = vertices[0].instance.periods, np.array([tight_constraints(v) for v in vertices])
    normals, found = outward_normals(periods), []
    for i, j in itertools.combinations(range(len(vertices)), 2):
        shared = normals[tight[i] & tight[j]]
        if len(shared) and np.linalg.matrix_rank(shared) == periods - 1:
            found.append((i, j))
    return found


@lru_cache(maxsize=8)
def extreme_plans(instance: Instance) -> list[Plan]:
    """Cheapest first, and none if the instance is infeasible."""
    return flows.extreme_plans(instance) if instance.corridor.feasible else []


def nearest(vertices: list[Plan], plan: Plan) -> int:
    """The place in the list of the vertex that is nearest to a plan."""
    return min(range(len(vertices)), key=lambda n: abs(vertices[n].production - plan.production).sum())


def region_scene(plan: Plan | None, angle: float) -> Scene:
    """The polygon or the solid, with a ring round the vertex that is nearest to a plan."""
    if not plan:
        return message("Plans and their costs", "No plan is feasible.")
    vertices = extreme_plans(plan.instance)
    chosen = nearest(vertices, plan)
    return (
        solid_scene(vertices, chosen, angle)
        if plan.instance.periods == 3
        else polygon_scene(vertices, chosen)
    )


def polygon_scene(vertices: Sequence[Plan], chosen: int) -> Scene:
    """The region of two periods, whose `vertices` come cheapest first."""
    points: list[Point] = [(x1, x2) for x1, x2 in (vertex.production.tolist() for vertex in vertices)]
    marks: list[Mark] = [Shape([_in_order(points)], "limit", fill=0.14)]
    marks.append(Shape([[points[i], points[j]] for i, j in edges(vertices)], "ink", 1.6))
    marks += _corners(vertices, points, chosen)
    _, most = padded(value for point in points for value in point)
    reach = (-most / 10, most)
    return Scene(
        "Plans and their costs",
        reach,
        reach,
        marks,
        [("x₁ across, x₂ up", "muted")],
        square=True,
        least_height=240,
    )


def solid_scene(vertices: Sequence[Plan], chosen: int, angle: float) -> Scene:
    """The region of three periods, turned by `angle` degrees. Dragging it turns it further."""
    camera = Camera.at(angle)
    lots = np.array([vertex.production for vertex in vertices])
    centred = lots - (lots.min(axis=0) + lots.max(axis=0)) / 2
    points: list[Point] = [(x, y) for x, y in (centred @ camera.screen.T).tolist()]
    tight = np.array([tight_constraints(vertex) for vertex in vertices])
    # A constraint is a face if enough vertices lie on it; a face shows if it looks toward the eye.
    is_face = tight.sum(axis=0) >= min(3, len(points))
    shows = is_face & (outward_normals(3) @ camera.toward_eye >= 0)

    # The ranges hold the solid at every angle, so that it keeps its size as it turns.
    radii = np.linalg.norm(centred[:, :2], axis=1)
    heights = radii * math.sin(ELEVATION) + abs(centred[:, 2]) * math.cos(ELEVATION)
    across, up = 1.2 * float(radii.max()) or 1, 1.12 * float(heights.max()) or 1
    turn = Handle((0, up), "turn", angle, ("turn",), "ink", step=5, low=-math.inf, along="x")
    marks: list[Mark] = [turn._replace(base=-up, span=2 * across, quiet=True, gearing=PIXELS_A_DEGREE)]

    # Two constraints may make one face.
    faces = {tuple(np.flatnonzero(tight[:, n])): n for n in np.flatnonzero(shows)[::-1].tolist()}
    for members, constraint in faces.items():
        outline = _in_order([points[n] for n in members])
        marks.append(Shape([outline], FACE_COLOURS[constraint // 3], fill=0.18, name=f"face {constraint}"))
    for i, j in edges(vertices):
        seen = (tight[i] & tight[j] & shows).any()
        ends = [[points[i], points[j]]]
        marks.append(Shape(ends, "ink", 1.6) if seen else Shape(ends, "muted", 1, dashed=True))
    marks += _corners(vertices, points, chosen)
    length = min(across, up) / 6
    marks += _compass(camera, (-across, length - up), length)
    key: Key = [("■ x = 0", "production"), ("■ empty", "demand"), ("■ full", "limit")]
    return Scene(
        "Plans and their costs",
        (-across - 1.5 * length, across),
        (-up, up),
        marks,
        key,
        (),
        (),
        steady=False,
        square=True,
        least_height=240,
    )


def _corners(vertices: Sequence[Plan], points: list[Point], chosen: int) -> list[Mark]:
    """A dot to click on each vertex, with its cost on the outer side. The cheapest have a star."""
    centre = sum(x for x, _ in points) / len(points)
    marks: list[Mark] = [Dots([points[chosen]], "production", 9, hollow=True), Dots(points, "ink", 3.5)]
    for n, (plan, (x, y)) in enumerate(zip(vertices, points, strict=True)):
        outward = "e ne se n s w nw sw" if x >= centre else "w nw sw n s e ne se"
        if math.isclose(plan.cost, vertices[0].cost, rel_tol=1e-12):
            marks.append(Label((x, y), f"★ {format_label(plan.cost)}", "setup", outward, 12, bold=True))
        else:
            marks.append(Label((x, y), format_label(plan.cost), "ink", outward, 12))
        marks.append(Button((x, y), f"vertex {coordinates(plan)}", ("vertex", n)))
    return marks


def clearest_angle(vertices: Sequence[Plan]) -> int:
    """An oblique angle that shows the cheapest vertex of a solid, and keeps the vertices furthest apart."""
    if not vertices or vertices[0].instance.periods != 3:
        return 20
    faces_of_the_best = outward_normals(3)[tight_constraints(vertices[0])]
    gaps = np.array([a.production - b.production for a, b in itertools.combinations(vertices, 2)]).reshape(
        -1, 3
    )

    def clearance(angle: int) -> tuple[bool, float]:
        camera = Camera.at(angle)
        in_sight = bool((faces_of_the_best @ camera.toward_eye > 0.2).any())
        return in_sight, float(np.linalg.norm(gaps @ camera.screen.T, axis=1).min(initial=math.inf))

    return max((angle for angle in range(0, 360, 5) if 15 <= angle % 45 <= 30), key=clearance)


def coordinates(plan: Plan) -> str:
    """A plan as a point, such as (8, 0, 4)."""
    return f"({', '.join(map(format_label, plan.production))})"


def _in_order(corners: list[Point]) -> list[Point]:
    centre = complex(*np.mean(corners, axis=0))
    return sorted(corners, key=lambda corner: np.angle(complex(*corner) - centre))


def _compass(camera: Camera, origin: Point, length: float) -> list[Mark]:
    x, y = origin
    marks: list[Mark] = []
    for t, (across, up) in enumerate(camera.screen.T.tolist(), 1):
        tip = (x + length * across, y + length * up)
        sides = "n e" if t == 3 else "e s n" if across > 0 else "w s n"
        marks += [Arrow(origin, tip, "muted"), Label(tip, subscripted("x", t), "muted", sides)]
    return marks
