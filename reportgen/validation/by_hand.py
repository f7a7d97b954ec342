"""Calculations that share no code with the program, for cases that no paper prints."""

import math


def section_a(depth: float, concrete: float = 20, steel: float = 420 / 1.15) -> tuple[float, float]:
    """N and M of section A, in kN and kN m, for a neutral axis `depth` mm below the top."""
    block = 0.82 * depth
    forces = [(0.85 * concrete * 400 * block, 200 - block / 2)]
    for count, down in ((3, 50), (2, 200), (3, 350)):
        stress = max(-steel, min(steel, 600 * (1 - down / depth)))
        forces.append((count * 100 * math.pi * stress, 200 - down))
    return sum(F for F, _ in forces) / 1e3, sum(F * lever for F, lever in forces) / 1e6


def axial_force_in_a(top: float, curvature: float, laws: dict[str, float]) -> float:
    """In kN, over layers of 0.5 mm, by TBDY Annex 5A with the parameters in `laws`."""

    def concrete(strain: float, strength: float, peak: float, r: float) -> float:
        x = max(strain, 0) / peak
        return float(strength * x * r / (r - 1 + x**r))

    def cover(strain: float) -> float:
        left = max(0, min(1, (0.005 - strain) / 0.0015))
        return left * concrete(min(strain, 0.0035), laws["f_co"], 0.002, laws["r_co"])

    def steel(strain: float) -> float:
        to_go = max(0, min(1, (0.08 - abs(strain)) / 0.072))
        strength = laws["f_sue"] - (laws["f_sue"] - laws["f_ye"]) * to_go**2
        return max(-strength, min(strength, 200_000 * strain))

    force = sum(
        n * 100 * math.pi * steel(top - curvature * d) for n, d in ((3, 50), (2, 200), (3, 350))
    )
    for down in (0.25 + 0.5 * layer for layer in range(800)):
        strain, core = top - curvature * down, 330 * (35 < down < 365)
        force += 0.5 * core * concrete(strain, laws["f_cc"], laws["eps_cc"], laws["r_c"])
        force += 0.5 * (400 - core) * cover(strain)
    return force / 1e3
