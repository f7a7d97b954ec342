"""Section strength: Akpınar and Bingöl (2021), and StructurePoint's examples."""

import math
from collections.abc import Iterator

from reportgen.units import scale
from reportgen.validation.inputs import (
    Table,
    bar_list,
    column,
    grid,
    hoops,
    rectangle,
    row,
    unfactored,
)
from reportgen.validation.lab import (
    Chapter,
    Compared,
    Lab,
    Misprint,
    Run,
    Tolerance,
    percent,
)

AKPINAR = Chapter(
    "Biaxial bending: Akpınar and Bingöl",
    "E. Akpınar and E. Bingöl, European Journal of Science and Technology 32, 917–927, 2021, "
    "doi 10.31590/ejosat.1043708.",
)
STRUCTUREPOINT = Chapter(
    "Section strength: StructurePoint",
    "StructurePoint's design examples for ACI 318-19, 2022. They are known through third-party "
    "transcriptions, whose values were recomputed independently.",
)
_CLOSE = percent(0.1)
_NAMED = {"concrete": "concrete", "steel": "steel", "cover": "15 mm", "hoops": hoops(legs=None)}
_TABLE_3_3 = {  # N, Mx and My, by c
    600: (4861.2, 176.1, 119.0),
    475: (3594.1, 323.1, 156.4),
    375: (2411.9, 364.9, 167.3),
    325: (1836.5, 341.3, 164.9),
    300: (1542.8, 320.1, 163.3),
    200: (518.1, 203.2, 138.0),
}
_SENSES = {"+Mx": (1, 0), "−Mx": (-1, 0), "+My": (0, 1), "Mx = My": (1, 1)}
_UNSYMMETRIC = {
    0: (234.7, 222.8, 147.0, 186.3),
    2000: (548.0, 543.5, 335.9, 365.1),
    4000: (414.8, 426.3, 264.6, 301.9),
}
_UNIAXIAL = {957.4: 261.33, 649.1: 338.54, 416.8: 385.81, 190.7: 318.61, 0: 237.73}
_KIP, _KIP_FT = scale("kip") / scale("kN"), scale("kip*ft") / scale("kN*m")


def capacities(
    lab: Lab, section: Table, loads: dict[str, Table], deduct: bool = False, **tables: Table
) -> Run:
    """A column for each load, with no minimum eccentricity."""
    return lab.run(
        "column.capacity",
        analysis={"minimum_eccentricity": False, "deduct_bar_area": deduct},
        **tables,
        sections={"S": section},
        columns={name: column("S", load) for name, load in loads.items()},
    )


@AKPINAR.case(
    "A square section with its neutral axis at 30°",
    "Table 3.3.",
    "500 × 500 mm, 4Ø20 with centres 35 mm from the faces, f_c = 25 MPa, f_y = 420 MPa, no "
    "material factors. The program is given each N and the direction of its moment.",
)
def square(lab: Lab) -> Iterator[Compared]:
    loads = {f"c = {c}": row(*forces) for c, forces in _TABLE_3_3.items()}
    section = rectangle(500, 500, bars=grid(20, 2, 2), **_NAMED)
    run = capacities(lab, section, loads, materials=unfactored("25 MPa", "420 MPa"))
    for c, (N, Mx, My) in _TABLE_3_3.items():
        found = run(f"c = {c}")
        yield Compared(f"N = {N} kN: Mx", Mx, found["M_xr"], "kN·m", _CLOSE)
        yield Compared(f"N = {N} kN: My", My, found["M_yr"], "kN·m", _CLOSE)
        yield Compared(f"N = {N} kN: c", c, found["c"], "mm", _CLOSE)
        yield Compared(f"N = {N} kN: angle", 30, math.degrees(found["theta"]), "°", Tolerance(0.05))
    yield Compared("Squash load", 5840, found["N_max"], "kN", _CLOSE)
    slip = Misprint("Table 3.3", "−527.5", "4 × 314.16 mm² × 420 MPa is 527.8 kN.")
    yield Compared("Tension limit", -527.8, found["N_min"], "kN", Tolerance(0.05), slip)


