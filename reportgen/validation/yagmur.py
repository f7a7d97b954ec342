"""Exterior joints without hoops: Yağmur (2020)."""

from collections.abc import Iterator
from statistics import fmean

from reportgen.catalogue import catalogue
from reportgen.resources import data_rows
from reportgen.validation.inputs import (
    Table,
    beam,
    column,
    grid,
    hoops,
    mm,
    quantity,
    rectangle,
    row,
)
from reportgen.validation.lab import (
    Chapter,
    Compared,
    Lab,
    Misprint,
    Scatter,
    Tolerance,
)

YAGMUR = Chapter("Joints without hoops: Yağmur", catalogue()["reference.yagmur-2020"])
_TABLE_2 = {  # test over model: mean, least and greatest; and the mean absolute error in %
    "yagmur": (1.00, 0.53, 1.42, 18.00),
    "vollum-newman": (0.84, 0.43, 1.17, 27.98),
    "hassan-moehle": (0.77, 0.40, 1.08, 37.66),
    "tsonos": (0.85, 0.40, 2.44, 40.36),
}
_RECOMPUTED = {
    "hassan-moehle": (
        (0.91, 0.48, 1.27, 21.6),
        "The printed figures appear only with κ = 1.2 in every test. Eq. 1 makes κ depend on the "
        "axial load.",
    ),
    "tsonos": ((0.72, 0.29, 1.17, 60.0), "The printed figures could not be reproduced from Eq. 2."),
}
_MEASURES = ("mean", "least", "greatest", "mean absolute error")


def _tables(tests: dict[str, dict[str, str]]) -> Table:
    """The beam and the column both have the test's joint width."""
    tables: Table = {key: {} for key in ("materials", "sections", "columns", "beams", "joints")}
    for name, test in tests.items():
        f_c, b, h, n = (float(test[key]) for key in ("fc_MPa", "bj_mm", "hc_mm", "axial_ratio"))
        steel = {"bars": grid(10, 2, 2), "hoops": hoops(6, legs=None), "cover": "15 mm"}
        tables["materials"][name] = {"kind": "concrete", "f_ck": quantity(f_c, "MPa")}
        tables["sections"][name] = rectangle(h, b, concrete=name, **steel)
        tables["columns"][f"under {name}"] = column(name, row(n * f_c * b * h / 1e3))
        tables["beams"][name] = beam(b, h=mm(float(test["hb_mm"])), concrete=name)
        tables["joints"][name] = {
            "below": f"under {name}",
            "beams": {"east": name},
            "hoops": "none",
        }
    return tables


@YAGMUR.case(
    "Test over prediction, on 68 joints",
    "Table 2. The figures for TBDY Eq. 7.13 were computed independently.",
    "The 68 tests of Table 1, each as a joint with one beam and its strengths as tested.",
)
def statistics(lab: Lab) -> Iterator[Compared]:
    tests = {f"{t['series']} {t['specimen']}": t for t in data_rows("joint-tests.csv")}
    measured = [float(test["V_test_kN"]) for test in tests.values()]
    run = lab.run("joint.models", "joint.shear", **_tables(tests))
    for model, printed in _TABLE_2.items():
        title = catalogue()[f"rule.joint.models.part.{model}"]
        lab.scatters.append(
            Scatter(title, [run(name, model, "x")["V_n"] for name in tests], measured)
        )
        ratios = lab.scatters[-1].ratios
        error = 100 * fmean(abs(1 - 1 / ratio) for ratio in ratios)
        right, reason = _RECOMPUTED.get(model, (printed, ""))
        for i, ours in enumerate((fmean(ratios), min(ratios), max(ratios), error)):
            slip = Misprint("Table 2", f"{printed[i]:.2f}", reason) if reason else None
            unit, tolerance = ("%", Tolerance(0.05)) if i == 3 else ("", Tolerance(0.005))
            yield Compared(f"{title}: {_MEASURES[i]}", right[i], ours, unit, tolerance, slip)
    code = Scatter("TBDY Eq. 7.13", [run(name, None, "x")["V_max"] for name in tests], measured)
    lab.scatters.append(code)
    yield Compared(f"{code.method}: mean", 0.75, fmean(code.ratios), "", Tolerance(0.005))
    yield Compared(f"{code.method}: tests over-predicted", 62, sum(r < 1 for r in code.ratios))
