"""Concrete and reinforcing steel, and the classes that are built in."""

from dataclasses import dataclass

from reportgen.calc.value import Origin, Traced, default

GAMMA_CONCRETE = default(1.5)  # TS 500 6.2.5
GAMMA_STEEL = default(1.15)
STEEL_MODULUS = default(200_000)
HARDENING_RATIO = 1.25  # the middle of the range of f_su / f_sy in TBDY Table 5A.1


@dataclass(frozen=True)
class Concrete:
    name: str
    f_ck: Traced
    gamma: Traced
    cores: tuple[Traced, ...] = ()  # the strengths that gave f_ck, in an existing building
    unconfirmed: tuple[str, ...] = ()  # keys whose values are guesses
    k_1: Traced | None = None  # the block's depth factor, where it is another code's


@dataclass(frozen=True)
class Steel:
    name: str
    f_yk: Traced
    f_su: Traced
    eps_sh: Traced
    eps_su: Traced
    gamma: Traced = GAMMA_STEEL
    E_s: Traced = STEEL_MODULUS
    ribbed: bool = True
    grade: str | None = None
    carbon_equivalent: Traced | None = None
    unconfirmed: tuple[str, ...] = ()


def _concrete(f_ck: int) -> Concrete:
    return Concrete(f"C{f_ck}", Traced(f_ck, Origin("table", f"C{f_ck}")), GAMMA_CONCRETE)


def _steel(name: str, f_yk: float, hardening: float, eps_sh: float, eps_su: float) -> Steel:
    origin = Origin("table", name)
    return Steel(
        name,
        f_yk=Traced(f_yk, origin),
        f_su=Traced(hardening * f_yk, origin),
        eps_sh=Traced(eps_sh, origin),
        eps_su=Traced(eps_su, origin),
        ribbed=name != "S220",
        grade=name,
    )


CONCRETES = {c.name: c for c in map(_concrete, (16, 18, *range(20, 61, 5), 70, 80))}
STEELS = {  # TBDY Table 5A.1
    steel.name: steel
    for steel in (
        _steel("S220", 220, 1.20, 0.011, 0.12),
        _steel("S420", 420, HARDENING_RATIO, 0.008, 0.08),
        _steel("B420C", 420, HARDENING_RATIO, 0.008, 0.08),
        _steel("B500C", 500, HARDENING_RATIO, 0.008, 0.08),
    )
}
