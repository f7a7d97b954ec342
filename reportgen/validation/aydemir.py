"""The probable moment: Aydemir, Zorbozan and Noyan Alacalı (2009)."""

import math
from collections.abc import Iterator

from reportgen.catalogue import catalogue
from reportgen.validation.by_hand import section_a
from reportgen.validation.inputs import (
    Table,
    column,
    rectangle,
    row,
)
from reportgen.validation.lab import (
    Chapter,
    Compared,
    Lab,
    Run,
    percent,
)

AYDEMIR = Chapter(
    "The probable moment: Aydemir, Zorbozan and Noyan Alacalı",
    catalogue()["reference.aydemir-2009"] + " The paper plots its moments and prints none.",
)
_SECTION = "400 × 400 mm, 8Ø20 with centres 50 mm from the faces, C30 and B420C."
_EXACT = percent(0.0001)
_UNIT_N, _UNIT_M = 4800, 1920  # b h f_ck and b h² f_ck
_STRENGTHS = {"nominal": (30, 420), "ersoy": (34.5, 420), "aydemir-strengths": (34.5, 499.8)}
_TABLE_3 = {  # by a depth of the neutral axis in each band: β_1, and β_2 as factors of n², n and 1
    150: (1.15, (0.58, -0.076, 0)),
    215: (1.173, (-0.59, 0.52, -0.08)),
    245: (1.173, (-0.34, 0.62, -0.13)),
    290: (1.16, (0.24, 0.10, -0.013)),
}
_CLOSED_FORM = {0.1: (0.1188, 2.86), 0.25: (0.192, 2.92), 0.4: (0.1192, 2.92)}  # m = (ω + a) / b


def _run(lab: Lab, forces: dict[str, float], **more: Table) -> Run:
    columns = {name: column("A", row(N)) for name, N in forces.items()}
    return lab.run("column.probable-moment", sections={"A": rectangle(**more)}, columns=columns)  # type: ignore[arg-type]


@AYDEMIR.case(
    "Stress blocks at raised strengths",
    "By hand: the forces on the section with its neutral axis 180 mm deep.",
    f"{_SECTION} The strengths are f_ck and f_yk; 1.15 f_ck and f_yk; and 1.15 f_ck and 1.19 f_yk.",
)
def blocks(lab: Lab) -> Iterator[Compared]:
    forces = {part: section_a(180, *strengths) for part, strengths in _STRENGTHS.items()}
    run = _run(lab, {part: N for part, (N, _) in forces.items()})
    for part, (N, M) in forces.items():
        yield Compared(
            f"{part}, N = {N:.1f} kN: M_p", M, run(part, part, "y")["M_p"], "kN·m", _EXACT
        )


@AYDEMIR.case(
    "The paper's formulas",
    "By hand: Eq. 10 with Table 3, Eq. 11, and Eq. 12 with Table 4, on an M_r worked by hand.",
    f"{_SECTION} There is one axial force in each band of Table 3.",
)
def formulas(lab: Lab) -> Iterator[Compared]:
    run = _run(lab, {str(depth): section_a(depth)[0] for depth in _TABLE_3})
    for depth, (first, (a, b, c)) in _TABLE_3.items():
        N, M = section_a(depth)
        n, m = N / _UNIT_N, M / _UNIT_M
        ratios = {"tbdy-2018": 1.4, "aydemir-10": first + (a * n**2 + b * n + c) / m}
        ratios |= {"aydemir-11": 1.16 + (0.34 * n - 0.07) / m} if n >= 0.25 else {}
        ratios["aydemir-12"] = 1.4 + (n >= 0.25) * max(0, 0.34 * n - 0.24 * m - 0.07) / m
        for part, ratio in ratios.items():
            ours = run(str(depth), part, "y")["M_p"]
            yield Compared(f"{part}, n = {n:.3f}: M_p", ratio * M, ours, "kN·m", _EXACT)


@AYDEMIR.case(
    "The closed form of Çakıroğlu and Özer",
    "By hand: Eq. 1 to 3.",
    f"{_SECTION} k_1 = 1.2 and k_2 = 1.1 are ours: our copy lacks the figures that give them.",
)
def closed_form(lab: Lab) -> Iterator[Compared]:
    run = _run(
        lab, {str(n): n * _UNIT_N for n in _CLOSED_FORM}, closed_form={"k_1": 1.2, "k_2": 1.1}
    )
    omega = 800 * math.pi * 420 / (1.2 * 1.1 * 160_000 * 30)
    for n, (added, divisor) in _CLOSED_FORM.items():
        ours = run(str(n), "cakiroglu-ozer", "y")["M_r"]
        yield Compared(f"n = {n}: M_r", (omega + added) / divisor * _UNIT_M, ours, "kN·m", _EXACT)
