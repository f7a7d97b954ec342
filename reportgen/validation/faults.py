"""Inputs on which programs of this kind have gone wrong."""

import csv
from collections.abc import Iterator

import reportgen
from reportgen.validation.by_hand import axial_force_in_a
from reportgen.validation.inputs import (
    Table,
    bar_list,
    beam,
    column,
    grid,
    hoops,
    polygon,
    rectangle,
    row,
)
from reportgen.validation.lab import (
    Chapter,
    Compared,
    Lab,
    Tolerance,
    percent,
)
from reportgen.validation.sections import capacities

FAULTS = Chapter(
    "Inputs on which such programs have gone wrong",
    "The right results were worked out independently of this program. Unless a case says "
    "otherwise the materials are C30 and B420C at design strengths, bar centres lie 50 mm from the "
    "faces, and there is no minimum eccentricity.",
)
INDEPENDENT = "An independent calculation."
_DIGIT = Tolerance(0.05)
_A = "Section A: 400 × 400 mm, 8Ø20."
_B_BARS = [(50 + 200 * i / 3, 550.0, 25.0) for i in range(4)] + [(50, 50, 16), (250, 50, 16)]
SECTION_B = rectangle(300, 600, bars=bar_list(_B_BARS), cover="25 mm", hoops=hoops(legs=(2, 2)))


def holding(label: str, text: str, wanted: str) -> Compared:
    """The words that a text must hold."""
    return Compared(label, wanted, wanted if wanted in text else text[:120])


@FAULTS.case(
    "A skew load on an oblong section",
    f"{INDEPENDENT} A neutral axis set at 45° would pass it at 0.81.",
    "300 × 600 mm, four Ø20 along each long face, N = 1000 kN, Mx = My = 170 kN·m.",
)
def skew(lab: Lab) -> Iterator[Compared]:
    section = rectangle(300, 600, bars=grid(20, 2, 4), hoops=hoops(legs=None))
    found = capacities(lab, section, {"C": row(1000, 170, 170)})("C")
    yield Compared("M_r", 208.5, found["M_r"], "kN·m", _DIGIT)
    yield Compared("Ratio", 1.15, found["ratio"], "", Tolerance(0.005))
    yield Compared("Verdict", "fail", found["status"])


@FAULTS.case("Axial forces near and past the section's range", INDEPENDENT, _A)
def axial_range(lab: Lab) -> Iterator[Compared]:
    run = capacities(lab, rectangle(), {str(N): row(N) for N in (4000, -1000, 3000)})
    for N, symbol, limit in ((4000, "N_max", 3637.9), (-1000, "N_min", -917.9)):
        found = run(str(N))
        yield Compared(f"N = {N} kN: verdict", "fail", found["status"])
        yield Compared(f"N = {N} kN: the limit", limit, found[symbol], "kN", _DIGIT)
        yield Compared(f"N = {N} kN: M_r", "none", found.get("M_r", "none"))
    yield Compared("N = 3000 kN: M_r", 99.6, run("3000")["M_r"], "kN·m", _DIGIT)
    place = "outside" if run("3000")["c"] > 400 else "inside"
    yield Compared("N = 3000 kN: the neutral axis lies", "outside", place)


@FAULTS.case(
    "An unsymmetric section",
    INDEPENDENT,
    "Section B: 300 × 600 mm, 4Ø25 at the top and 2Ø16 at the bottom.",
)
def unsymmetric(lab: Lab) -> Iterator[Compared]:
    corners = ((0, 0), (300, 0), (300, 600), (0, 600))
    for dx, dy in ((0, 0), (-150, -300), (5e6, -7e6)):
        bars = [(x + dx, y + dy, size) for x, y, size in _B_BARS]
        section = polygon([(x + dx, y + dy) for x, y in corners], bars, cover="25 mm")
        run = capacities(lab, section, {"+": row(1000, 1), "−": row(1000, -1)})
        for sign, moment in (("+", 324.8), ("−", 425.7)):
            label = f"N = 1000 kN, corner at ({dx:.0f}, {dy:.0f}): {sign}M_r"
            yield Compared(label, moment, run(sign)["M_r"], "kN·m", _DIGIT)
    verdicts = {(0, 200): "fail", (0, -200): "pass", (-600, 0): "fail", (-600, -71.4): "fail"}
    verdicts |= {(-600, -71.6): "pass", (-600, -214.1): "pass", (-600, -214.3): "fail"}
    names = {"N = {} kN, Mx = {} kN·m".format(*load): load for load in verdicts}
    run = capacities(lab, SECTION_B, {name: row(*load) for name, load in names.items()})
    for name, moment in zip(names, (79.5, 355.2), strict=False):
        yield Compared(f"{name}: M_r", moment, run(name)["M_r"], "kN·m", _DIGIT)
    for name, load in names.items():
        yield Compared(f"{name}: verdict", verdicts[load], run(name)["status"])


@FAULTS.case("Shear under tension", "TS 500 Eq. 8.1, by hand.", f"{_A} N = −900 kN.")
def tension(lab: Lab) -> Iterator[Compared]:
    load = row(-900, seismic=False, Vy="50 kN")
    run = lab.run("column.shear", sections={"A": rectangle()}, columns={"C": column("A", load)})
    yield Compared("V_c", 0, run("C", "ts-500-strength", "y")["V_c"], "kN")


