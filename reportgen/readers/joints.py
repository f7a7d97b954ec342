"""Reads [beams] and [joints], and refuses a frame that cannot be built."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product

from reportgen.calc.value import Traced
from reportgen.model.columns import Column
from reportgen.model.joints import Beam, BeamBars, FramingBeam, Joint
from reportgen.model.sections import DIRECTIONS
from reportgen.readers.key_lines import KeyPath
from reportgen.readers.materials import Materials
from reportgen.readers.problems import one_of
from reportgen.readers.reader import Reader
from reportgen.readers.schema import BarGroup, BeamEntry, FramingEntry, JointEntry, JointHoopsEntry
from reportgen.readers.sections import read_hoops
from reportgen.readers.tables.feed import Place
from reportgen.readers.toml_file import TomlFile, quoted


def read_beam(reader: Reader, materials: Materials, path: KeyPath, name: str) -> Beam | None:
    entry = reader.entry(path, BeamEntry)
    if entry is None:
        return None
    if 2 * entry.d_prime >= entry.h:
        reader.file.refuse((*path, "d_prime"), f"less than half of h, {entry.h:g} mm")
    concrete, steel = materials.concretes.get(entry.concrete), materials.steels.get(entry.steel)
    if not (concrete and steel):
        return None
    top = _beam_bars(reader.file, (*path, "top"), entry.top)
    bottom = _beam_bars(reader.file, (*path, "bottom"), entry.bottom)
    return Beam(name, entry.b, entry.h, entry.d_prime, concrete, steel, top, bottom, entry.span)


def _beam_bars(
    file: TomlFile, path: KeyPath, given: BarGroup | tuple[BarGroup, ...] | Traced
) -> BeamBars:
    if isinstance(given, Traced):
        return BeamBars(given, ())
    listed = given if isinstance(given, tuple) else (given,)
    groups = tuple((int(group.count), float(group.diameter)) for group in listed)
    area = sum(count * math.pi * diameter**2 / 4 for count, diameter in groups)
    return BeamBars(Traced(area, file.origin(path)), groups)


def read_joints(
    reader: Reader,
    columns: Mapping[str, Column],
    beams: Mapping[str, Beam],
    materials: Materials,
    storeys: Sequence[str],
    places: Iterable[Place],
) -> dict[str, Joint]:
    """`places` holds the columns that were refused too, so that they cause no second error."""
    file, joints, paths = reader.file, {}, {}
    by_place = {(place.label, place.storey): place.id for place in places}
    for name, entry in reader.each("joints", lambda p, _: reader.entry(p, JointEntry)).items():
        path = ("joints", name)
        for own, *pair in _stacks(file, path, entry, by_place, storeys):
            if (
                own in joints
                or own in reader.context.names["column"].known
                or own.startswith("storey:")
            ):
                expected = 'an id that no column or other joint has, not beginning with "storey:"'
                file.refuse(path, expected, quoted(own))
            if all(column in columns for column in filter(None, pair)):
                below, above = columns[str(pair[0])], columns.get(pair[1] or "")
                if joint := _joint(file, path, entry, beams, materials, own, below, above):
                    joints[own], paths[own] = joint, path
    _check_stacking(file, joints, paths)
    return joints


def _stacks(
    file: TomlFile,
    path: KeyPath,
    entry: JointEntry,
    by_place: Mapping[tuple[str, str | None], str],
    storeys: Sequence[str],
) -> Iterator[tuple[str, str, str | None]]:
    """For each joint of an entry, its id and the columns below and above."""
    if entry.below and not (entry.labels or entry.storeys or (entry.roof and entry.above)):
        yield str(path[-1]), entry.below, entry.above
        return
    if entry.below or entry.above or not (entry.labels and entry.storeys):
        expected = (
            "the name of a column, with `above` unless at a roof; or else `labels` and `storeys`"
        )
        file.refuse((*path, "below"), expected)
        return
    uppers = dict(pairwise(storeys))
    for storey, label in product(entry.storeys, entry.labels):
        if storey not in storeys:
            expected = f"storeys that [project] lists, from the bottom: {one_of(storey, storeys)}"
            file.refuse((*path, "storeys"), expected, quoted(storey))
            continue
        upper = uppers.get(storey)
        below, above = by_place.get((label, storey)), upper and by_place.get((label, upper))
        if not below or (upper and bool(above) == entry.roof):
            # Taking a forgotten column for a roof would waive the strong-column check.
            expected = "a column below each joint, and one above it unless roof = true"
            where = f"column {label} in storey {upper if below else storey}"
            found = f"a {where}" if below and above else f"no {where}"
            file.refuse((*path, "labels"), expected, found)
        else:
            yield f"J-{below}", below, above


def _joint(
    file: TomlFile,
    path: KeyPath,
    entry: JointEntry,
    beams: Mapping[str, Beam],
    materials: Materials,
    name: str,
    below: Column,
    above: Column | None,
) -> Joint | None:
    sides = {
        side: FramingEntry.model_construct(section=given) if isinstance(given, str) else given
        for side, given in entry.beams
        if given
    }
    if not sides:
        file.refuse((*path, "beams"), "a beam to the east, west, north or south")
    if any(framing.section not in beams for framing in sides.values()):
        return None
    shape, steel = below.section.shape, below.section.hoops.steel
    joint = Joint(
        id=name,
        is_roof=entry.roof,
        entry=str(path[-1]),
        below=below,
        above=above,
        beams={
            side: FramingBeam(side, beams[f.section], f.offset, f.span or beams[f.section].span)
            for side, f in sides.items()
        },
        V_col={d: shear for d in DIRECTIONS if (shear := getattr(entry.V_col, d)) is not None},
        hoops=read_hoops(file, (*path, "hoops"), entry.hoops, shape, materials, steel)
        if isinstance(entry.hoops, JointHoopsEntry)
        else entry.hoops,
    )
    _check_beams_meet_column(file, path, joint)
    return joint


def _check_beams_meet_column(file: TomlFile, path: KeyPath, joint: Joint) -> None:
    column = joint.below
    for direction, across in zip(DIRECTIONS, (0, math.pi / 2), strict=True):
        positive, negative = column.section.reach(across + column.angle)
        for framing in joint.beams_along(direction):
            reach = (positive if framing.offset > 0 else negative) + framing.beam.b / 2
            if abs(framing.offset) >= reach:
                expected = f"under {reach:g} mm, or the beam misses column {column.id}"
                file.refuse((*path, "beams", framing.side, "offset"), expected)


def _check_stacking(
    file: TomlFile, joints: Mapping[str, Joint], paths: Mapping[str, KeyPath]
) -> None:
    """Each end of a column meets one joint at most, and no column stands on itself."""
    at_end: dict[str, dict[Column, Joint]] = {"below": {}, "above": {}}
    for joint in joints.values():
        for key, column in (("below", joint.below), ("above", joint.above)):
            if column and (first := at_end[key].setdefault(column, joint)) is not joint:
                expected = f"a column that is not already {key} joint {first.id}"
                file.refuse((*paths[joint.id], key), expected)
    for column, joint in at_end["above"].items():
        if column.base:
            file.refuse((*paths[joint.id], "above"), "a column that has no `base` on a foundation")
    climbed: set[Joint] = set()
    for start in joints.values():
        current: Joint | None = start
        while current and current not in climbed:
            climbed.add(current)
            current = at_end["below"].get(current.above) if current.above else None
            if current is start:
                expected = f"a column that does not lead back down to {start.below.id}"
                file.refuse((*paths[start.id], "above"), expected)
