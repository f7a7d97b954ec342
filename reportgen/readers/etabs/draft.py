"""Writes a model as a project file. Whatever is a guess is named under `unconfirmed`."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from reportgen.readers.etabs.model import Model, Record
from reportgen.readers.toml_text import value_text

_NO_SECTION, _NO_CONCRETE, _NO_STEEL = "not assigned", "concrete", "steel"
_HEAD = """\
# Drafted from an ETABS workbook. The keys that a table lists under `unconfirmed` are guesses.
# Nothing that rests on them can pass until you have checked them and deleted that line.
# Joints are not in the workbook: add [beams] and [joints] to check them.
format = 1

[project]
name = {name}
decimal_mark = "."
storeys = {storeys}   # from the bottom

[design]
ductility = "high"
# overstrength = 3.0
# S_DS = 1.0
"""


def project_text(model: Model) -> str:
    storeys = list(dict.fromkeys(column.storey for column in model.columns))[::-1]
    names = list(dict.fromkeys(column.section or _NO_SECTION for column in model.columns))
    head = _HEAD.format(
        name=value_text(model.file.name.rpartition(".")[0]), storeys=value_text(storeys)
    )
    parts = [head, _table(model), *_materials(model, names), *(_section(model, n) for n in names)]
    return "\n".join([*parts, *_columns(model, storeys)])


def _entry(table: str, name: str, guesses: Iterable[str], **keys: str) -> str:
    lines = [f"{key} = {value}" for key, value in keys.items()]
    if guesses := list(guesses):
        lines.append(f"unconfirmed = {value_text(guesses)}")
    return "\n".join([f"[{table}.{value_text(name)}]", *lines, ""])


def _mm(length: float) -> str:
    return f'"{round(length, 1):g} mm"'


def _table(model: Model) -> str:
    lines = [
        "[[force_tables]]",
        f"file = {value_text(model.file.name)}",
        "# Each case that is included is checked as a finished combination. Include only those",
        "# that are, and mark the seismic ones; or list the load cases under [cases] below.",
        'include = ["*"]',
        '# seismic = ["*EX*", "*EY*"]',
        'unconfirmed = ["include", "seismic"]',
        "",
        "# Each is dead, live, snow, wind, soil, quake-x, quake-y, quake-z or ignore.",
        "# [cases]",
        *(
            f'# {value_text(case)} = "{"ignore" if known else "?"}"'
            for case, known in model.cases.items()
        ),
    ]
    return "\n".join([*lines, ""])


def _concrete_of(model: Model, section: str) -> str:
    return str(model.sections.get(section, {}).get("material", _NO_CONCRETE))


def _steels_of(model: Model, section: str) -> tuple[str, str]:
    rebar = model.rebar.get(section, {})
    return rebar.get("steel", _NO_STEEL), rebar.get("hoop_steel", _NO_STEEL)


def _materials(model: Model, sections: list[str]) -> Iterator[str]:
    """The prefix keeps a name such as C30 from meaning the class that is built in."""
    for name in dict.fromkeys(_concrete_of(model, section) for section in sections):
        f_c = model.concretes.get(name, {}).get("f_c")
        strength = f'"{round(f_c or 25, 2):g} MPa"'
        yield _entry(
            "materials",
            f"Concrete {name}",
            [] if f_c else ["f_ck"],
            kind='"concrete"',
            f_ck=strength,
        )
    for name in dict.fromkeys(
        steel for section in sections for steel in _steels_of(model, section)
    ):
        f_yk = 500 if re.search(r"(?<!\d)500(?!\d)", name) else 420
        keys = {"kind": '"steel"', "f_yk": f'"{f_yk} MPa"', "grade": f'"B{f_yk}C"'}
        yield _entry("materials", f"Steel {name}", ["f_yk", "grade"], **keys)


def _section(model: Model, name: str) -> str:
    """ETABS's depth lies along its local axis 2, which is our x."""
    sizes, rebar = model.sections.get(name, {}), model.rebar.get(name, {})
    shape = sizes.get("shape", "Concrete Rectangular" if "width" in sizes else "Concrete Circle")
    is_circle = bool(sizes) and shape == "Concrete Circle"
    is_known = is_circle or (shape == "Concrete Rectangular" and "width" in sizes)
    b, h = (sizes["depth"], sizes.get("width", 0)) if is_known else (400, 400)
    has_grid = not is_circle and rebar.keys() >= {"nx", "ny", "bar"}
    is_checked = has_grid and rebar.get("mode") == "Check" and rebar.get("corner") == rebar["bar"]

    nx, ny = (int(rebar[key]) if has_grid else 2 for key in ("nx", "ny"))
    layout = "count = 6" if is_circle else f"nx = {nx}, ny = {ny}"
    legs = (
        min(max(int(rebar.get(key, 2)), 2), most) for key, most in (("legs_x", ny), ("legs_y", nx))
    )
    steel, hoop_steel = (value_text(f"Steel {steel}") for steel in _steels_of(model, name))
    hoops = f"diameter = {_diameter(rebar, 'hoop', 8)}, spacing = {_mm(rebar.get('spacing', 100))}"
    hoops += "" if is_circle else ", legs_x = {}, legs_y = {}".format(*legs)
    doubts = {
        "shape": not is_known,
        "cover": "cover" not in rebar,
        "bars": not is_checked,
        "hoops": True,
    }
    return _entry(
        "sections",
        name,
        (key for key, is_guess in doubts.items() if is_guess),
        shape='"circle"' if is_circle else '"rectangle"',
        **({"diameter": _mm(b)} if is_circle else {"b": _mm(b), "h": _mm(h)}),
        cover=_mm(rebar.get("cover", 25)),
        concrete=value_text(f"Concrete {_concrete_of(model, name)}"),
        steel=steel,
        bars=f"{{ diameter = {_diameter(rebar, 'bar', 16)}, {layout} }}",
        hoops=f"{{ {hoops}, steel = {hoop_steel} }}",
    )


def _diameter(rebar: Record, key: str, otherwise: float) -> str:
    return _mm(math.sqrt(4 * rebar[key] / math.pi) if key in rebar else otherwise)


def _columns(model: Model, storeys: list[str]) -> Iterator[str]:
    """One entry for the storeys that have the same labels with one section and height."""
    labels, groups = defaultdict(list), defaultdict(list)
    for column in sorted(model.columns, key=lambda column: storeys.index(column.storey)):
        labels[column.section, column.length, column.storey].append(column.label)
    for (section, length, storey), own in labels.items():
        groups[section, length, tuple(own)].append(storey)
    for number, ((section, length, names), own) in enumerate(groups.items(), 1):
        yield _entry(
            "columns",
            f"group {number}",
            ["section"] * (section is None) + ["clear_height", "angle", "slenderness"],
            labels=value_text(names),
            storeys=value_text(own),
            section=value_text(section or _NO_SECTION),
            clear_height=f"{_mm(length or 3000)}   # between the table's first and last station",
            angle='"0 deg"',
            slenderness="{ braced = true }",
        )
