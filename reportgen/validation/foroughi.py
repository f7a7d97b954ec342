"""Damage limits: Foroughi, Jamal and Yüksel (2020)."""

from collections.abc import Iterator

from reportgen.validation.inputs import (
    column,
    grid,
    hoops,
    rectangle,
    row,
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

FOROUGHI = Chapter(
    "Damage limits: Foroughi, Jamal and Yüksel",
    "S. Foroughi, R. Jamal and S. B. Yüksel, Mühendislik Bilimleri ve Tasarım Dergisi 8(4), "
    "1042–1052, 2020.",
)
_INPUTS = (
    "400 × 400 mm, 8Ø22, Ø8 hoops with three legs each way, C30 and B420C at their expected "
    "strengths. The cover of 30 mm is ours."
)
_STRAINS = {50: 0.0143, 75: 0.0119, 100: 0.0105, 125: 0.0095, 150: 0.0087}
_MISPRINTS = {
    75: Misprint("Table 7", "0.0120", "A rounding: TBDY Eq. 5.4a gives just under 0.01195."),
    150: Misprint("Table 7", "0.0065", "The same row gives a fall of 39.1 % from 0.0143."),
}
_ROTATIONS = {  # by spacing, at N = 0, 480, 960, 1440 and 1920 kN: recomputed, and as printed
    50: ((0.0201, 0.0220, 0.0245, 0.0230, 0.0183), "0.0703 0.0572 0.0445 0.0383 0.0353"),
    100: ((0.0201, 0.0228, 0.0183, 0.0135, 0.0118), "0.0605 0.0409 0.0294 0.0252 0.0221"),
    150: ((0.0202, 0.0208, 0.0136, 0.0105, 0.0090), "0.0546 0.0312 0.0225 0.0197 0.0159"),
}
_ULTIMATE = (
    "Its φ_u appears to be the section's ultimate curvature. TBDY 5.8.1.2 takes the curvature at "
    "the GÖ strains."
)


def _run(lab: Lab, cases: dict[str, tuple[int, int]]) -> Run:
    """A column for each spacing and axial force."""
    return lab.run(
        "column.damage",
        sections={f"s{s}": rectangle(bars=grid(22), hoops=hoops(8, s)) for s, _ in cases.values()},
        columns={name: column(f"s{s}", row(N)) for name, (s, N) in cases.items()},
    )


@FOROUGHI.case("The concrete strain at collapse prevention", "Table 7.", _INPUTS)
def strains(lab: Lab) -> Iterator[Compared]:
    run = _run(lab, {f"s = {s} mm": (s, 0) for s in _STRAINS})
    for s, limit in _STRAINS.items():
        ours = run(f"s = {s} mm", direction="y")["eps_c_GO"]
        yield Compared(
            f"s = {s} mm: ε_c,GÖ", limit, ours, "", Tolerance(0.00005), _MISPRINTS.get(s)
        )


@FOROUGHI.case(
    "The plastic rotation at collapse prevention",
    "The cases of Table 5, recomputed independently by TBDY 5.8.1.2. OpenSees gives the same φ_u "
    "within 0.1 %.",
    f"{_INPUTS} The shear span is 1.5 m.",
)
def rotations(lab: Lab) -> Iterator[Compared]:
    cases = {f"s = {s} mm, N = {N} kN": (s, N) for s in _ROTATIONS for N in range(0, 1921, 480)}
    run = _run(lab, cases)
    for name, (s, N) in cases.items():
        right, printed = _ROTATIONS[s]
        slip = Misprint("Table 5", printed.split()[N // 480], _ULTIMATE)
        ours = run(name, direction="y")["theta_p_GO"]
        yield Compared(f"{name}: θ_p,GÖ", right[N // 480], ours, "rad", percent(1), slip)
    hinge = run(name := "s = 100 mm, N = 960 kN", direction="y")
    for label, symbol, expected, unit in (
        ("φ_y", "phi_y", 0.01388, "1/m"),
        ("φ_u", "phi_u", 0.1054, "1/m"),
        ("M_y", "M_y", 370.1, "kN·m"),
        ("θ_y", "theta_y", 0.01212, "rad"),
    ):
        yield Compared(f"{name}: {label}", expected, hinge[symbol], unit, percent(0.3))
