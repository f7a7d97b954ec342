"""What a set of closed hoops and crossties holds, and how many legs it has each way."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from reportgen.calc.value import Traced, solved
from reportgen.mechanics import Array
from reportgen.model.legs import LegError, reach_of
from reportgen.model.sections import DIRECTIONS, Bars, Legs, Tie
from reportgen.model.shapes import Polygon, Rectangle, core_of, rings_of

_LEAST_TURN = np.radians(29)  # a hoop that bends less than this round a bar does not hold it


def lay_out(
    shape: Rectangle | Polygon, inset: float, hoop: float, bars: Bars, ties: Sequence[Tie]
) -> Legs:
    """`inset` runs from a face to the hoop's axis. A rectangle has its outer hoop unasked."""
    core = core_of(shape, inset)
    if core.is_empty or core.geom_type != "Polygon":
        raise LegError("ties", "a section whose cover leaves one core for the hoops to go round")
    reach = reach_of(bars) + bars.radii + hoop / 2
    rings = rings_of(core)
    corners = [[_corner_bar(corner, bars, reach) for corner in ring] for ring in rings]
    every = [*ties, *([tuple(corners[0])] if isinstance(shape, Rectangle) else [])]
    held = {
        bar
        for tie in every
        for bar in _held_by(tie, shape, bars)
        if any(bar in own for own in corners) or not _runs_along_a_face(tie, rings, bars, reach)
    }
    ends = np.array([bars.points[list(leg)] for tie in every for leg in _legs(tie)])
    _check_faces(core, ends, float(reach.max()))

    neighbours: list[tuple[int, int]] = []
    widest = 0.0
    for ring, at_corners in zip(rings, corners, strict=True):
        for corner, bar, turn in zip(ring, at_corners, _turns(ring), strict=True):
            if turn > 0 and bar not in held:  # at an inner corner, two legs cross round the bar
                raise LegError("ties", f"a hoop with a corner at bar {bar + 1}, {_at(corner)}")
        track = shapely.LinearRing(ring)
        places = {
            bar: track.project(spot)
            for bar in held
            if track.distance(spot := shapely.Point(bars.points[bar])) <= reach[bar]
        }
        places |= zip(at_corners, map(track.project, map(shapely.Point, ring)), strict=True)
        order = sorted(places, key=places.__getitem__)
        neighbours += pairwise([*order, order[0]])
        widest = max(widest, *np.diff([*sorted(places.values()), track.length]))
    count, core_width, fewest = {}, {}, {}
    for axis, direction in enumerate(DIRECTIONS):
        cuts = _cuts(core, ends, axis, bars)
        count[direction], core_width[direction] = min(cuts, key=lambda cut: cut[0] / cut[1])
        fewest[direction] = min(legs for legs, _ in cuts)
    return Legs(tuple(ties), tuple(neighbours), float(widest), count, core_width, fewest)


def _at(point: Array) -> str:
    return "near ({:.0f}, {:.0f}) mm".format(*point)


def _corner_bar(corner: Array, bars: Bars, reach: Array) -> int:
    distances = np.hypot(*(bars.points - corner).T)
    if distances[bar := int(distances.argmin())] > np.sqrt(2) * reach[bar]:
        raise LegError("ties", f"a bar in every corner of the core; there is none {_at(corner)}")
    return bar


def _legs(tie: Tie) -> Iterator[tuple[int, int]]:
    return pairwise(tie if len(tie) == 2 else (*tie, tie[0]))


def _turns(ring: Array) -> Array:
    """At each vertex; positive to the left."""
    onward = np.diff(ring, axis=0, append=ring[:1]) @ np.array([1, 1j])
    return np.asarray(np.angle(onward / np.roll(onward, 1)))


def _held_by(tie: Tie, shape: Rectangle | Polygon, bars: Bars) -> list[int]:
    points, name = bars.points[list(tie)], str([bar + 1 for bar in tie])
    if not shape.region.contains(shapely.LineString([*points, points[0]])):
        raise LegError("ties", f"ties that stay inside the concrete; {name} does not")
    if len(tie) == 2:
        return list(tie)
    # A hoop pulled round an inner corner would straighten, and burst the cover.
    turns = _turns(points)
    turns *= np.sign(turns.sum())
    if turns.min() < -0.1 or turns.max() > 3 or abs(turns.sum() - 2 * np.pi) > 0.1:
        raise LegError("ties", f"the corners of a convex hoop, in order; {name} is not that")
    return [bar for bar, turn in zip(tie, turns, strict=True) if turn >= _LEAST_TURN]


def _runs_along_a_face(tie: Tie, rings: Sequence[Array], bars: Bars, reach: Array) -> bool:
    """Such a crosstie cannot keep a bar from buckling out of that face."""
    faces = shapely.linestrings([pair for ring in rings for pair in pairwise([*ring, ring[0]])])
    near = (shapely.distance(faces, shapely.Point(bars.points[bar])) <= reach[bar] for bar in tie)
    return len(tie) == 2 and bool(np.logical_and(*near).any())


def _check_faces(core: shapely.Polygon, ends: Array, reach: float) -> None:
    covered = shapely.union_all(
        shapely.buffer(shapely.linestrings(ends), reach, cap_style="square")
    )
    if not (bare := core.boundary - covered).is_empty:
        where = _at(shapely.get_coordinates(bare)[:2].mean(axis=0))
        raise LegError("ties", f"a leg along every face; there is none {where}")


def _cuts(core: shapely.Polygon, ends: Array, axis: int, bars: Bars) -> list[tuple[Traced, float]]:
    """The legs and the core's width on a cut across `axis` between each two rows of bars."""
    low, high = np.sort(ends[:, :, axis], axis=1).T
    projections = (high - low) / np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    stations = np.unique([low, high])
    steps = np.diff(stations)  # bars of two sizes in one row stand a little apart
    cuts = []
    for place in (stations[:-1] + steps / 2)[steps >= min(2 * bars.radii.max(), steps.max())]:
        line = np.array([[place, -1e9], [place, 1e9]])[:, :: -1 if axis else 1]
        width = core.intersection(shapely.LineString(line)).length
        legs = projections[(low < place) & (place < high)].sum()
        cuts.append((solved(round(legs, 9), "legs"), round(width, 6)))
    return cuts
