"""Section strength against concreteproperties, on seeded sections and loads.

    python bench/cross_check.py [COUNT]

Each case is a project file, checked through the public interface. The peer gets the same outline,
bars and design strengths, the axial force and the direction of the moment. It searches for its own
neutral axis, both depth and angle, and integrates its own mesh. Bars displace concrete in both,
since the peer knows no other way. Exit status 1 if any M_r differs by more than 0.5 %.
"""

import math
import sys
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from concreteproperties import stress_strain_profile as laws
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from scipy.optimize import brentq
from sectionproperties.pre.geometry import Geometry

from reportgen.validation import inputs
from reportgen.validation.lab import Lab

SHAPES = ("rectangle", "circle", "L", "T", "hollow")
STEELS = {"S220": 220, "B420C": 420, "B500C": 500}
TOLERANCE = 0.005


class Case(NamedTuple):
    shape: str
    region: shapely.Polygon
    bars: list[tuple[float, float, float]]
    f_ck: int
    steel: str
    N: float  # in N, from half the bars' strength in tension to 80 % of the squash load
    direction: float


def region_of(shape: str, b: float, h: float) -> shapely.Polygon:
    if shape == "circle":
        return shapely.Point(0, 0).buffer(b / 2, 32)
    cuts = {
        "rectangle": [],
        "L": [(0.45 * b, 0.4 * h, b, h)],
        "T": [(0, 0, 0.3 * b, 0.6 * h), (0.7 * b, 0, b, 0.6 * h)],
        "hollow": [(0.3 * b, 0.3 * h, 0.7 * b, 0.7 * h)],
    }
    return shapely.box(0, 0, b, h) - shapely.union_all([shapely.box(*c) for c in cuts[shape]])


def case_of(seed: int) -> Case:
    rng, shape = np.random.default_rng(seed), SHAPES[seed % len(SHAPES)]
    region, count = region_of(shape, *rng.integers(40, 101, 2) * 10.0), rng.integers(6, 13)
    track = region.buffer(-50, join_style="mitre").exterior
    places = (np.arange(count) + rng.uniform(0, 0.4, count)) / count
    points = shapely.get_coordinates(track.interpolate(places, normalized=True)).round(1)
    sizes = rng.choice([14.0, 20.0, 26.0], count)
    f_ck, steel = int(rng.choice([16, 20, 25, 30, 35, 40, 45, 50])), str(rng.choice([*STEELS]))
    pull = STEELS[steel] / 1.15 * np.pi / 4 * (sizes**2).sum()
    N = rng.uniform(-0.5 * pull, 0.8 * (0.85 * f_ck / 1.5 * region.area + pull))
    bars = [(*point, size) for point, size in zip(points.tolist(), sizes.tolist(), strict=True)]
    return Case(shape, region, bars, f_ck, steel, N, rng.uniform(0, 2 * math.pi))


def ours(case: Case) -> dict:
    _, _, b, h = case.region.bounds
    keys = {"concrete": f"C{case.f_ck}", "steel": case.steel, "cover": "20 mm"}
    listed = keys | {"bars": inputs.bar_list(case.bars), "hoops": inputs.hoops(legs=None)}
    if case.shape in ("rectangle", "circle"):
        section = inputs.circle(2 * b) if case.shape == "circle" else inputs.rectangle(b, h)
    else:
        holes = [inputs.ring(hole.coords[:-1]) for hole in case.region.interiors]
        section = inputs.polygon(case.region.exterior.coords[:-1], [], holes=holes)
    load = inputs.row(case.N / 1e3, math.cos(case.direction), math.sin(case.direction))
    with tempfile.TemporaryDirectory() as folder:
        return Lab(Path(folder)).run(
            "column.capacity",
            analysis={"minimum_eccentricity": False, "deduct_bar_area": True},
            sections={"S": section | listed},
            columns={"C": inputs.column("S", load)},
        )("C")


def peer(case: Case, guess: float) -> float:
    """M_r in kN m. Our angle only centres its search."""
    k_1 = max(0.70, min(0.85, 0.85 - 0.006 * (case.f_ck - 25)))
    block = laws.RectangularStressBlock(case.f_ck / 1.5, 0.85, k_1, 0.003)
    concrete = Concrete("concrete", 2.4e-6, laws.ConcreteLinear(30_000), "grey", block, 0.0)
    law = laws.SteelElasticPlastic(STEELS[case.steel] / 1.15, 200_000, 10)
    steel, geometry = SteelBar("steel", 7.85e-6, law, "black"), Geometry(case.region, concrete)
    for x, y, size in case.bars:
        geometry = add_bar(geometry, math.pi * size**2 / 4, steel, x, y, n=12)
    section = ConcreteSection(geometry, moment_centroid=case.region.centroid.coords[0])
    found = {}

    def across(theta: float) -> float:
        angle = (math.pi - theta) % (2 * math.pi) - math.pi  # the peer turns the other way
        found[theta] = point = section.ultimate_bending_capacity(angle, case.N)
        return point.m_y * math.cos(case.direction) - point.m_x * math.sin(case.direction)

    return found[brentq(across, guess - 0.05, guess + 0.05, xtol=1e-5)].m_xy / 1e6


def difference(seed: int) -> float:
    """NaN where the axial force cannot be carried without a moment, so that there is no M_r."""
    warnings.simplefilter("ignore")  # the peer's remarks on its own mesh
    check = ours(case := case_of(seed))
    return check["M_r"] / peer(case, check["theta"]) - 1 if "M_r" in check else math.nan


def main(count: int) -> None:
    with ProcessPoolExecutor() as executor:
        differences = np.array(list(executor.map(difference, range(count))))
    for index, shape in enumerate(SHAPES):
        own = 100 * abs(differences[index :: len(SHAPES)])
        worst = index + len(SHAPES) * np.nanargmax(own)
        print(
            f"{shape:10} {np.isfinite(own).sum()} sections, mean {np.nanmean(own):.4f} %, "
            f"worst {np.nanmax(own):.4f} % (seed {worst})"
        )
    for seed in (outliers := np.flatnonzero(~(abs(differences) <= TOLERANCE))):
        print(f"seed {seed}: {100 * differences[seed]:+.3f} %")
    sys.exit(1 if outliers.size else 0)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
