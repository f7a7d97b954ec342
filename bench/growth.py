"""Time and memory of loading and checking, when one thing in a project grows fourfold.

    python bench/growth.py [NAME...]

Each size runs in a fork of a process that has imported all it needs. Growth in proportion gives a
ratio of 4, or less where fixed costs count.
"""

import math
import resource
import sys
import tempfile
import time
from multiprocessing import get_context
from pathlib import Path

from reportgen.validation import inputs
from reportgen.validation.lab import Lab

ROW = inputs.row(500, 50, 50) | {"Vx": "30 kN", "Vy": "30 kN"}


def alone(section: dict | None = None, *loads: dict, **keys: object) -> dict:
    column = inputs.column("S", *(loads or [ROW])) | keys
    return {"sections": {"S": section or inputs.rectangle()}, "columns": {"C": column}}


def vertices(count: int) -> dict:
    turns = (2 * math.pi * i / count for i in range(count))
    outline = [(1000 * math.cos(turn), 1000 * math.sin(turn)) for turn in turns]
    return alone(inputs.polygon(outline, [(x, y, 26) for x in (-600, 600) for y in (-600, 600)]))


def sections(count: int) -> dict:
    return {
        "sections": {f"S{i}": inputs.rectangle(400 + i) for i in range(count)},
        "columns": {f"C{i}": inputs.column(f"S{i}", ROW) for i in range(count)},
    }


def storey(count: int) -> dict:
    """Its drift shows that it is braced, for which each column needs the loads of all."""
    places = {"labels": [f"L{i}" for i in range(count)], "storeys": ["1"]}
    drift = {"drift": "2 mm", "storey_shear": "90000 kN", "k": 1}
    return alone(slenderness=drift, **places) | {"analysis": {"whole_storeys": True}}


def demands(count: int) -> dict:
    demand = {"case": "D", "direction": "x", "plastic_rotation": "0.001 rad"}
    return alone(demands=[demand | {"N": f"{100 + i} kN"} for i in range(count)])


def combinations(count: int) -> dict:
    return alone(None, {"case": "G", "N": "500 kN"}, {"case": "Q", "N": "100 kN"}) | {
        "cases": {"G": "dead", "Q": "live"},
        "combinations": {f"U{i}": {"G": 1, "Q": 1 + i / count} for i in range(count)},
    }


GROWING = {
    "bars": (250, lambda count: alone(inputs.circle(12_000, count=count))),
    "vertices": (250, vertices),
    "sections": (50, sections),
    "storey": (250, storey),
    "rows": (2500, lambda count: alone(None, *(inputs.row(i % 900, i % 70) for i in range(count)))),
    "demands": (250, demands),
    "combinations": (2500, combinations),
}


def cost(name: str, count: int) -> tuple[float, float]:
    """Seconds, and the MB by which the peak of memory rises."""
    tables = GROWING[name][1](count)
    start, memory = time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    with tempfile.TemporaryDirectory() as folder:
        Lab(Path(folder)).run(**tables)
    risen = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - memory
    return time.process_time() - start, risen / 1024


if __name__ == "__main__":
    cost("bars", 8)
    for name in sys.argv[1:] or GROWING:
        count = GROWING[name][0]
        with get_context("fork").Pool(1, maxtasksperchild=1) as pool:
            small, large = pool.starmap(cost, [(name, count), (name, 4 * count)], chunksize=1)
        print(
            f"{name:13} {count} to {4 * count}: {large[0]:.1f} s, {large[0] / small[0]:.1f} times; "
            f"{large[1]:.0f} MB, {large[1] / small[1]:.1f} times"
        )
