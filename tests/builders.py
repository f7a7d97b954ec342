"""Small projects for tests, written as Python tables and read through the real reader."""

import math
import tempfile
from pathlib import Path

import reportgen
from reportgen.calc.steps import Table
from reportgen.readers.toml_text import value_text as toml
from reportgen.validation.by_hand import section_a  # noqa: F401
from reportgen.validation.faults import SECTION_B
from reportgen.validation.inputs import (  # noqa: F401
    bar_list,
    beam,
    circle,
    grid,
    hoops,
    mm,
    polygon,
    rectangle,
    ring,
    row,
)

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(path.parent for path in ROOT.glob("projects/*/project.toml"))
BARE = {  # bare section values: no material factors
    "concrete": {"kind": "concrete", "f_ck": "25 MPa", "gamma": 1.0},
    "steel": {"kind": "steel", "f_yk": "420 MPa", "gamma": 1.0},
}


def text(**tables):
    tables = {"format": 1, "project": {"name": "Test"}, **tables}
    return "".join(f"{key} = {toml(value)}\n" for key, value in tables.items() if value is not None)


def load(source):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.toml")
        path.write_bytes(source if isinstance(source, bytes) else source.encode())
        return reportgen.load(path)


def section_b():
    """At 1000 kN it carries +324.8 and −425.7 kN m."""
    return dict(SECTION_B)


def beam_moment(pulled, pressed, b=300):
    """Of `beam()` by hand, in kN m. The other bars are elastic, which gives a quadratic in c."""
    block, linear = 17 * b * 0.82, 600 * pressed - 420 / 1.15 * pulled
    c = (-linear + math.sqrt(linear**2 + 4 * block * 600 * pressed * 40)) / (2 * block)
    assert 600 * (1 - 40 / c) < 420 / 1.15
    return (block * c * (460 - 0.41 * c) + 600 * (1 - 40 / c) * pressed * 420) / 1e6


def case(name, at=None, **forces):
    """A row with its forces in kN and kN m, which says nothing of earthquake."""
    given = {key: f"{size:.9f} {'kNm' if key[0] == 'M' else 'kN'}" for key, size in forces.items()}
    return {"case": name, "at": at, **given}


def ell(**more):
    vertices = [(0, 0), (700, 0), (700, 300), (300, 300), (300, 700), (0, 700)]
    bars = [(55, 55, 30), (645, 55, 30), (645, 245, 30), (245, 645, 30), (55, 645, 30)]
    return polygon(vertices, bars, **more)


def trapezium(**more):
    bars = [(55, 55, 30), (545, 55, 30), (260, 545, 30), (55, 545, 30)]
    return polygon([(0, 0), (640, 0), (300, 600), (0, 600)], bars, **more)


def tied_ell(ties=([1, 3, 4, 8], [1, 2, 6, 7]), **more):
    """The same outline, with a closed hoop round each limb and 30 mm of cover."""
    places = [
        (50, 50),
        (250, 50),
        (650, 50),
        (650, 250),
        (250, 250),
        (250, 650),
        (50, 650),
        (50, 250),
    ]
    bars = bar_list((x, y, 20) for x, y in places)
    return ell(**{"hoops": hoops(legs=None, ties=ties)} | more) | {"bars": bars}


def column_text(section=None, loads=(), column=None, **tables):
    entry = {"section": "S", "clear_height": "2.7 m", "loads": loads, **(column or {})}
    return text(**{"sections": {"S": section or rectangle()}, "columns": {"C": entry}, **tables})


def joint_text(beams, section=None, joint=None, below=None, above=None, offsets=None, **tables):
    """`beams` is by side. Without `above`, which holds that column's keys, it is a roof joint."""
    column = {"section": "S", "clear_height": "2.7 m"}
    columns = {"C": column | (below or {}), "U": None if above is None else column | above}
    framing = {side: {"section": side, "offset": (offsets or {}).get(side)} for side in beams}
    entry = {"below": "C", "above": None if above is None else "U", "beams": framing}
    return text(
        sections={"S": section or rectangle()},
        columns=columns,
        beams=beams,
        joints={"J": entry | {"hoops": hoops()} | (joint or {})},
        **tables,
    )


def checks(source, rule, member=None):
    """The rule's checks on a member, as the JSON has them, by (part, direction)."""
    name = member or {"column": "C", "joint": "J", "storey": "storey:1"}[rule.partition(".")[0]]
    members = reportgen.check(load(source), rules=[rule]).to_dict()["members"]
    (member,) = (m for m in members if m["id"] == name)
    return {(check["part"], check["direction"]): check for check in member["checks"]}


def check(source, rule, part=None, direction=None, member=None):
    """One check, with its values as plain numbers beside its other keys."""
    return parts(source, rule, direction, member)[part]


def parts(source, rule, direction=None, member=None):
    return {
        part: found | {name: value["value"] for name, value in values.items()}
        for (part, own), found in checks(source, rule, member).items()
        for values in [found["values"] | found.get("other_values", {})]
        if own == direction
    }


def capacity(section, *loads, materials=None, **analysis):
    analysis = {"minimum_eccentricity": False, **analysis}
    source = column_text(section, loads, analysis=analysis, materials=materials)
    return check(source, "column.capacity")


def tabulated(source, rule, name):
    """The cells under a symbol in the printed tables of the first member, in N and mm."""
    results = reportgen.check(load(source), rules=[rule])
    member = next(results.worked(results.members))
    tables = (step for one in member.checks for step in one.steps if isinstance(step, Table))
    return [x for t in tables for s, cells in t.columns.items() if s.name == name for x in cells]
