"""Confined concrete: Yüksel and Foroughi."""

from collections.abc import Iterator
from functools import partial

from reportgen.catalogue import catalogue
from reportgen.resources import data_rows
from reportgen.validation.inputs import (
    Table,
    circle,
    column,
    grid,
    hoops,
    rectangle,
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

YUKSEL = Chapter("Confined concrete: Yüksel and Foroughi", catalogue()["reference.yuksel-foroughi"])
_STRESS, _STRAIN = percent(0.2), Tolerance(0.0001)
_MATERIALS = "f_co = 25.5 MPa, f_yh = 420 MPa, ε_su = 0.08, 25 mm of cover."
_SHAPES = {
    "square": ("Tables 3, 4, 9 and 10", "500 × 500 mm, 3 × 3 bars with a leg at each."),
    "circle": ("Tables 5 and 6", "A circle of 565 mm, 8 bars, a spiral."),
    "rectangle": ("Tables 7 and 8", "300 × 550 mm, 3 × 4 bars with a leg at each."),
}
_IN_LINE = "The paper's own equations, and the values on either side, give the other."
_MISPRINTS = {
    ("rectangle Ø20, Ø8/100", "mander_fcc"): Misprint("Table 7", "34.63", f"One digit. {_IN_LINE}"),
    ("circle Ø20, Ø8/50", "mander_eps_cc"): Misprint(
        "Table 5", "0.0085", "Two digits are swapped: Eq. 19 gives 0.0058 from the row's f_cc."
    ),
    ("square Ø34, Ø8/50", "mander_eps_cu"): Misprint(
        "Table 9", "0.208", f"A lost zero. {_IN_LINE}"
    ),
}
_CROSSED = "The table pairs each side's pressure with the other side's b_k and a."
_COLUMNS = {  # of our data file
    "mander_fcc": ("Mander f_cc", "mander", "f_cc"),
    "mander_eps_cc": ("Mander ε_cc", "mander", "eps_cc"),
    "mander_eps_cu": ("Mander ε_cu", "mander", "eps_ccu"),
    "saatcioglu_fcc": ("Razvi f_cc", "saatcioglu-razvi", "f_cc"),
    "saatcioglu_eps_cc": ("Razvi ε_cc", "saatcioglu-razvi", "eps_cc"),
}


def _section(shape: str, bar: float, hoop: float, spacing: float) -> Table:
    return {
        "square": rectangle(500, 500, bars=grid(bar), hoops=hoops(hoop, spacing)),
        "circle": circle(565, hoops=hoops(hoop, spacing, None, spiral=True)),
        "rectangle": rectangle(300, 550, bars=grid(bar, 3, 4), hoops=hoops(hoop, spacing, (4, 3))),
    }[shape] | {"cover": "25 mm"}


def _run(lab: Lab, sections: dict[str, Table]) -> Run:
    return lab.run(
        "column.confined-concrete",
        analysis={"strengths": "characteristic", "in_place_factor": 0.85},
        sections=sections,
        columns={name: column(name) for name in sections},
    )


def _tables(shape: str, lab: Lab) -> Iterator[Compared]:
    lines = {
        "Ø{bar_mm}, Ø{hoop_mm}/{spacing_mm}".format(**line): line
        for line in data_rows("confined-concrete.csv")
        if line["shape"] == shape
    }
    sizes = ("bar_mm", "hoop_mm", "spacing_mm")
    run = _run(lab, {n: _section(shape, *(float(lines[n][k]) for k in sizes)) for n in lines})
    for name, line in lines.items():
        for key, (label, part, symbol) in _COLUMNS.items():
            misprint, printed = _MISPRINTS.get((f"{shape} {name}", key)), line.get(f"{key}_printed")
            if printed and (shape, key) == ("rectangle", "saatcioglu_fcc"):
                misprint = Misprint("Table 8", printed, _CROSSED)
            expected = float(printed if printed and not misprint else line[key])
            unit, tolerance = ("MPa", _STRESS) if printed else ("", _STRAIN)
            yield Compared(
                f"{name}: {label}", expected, run(name, part)[symbol], unit, tolerance, misprint
            )


for _shape, (_source, _inputs) in _SHAPES.items():
    YUKSEL.case(
        f"The {_shape}, by Mander and by Saatcioglu and Razvi",
        f"{_source}: strengths as printed, and strains as recomputed from the paper's equations.",
        f"{_inputs} {_MATERIALS} Each row names the bars, then the hoops and their spacing in mm.",
    )(partial(_tables, _shape))


@YUKSEL.case(
    "Steps on the way",
    "Tables 3 and 4.",
    f"The square with Ø20 bars and Ø8 hoops. {_MATERIALS}",
)
def steps(lab: Lab) -> Iterator[Compared]:
    run = _run(lab, {f"s = {s}": _section("square", 20, 8, s) for s in (50, 75, 100)})
    razvi = run("s = 50", "saatcioglu-razvi")
    copy = "The tables follow from {}. Our copy is machine-read, so the slip may be the copy's."
    power = Misprint("Eq. 25 and 28", "no legible power", copy.format("k_1 = 6.7 σ^−0.17"))
    root = Misprint("Eq. 31", "no root", copy.format("β = 0.26 √((b_k/a)(b_k/s)/σ_2)"))
    yield Compared("s = 50 mm: k_1", 6.00, razvi["k_c"], "", _STRESS, power)
    yield Compared("s = 50 mm: σ_2e", 1.912, razvi["sigma_2e"], "MPa", _STRESS, root)
    reason = (
        "With 0.10, Table 3's ε_cu would be 0.0255, not 0.0212. All its tables follow from 0.08."
    )
    eps_su = run("s = 50", "mander")["eps_suh"]
    yield Compared("ε_su of the hoops", 0.08, eps_su, misprint=Misprint("Table 1", "0.10", reason))
    kept = "The table keeps the hoop ratio of s = 50 mm at wider spacings."
    for s, strain, printed in ((50, 0.0153, ""), (75, 0.0100, "0.0130"), (100, 0.0078, "0.0118")):
        ours = run(f"s = {s}", "saatcioglu-razvi")["eps_85"]
        slip = Misprint("Table 4", printed, kept) if printed else None
        yield Compared(f"s = {s} mm: ε_85", strain, ours, "", Tolerance(0.00015), slip)
