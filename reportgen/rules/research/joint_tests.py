"""The 68 tests of exterior joints without hoops that Yağmur (2020) compiled."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from reportgen.calc.steps import Overlay
from reportgen.mechanics import Array
from reportgen.resources import data_rows

_COLUMNS = {"f_ck_j": "fc_MPa", "b_j": "bj_mm", "h_c": "hc_mm", "h_b": "hb_mm", "n": "axial_ratio"}
PARAMETERS = tuple(_COLUMNS)


@cache
def joint_tests() -> dict[str, Array]:
    """By symbol, with the measured shear as V_test."""
    rows = data_rows("joint-tests.csv")
    tests = {name: np.array([float(row[key]) for row in rows]) for name, key in _COLUMNS.items()}
    return tests | {"V_test": np.array([1000 * float(row["V_test_kN"]) for row in rows])}


@dataclass(frozen=True)
class JointStrength(Overlay):
    """One model's shear stress over √f_c, in MPa, against h_b / h_c."""

    name: str
    aspect: float
    stress: float
    aspects: tuple[float, ...]
    stresses: tuple[float, ...]  # of the same joint with a deeper or shallower beam
