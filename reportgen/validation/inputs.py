"""The tables of small projects, as plain values. Lengths are in mm, and forces in kN and kN m."""

from collections.abc import Iterable, Mapping
from typing import Any

from reportgen.readers.toml_text import header_text, pairs_text

Table = dict[str, Any]
_OF_TABLES = ("materials", "sections", "columns", "beams", "joints", "rules")


def quantity(number: float, unit: str) -> str:
    """Never with three decimals, which could be read as thousands."""
    digits = f"{number:z.12g}"
    return f"{digits}{'0' * (len(digits.partition('.')[2]) == 3)} {unit}"


def mm(length: float) -> str:
    return quantity(length, "mm")


def hoops(
    diameter: float = 10, spacing: float = 100, legs: tuple[int, int] | None = (3, 3), **more: Any
) -> Table:
    counts = {"legs_x": legs[0], "legs_y": legs[1]} if legs else {}
    return {"diameter": mm(diameter), "spacing": mm(spacing), **counts, **more}


def grid(diameter: float = 20, nx: int = 3, ny: int = 3) -> Table:
    return {"diameter": mm(diameter), "nx": nx, "ny": ny}


def bar_list(bars: Iterable[tuple[float, float, float]]) -> list[Table]:
    return [{"x": mm(x), "y": mm(y), "diameter": mm(diameter)} for x, y, diameter in bars]


def ring(points: Iterable[tuple[float, float]]) -> list[list[str]]:
    return [[mm(x), mm(y)] for x, y in points]


def _section(keys: Table) -> Table:
    return {"cover": "30 mm", "concrete": "C30", "steel": "B420C", "hoops": hoops(legs=None)} | keys


def rectangle(b: float = 400, h: float = 400, **more: Any) -> Table:
    """By default section A: 8Ø20 with centres 50 mm from the faces."""
    keys = {"shape": "rectangle", "b": mm(b), "h": mm(h), "bars": grid(), "hoops": hoops()}
    return _section(keys | more)


def circle(diameter: float = 500, count: int = 8, **more: Any) -> Table:
    bars = {"diameter": "20 mm", "count": count}
    return _section({"shape": "circle", "diameter": mm(diameter), "bars": bars} | more)


def polygon(
    vertices: Iterable[tuple[float, float]], bars: Iterable[tuple[float, float, float]], **more: Any
) -> Table:
    return _section({"shape": "polygon", "vertices": ring(vertices), "bars": bar_list(bars)} | more)


def beam(b: float = 300, top: float = 1000, bottom: float = 600, **more: Any) -> Table:
    sizes = {"b": mm(b), "h": "500 mm", "d_prime": "40 mm"}
    bars = {"top": quantity(top, "mm2"), "bottom": quantity(bottom, "mm2")}
    return {**sizes, "concrete": "C30", "steel": "B420C", **bars, **more}


def row(
    N: float = 0, Mx: float = 0, My: float = 0, case: str = "E", seismic: bool = True, **more: Any
) -> Table:
    forces = {"N": quantity(N, "kN"), "Mx": quantity(Mx, "kNm"), "My": quantity(My, "kNm")}
    return {"case": case, "seismic": seismic, **forces, **more}


def column(section: str, *loads: Table, **more: Any) -> Table:
    return {"section": section, "clear_height": "3 m", "loads": loads or None, **more}


def unfactored(f_c: str, f_y: str, k_1: float | None = None, E_s: str | None = None) -> Table:
    """Materials named "concrete" and "steel"."""
    return {
        "concrete": {"kind": "concrete", "f_ck": f_c, "gamma": 1, "k_1": k_1},
        "steel": {"kind": "steel", "f_yk": f_y, "gamma": 1, "E_s": E_s},
    }


def project_text(tables: Mapping[str, Table]) -> str:
    lines = ["format = 1"]
    for key, table in {"project": {"name": "Verification case"}, **tables}.items():
        parts = (
            {(key, n): own for n, own in table.items()} if key in _OF_TABLES else {(key,): table}
        )
        for path, own in parts.items():
            header = header_text(*path)
            lines += ["", f"[{header}]" if key == "force_tables" else header, *pairs_text(own)]
    return "\n".join([*lines, ""])
