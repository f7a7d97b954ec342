"""Seeded two-storey frames near their limits, so that about as many checks fail as pass."""

import random

from tests import builders as b


def random_project(seed):
    """As tables, with every optional input that says what is known of the building."""
    rng = random.Random(seed)
    is_existing, has_cases = rng.random() < 0.25, rng.random() < 0.5
    side, nx = rng.choice([350, 400, 500]), rng.choice([3, 4])
    hoops = b.hoops(rng.choice([8, 10, 12]), rng.choice([70, 100]), (nx, nx))
    section = rng.choice(
        [b.rectangle(side, side + 50, bars=b.grid(rng.choice([16, 20, 26]), nx, nx), hoops=hoops)]
        * 3
        + [b.circle(side + 100, hoops=b.hoops(12, 70, None))]
    )
    squash = 0.03 * side**2

    def forces(share):
        M, V = (rng.uniform(0.2, 1) * share * size for size in (side**3 / 4e5, side**2 / 1200))
        return {"Mx": M, "My": -0.6 * M, "Vx": 0.6 * V, "Vy": V}

    def loads():
        N = rng.uniform(0.05, 0.36) * squash
        if has_cases:
            rows = [b.case("G", N=N, **forces(0.2))]
            return rows + [b.case(name, N=0.1 * N, **forces(0.9)) for name in "XY"]
        rows = [b.case("1.4G", N=1.4 * N, **forces(0.3)) | {"seismic": False}]
        return rows + [
            b.case("E", at, N=N, **forces(1.2)) | {"seismic": True, "direction": "y"}
            for at in ("top", "bottom")
        ]

    def column(storey):
        demand = {"case": "P", "at": "bottom", "direction": rng.choice("xy")}
        demand |= {
            "N": f"{0.2 * squash:.0f} kN",
            "plastic_rotation": f"{rng.uniform(0, 25):.1f} mrad",
        }
        return {
            "section": "S",
            "storey": storey,
            "clear_height": f"{rng.choice([2400, 3000, 5000])} mm",
            "slenderness": {"braced": rng.random() < 0.7, "R_m": 0.5},
            "base": "fixed" if storey == "1" else None,
            "loads": loads(),
            "demands": [demand],
        }

    def joint(below, above):
        sides = dict.fromkeys(
            rng.sample(["east", "west", "north", "south"], rng.randint(1, 4)), "K"
        )
        return {"below": below, "above": above, "beams": sides, "hoops": hoops | {"legs_x": 3}}

    return {
        "project": {"name": "Random", "storeys": ["1", "2"]},
        "design": {
            "basis": "existing" if is_existing else "new",
            "ductility": rng.choice(["high", "high", "limited"]),
            "overstrength": 3,
            "S_DS": 1.2,
        },
        "analysis": {"whole_storeys": rng.random() < 0.5},
        "cases": {"G": "dead", "X": "quake-x", "Y": "quake-y"} if has_cases else None,
        "sections": {"S": section | {"exposure": "interior"}},
        "columns": {f"C{storey}": column(storey) | {"label": "A"} for storey in "12"},
        "beams": {"K": b.beam(top=rng.randint(5, 22) * 100, span="5 m")},
        "joints": {"J1": joint("C1", "C2"), "J2": joint("C2", None)},
    }
