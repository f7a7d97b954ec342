"""Checks that the rings of a polygon enclose one piece of concrete."""

import shapely

from reportgen import limits
from reportgen.model.shapes import Polygon, Ring
from reportgen.readers.key_lines import KeyPath
from reportgen.readers.toml_file import TomlFile

_SMALLEST, _LARGEST = 50, 20_000  # mm, as for the side of a rectangle


def read_polygon(
    file: TomlFile, path: KeyPath, vertices: Ring, holes: tuple[Ring, ...]
) -> Polygon | None:
    if (count := sum(map(len, (vertices, *holes)))) > limits.VERTICES:
        file.refuse(
            (*path, "holes"), f"at most {limits.VERTICES} in a section", f"{count} vertices"
        )
        return None
    places = [(*path, "vertices"), *((*path, "holes", i) for i in range(len(holes)))]
    faults = [_fault(ring) for ring in (vertices, *holes)]
    for place, fault in zip(places, faults, strict=True):
        if fault:
            file.refuse(place, "an outline that encloses an area and does not meet itself", fault)
    if any(faults):
        return None
    for count, place in enumerate(places[1:], 1):
        if not shapely.Polygon(vertices, holes[:count]).is_valid:
            found = f"hole {count} outside the concrete or on an edge"
            file.refuse(place, "a hole inside the outline and clear of the others", found)
            return None
    polygon = Polygon(vertices, holes)
    if not all(_SMALLEST <= size <= _LARGEST for size in (polygon.b, polygon.h)):
        found = f"an outline of {polygon.b:g} by {polygon.h:g} mm"
        file.refuse(places[0], f"sizes from {_SMALLEST} to {_LARGEST} mm", found)
        return None
    return polygon


def _fault(ring: Ring) -> str | None:
    """Edge n runs from vertex n to the next. A repeated vertex makes no edge and does no harm."""
    ends = zip(ring, ring[1:] + ring[:1], strict=True)
    edges = {n: shapely.LineString(pair) for n, pair in enumerate(ends, 1) if pair[0] != pair[1]}
    if len(edges) < 3:
        return "fewer than three different vertices"
    numbers, lines = list(edges), list(edges.values())
    for i, j in sorted(shapely.STRtree(lines).query(lines, "intersects").T.tolist()):
        neighbours = j - i in (1, len(lines) - 1)
        if i < j and not (neighbours and lines[i].touches(lines[j])):
            x, y = lines[i].intersection(lines[j]).coords[0]
            return f"that edge {numbers[i]} crosses edge {numbers[j]} at ({x:g}, {y:g}) mm"
    return None