@AKPINAR.case(
    "An unsymmetric section",
    "The paper only plots this section (Table 3.4). The values were computed independently.",
    "400 × 600 mm with 10Ø16: four on each short face, and two 265 mm from the bottom, all with "
    "centres 35 mm from the faces. The materials are those of the square.",
)
def unsymmetric(lab: Lab) -> Iterator[Compared]:
    places = [(x, y) for x in (35, 145, 255, 365) for y in (35, 565)] + [(35, 265), (365, 265)]
    section = rectangle(400, 600, bars=bar_list((x, y, 16) for x, y in places), **_NAMED)
    loads = {f"N = {N} kN, {s}": row(N, *_SENSES[s]) for N in _UNSYMMETRIC for s in _SENSES}
    run = capacities(lab, section, loads, materials=unfactored("25 MPa", "420 MPa"))
    moments = (moment for own in _UNSYMMETRIC.values() for moment in own)
    for name, moment in zip(loads, moments, strict=True):
        yield Compared(f"{name}: M_r", moment, run(name)["M_r"], "kN·m", _CLOSE)


def _in_inches(b: float, h: float, places: list[tuple[float, float]], area: float) -> Table:
    bars = ((25.4 * x, 25.4 * y, 25.4 * math.sqrt(4 * area / math.pi)) for x, y in places)
    return rectangle(25.4 * b, 25.4 * h, bars=bar_list(bars), **_NAMED)


@STRUCTUREPOINT.case(
    "The interaction diagram of a tied column",
    "The example's nominal strengths.",
    "16 × 16 in, 4.00 in² at 2.5 in from each of two faces, f_c = 5 ksi, f_y = 60 ksi, "
    "E_s = 29,000 ksi, k_1 = 0.80, no material factors. Bars displace concrete.",
)
def uniaxial(lab: Lab) -> Iterator[Compared]:
    section = _in_inches(16, 16, [(x, y) for x in (2.5, 6.17, 9.83, 13.5) for y in (2.5, 13.5)], 1)
    loads = {f"N = {N} kip": row(N * _KIP, 1) for N in _UNIAXIAL}
    materials = unfactored("5 ksi", "60 ksi", 0.80, "29000 ksi")
    run = capacities(lab, section, loads, deduct=True, materials=materials)
    yield Compared("Squash load", 1534.0, run("N = 0 kip")["N_max"] / _KIP, "kip", _CLOSE)
    for name, moment in zip(loads, _UNIAXIAL.values(), strict=True):
        yield Compared(f"{name}: M", moment, run(name)["M_r"] / _KIP_FT, "kip·ft", _CLOSE)


@STRUCTUREPOINT.case(
    "A column in biaxial bending",
    "The example's nominal strengths.",
    "16 × 20 in, 3 × 4 bars of 0.79 in² at 2.5 in, f_c = 6 ksi, f_y = 60 ksi, E_s = 29,000 ksi, "
    "k_1 = 0.75, no material factors, N = 425.37 kip. Bars displace concrete.",
)
def biaxial(lab: Lab) -> Iterator[Compared]:
    places = [(x, y) for x in (2.5, 8, 13.5) for y in (2.5, 7.5, 12.5, 17.5)]
    section = _in_inches(16, 20, [(x, y) for x, y in places if x != 8 or y in (2.5, 17.5)], 0.79)
    loads = {"C": row(425.37 * _KIP, 321.28 * _KIP_FT, 200.64 * _KIP_FT)}
    materials = unfactored("6 ksi", "60 ksi", 0.75, "29000 ksi")
    found = capacities(lab, section, loads, deduct=True, materials=materials)("C")
    yield Compared("Mx", 321.28, found["M_xr"] / _KIP_FT, "kip·ft", _CLOSE)
    yield Compared("My", 200.64, found["M_yr"] / _KIP_FT, "kip·ft", _CLOSE)