@FAULTS.case(
    "Sections that cannot be built",
    "Each must be refused, naming the bar or the edge.",
    "A 400 mm square, with one fault at a time.",
)
def impossible(lab: Lab) -> Iterator[Compared]:
    square, bar = [(0, 0), (400, 0), (400, 400), (0, 400)], (50, 50, 20)
    for label, section, words in (
        ("Two bars at one point", polygon(square, [bar, bar]), "bar 2 at (50, 50) mm overlapping"),
        ("A bar outside", polygon(square, [bar, (450, 50, 20)]), "bar 2 at (450, 50) mm outside"),
        (
            "A crossed outline",
            polygon([*square[:2], *square[:1:-1]], [bar]),
            "edge 2 crosses edge 4",
        ),
    ):
        yield holding(
            label, lab.refusal(sections={"S": section}, columns={"C": column("S")}), words
        )


@FAULTS.case(
    "Units and decimal marks",
    "By hand: 400 × 400 × √30 N is 876.4 kN, and a tonne weighs 9.80665 kN.",
    f"{_A} An unconfined joint on it, and a load, each written in several ways.",
)
def spellings(lab: Lab) -> Iterator[Compared]:
    def tables(N: str = "0 kN", **more: str) -> Table:
        return {
            "sections": {"A": rectangle()},
            "columns": {"C": column("A", row() | {"N": N}, **more)},
        }

    for text in ("30 MPa", "30000 kPa", "0.03 GPa"):
        run = lab.run(
            "joint.shear",
            materials={"own": {"kind": "concrete", "f_ck": text}},
            **tables() | {"sections": {"A": rectangle(concrete="own")}},
            beams={"K": beam(400, concrete="own")},
            joints={"J": {"below": "C", "beams": {"east": "K"}}},
        )
        yield Compared(f"f_ck = “{text}”: V_max", 876.4, run("J", None, "x")["V_max"], "kN", _DIGIT)
    forces = dict.fromkeys(("100 tf", "100 tonf", "100 t", "100 ton"), 980.7)
    for text, N in (forces | dict.fromkeys(("1.250,5 kN", "1,250.5 kN"), 1250.5)).items():
        ours = lab.run("column.axial", **tables(text))("C", "ts-500")["N_d"]
        yield Compared(f"N = “{text}”", N, ours, "kN", _DIGIT)
    zone = lab.run("column.hoops", **tables(clear_height="2,5 m"))("C", "end-zone-length")
    yield Compared("A height of “2,5 m”", 2500, zone["l_n"], "mm")
    for text in ("1,250 kN", "1.250 kN"):
        yield holding(f"N = “{text}” is refused", lab.refusal(**tables(text)), "1.25 or 1250")
    settled = lab.run(
        "column.axial", project={"name": "T", "decimal_mark": ","}, **tables("1.250 kN")
    )
    yield Compared("“1.250 kN” with a decimal comma", 1250, settled("C", "ts-500")["N_d"], "kN")
    yield Compared("“0.008 rad”", "accepted", lab.refusal(**tables(angle="0.008 rad")))


@FAULTS.case(
    "One decimal mark for a whole table",
    "A table that has 0,5 in one cell means 1250 by 1.250 in another.",
    f"{_A} A force table with the rows G;1.250 and Q;0,5.",
)
def table_mark(lab: Lab) -> Iterator[Compared]:
    lab.add_file("forces.csv", "column;case;N [kN]\nC;G;1.250\nC;Q;0,5\n")
    tables = {"sections": {"A": rectangle()}, "columns": {"C": column("A")}}
    run = lab.run("column.axial", **tables, force_tables={"file": "forces.csv"})
    yield Compared("The greater N", 1250, run("C", "ts-500")["N_d"], "kN")


@FAULTS.case(
    "A moment-curvature curve under a high axial force",
    "The axial force at each point of moment-curvature.csv is summed again over 800 layers. The "
    "limits are those of TBDY 5.8.1.",
    f"{_A} Ø10 hoops at 100 mm with three legs each way, expected strengths, N = 0.4 A_c f_ck.",
)
def curve(lab: Lab) -> Iterator[Compared]:
    run = lab.run(
        "column.damage", sections={"A": rectangle()}, columns={"C": column("A", row(1920))}
    )
    reportgen.build(run.results, lab.folder, formats=["html"], detail="summary")
    lines = (lab.folder / "moment-curvature.csv").read_text("utf-8-sig").splitlines()
    points, laws = [p for p in csv.DictReader(lines) if p["direction"] == "y"], run("C", None, "y")
    named = {point["point"]: point for point in points}
    past = "yes" if float(named["end"]["eps_core"]) > 0.005 else "no"
    yield Compared("It goes on past the loss of cover", "yes", past)
    planes = [(float(point["eps_face"]), float(point["phi [1/m]"]) / 1e3) for point in points]
    farthest = max(
        (axial_force_in_a(*plane, laws) for plane in planes), key=lambda N: abs(N - 1920)
    )
    yield Compared("N, at the point farthest from equilibrium", 1920, farthest, "kN", percent(0.2))
    for level, place in (("SH", "eps_face"), ("KH", "eps_core"), ("GO", "eps_core")):
        limit, ours = laws[f"eps_c_{level}"], float(named[level][place])
        yield Compared(f"The concrete strain at {level}", limit, ours, "", percent(0.001))
