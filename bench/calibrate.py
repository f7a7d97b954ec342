"""Fits the calibrated probable moment on column tests, and judges it one series at a time.

    python bench/calibrate.py FOLDER

FOLDER holds column-tests-rectangular.csv and column-tests-circular.csv: flexural failures from the
PEER Structural Performance Database (Berry, Parrish and Eberhard, 2004). Each test becomes a
project with its strengths as tested, and goes through the program's public interface.

The bias factor, measured over peak moment, is a power of the bars' tensile strength for rectangles
and a constant for circles: three parameters, by least squares on logarithms. A series is the tests
of one publication. The upper bound is the 95th percentile of the tests as unseen.
"""

import re
import sys
from pathlib import Path

import numpy as np

from reportgen.validation.column_tests import predict, read_tests

SPELLINGS = {"Mugumura": "Muguruma"}  # in the database's names


def axial_ratio(facts: dict[str, float]) -> float:
    area = facts["b_mm"] * facts["h_mm"] if "b_mm" in facts else np.pi * facts["D_mm"] ** 2 / 4
    return 1000 * facts["P_kN"] / (area * facts["fc_MPa"])


def read(folder: Path) -> list[dict]:
    """Each test's facts, and its measured moment over each method's and over the curve's peak."""
    found = []
    for shape in ("rectangular", "circular"):
        for test in read_tests(folder / f"column-tests-{shape}.csv")[1]:
            _, checks, refusal = predict(test)
            if refusal:
                print(f"left out {test.name}: {refusal}")
                continue
            author, year = re.match(r"(\w+)\D*(\d{4})?", test.name.split(", Model")[0]).groups()
            moments = {method: values["M_p"] for method, values in checks.items()}
            moments |= {"peak": checks["calibrated"]["M_max"]} if "calibrated" in checks else {}
            facts = {"shape": shape, "f_c": test.facts["fc_MPa"], "n": axial_ratio(test.facts)}
            facts["f_su"] = test.facts.get("fu_MPa", 1.25 * test.facts["fy_MPa"])
            facts["series"] = SPELLINGS.get(author, author), year
            found.append(facts | {name: test.measured / M for name, M in moments.items()})
    return found


def terms(tests: list[dict]) -> np.ndarray:
    rectangle = np.array([test["shape"] == "rectangular" for test in tests])
    weakness = np.log([600 / test["f_su"] for test in tests])
    return np.column_stack([rectangle, rectangle * weakness, ~rectangle])


def fit(tests: list[dict]) -> np.ndarray:
    return np.linalg.lstsq(terms(tests), np.log([test["peak"] for test in tests]))[0]


def main(folder: Path) -> None:
    every = read(folder)
    tests = [test for test in every if "peak" in test]
    for test in tests:
        others = [other for other in tests if other["series"] != test["series"]]
        test["unseen"] = test["peak"] / np.exp(terms([test]) @ fit(others)).item()
    factor, power, circles = fit(tests)
    print(f"{len(tests)} of {len(every)} tests, in {len({t['series'] for t in tests})} series")
    print(
        f"rectangles {np.exp(factor):.3f} (600 / f_su)^{power:.3f}; circles {np.exp(circles):.3f}"
    )
    print(f"upper bound {np.percentile([test['unseen'] for test in tests], 95):.3f}")

    plain = [t for t in tests if t["shape"] == "rectangular" and t["f_c"] <= 50 and t["n"] <= 0.6]
    groups = {
        "all": tests,
        "rectangles to 50 MPa and n = 0.6": plain,
        "of those, n from 0.3": [t for t in plain if t["n"] >= 0.3],
        "rectangles above 50 MPa": [t for t in tests if t["f_c"] > 50],
        "circles": [t for t in tests if t["shape"] == "circular"],
    }
    methods = (
        "unseen",
        "calibrated",
        "tbdy-2018",
        "ersoy",
        "aydemir-12",
        "aydemir-strengths",
        "moment-curvature",
    )
    for title, group in groups.items():
        print(f"\n{title}: measured over predicted")
        for method in methods:
            if ratios := [test[method] for test in group if method in test]:
                mean, deviation = np.mean(ratios), np.std(ratios, ddof=1)
                print(f"  {method:18} {len(ratios):3}: mean {mean:.3f}, CoV {deviation / mean:.3f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
