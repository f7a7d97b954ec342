"""Text to quantity and back. Everywhere else a value is a float in N, mm and rad."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache

import pint
from pint.util import UnitsContainer

from reportgen import limits


class QuantityError(ValueError):
    """Text that is not the quantity asked for. The message says what was expected."""


_FORCE_SHOWN = ContextVar("force_shown", default="kN")


@contextmanager
def showing(system: str) -> Iterator[None]:
    """Stresses stay in MPa in either system, since the codes' formulas are written in it."""
    token = _FORCE_SHOWN.set("tf" if system == "tf" else "kN")
    try:
        yield
    finally:
        _FORCE_SHOWN.reset(token)


def shown(unit: str) -> str:
    return unit.replace("kN", _FORCE_SHOWN.get())


@dataclass(frozen=True)
class Kind:
    """What a value measures, and how it leaves the program."""

    noun: str
    unit: str  # in results
    decimals: int  # the most that a report prints, unless a line needs more
    example: str = ""
    shown_in: str = ""  # in reports, where that differs from `unit`

    @property
    def display_unit(self) -> str:
        return shown(self.shown_in or self.unit)


NUMBER = Kind("a number", "", 6, "1.5")
RATIO = Kind("a ratio of demand to limit", "", 3)
STRAIN = Kind("a strain", "", 6, "0.008")
LENGTH = Kind("a length", "mm", 2, '"400 mm"')
AREA = Kind("an area", "mm2", 1, '"603 mm2"')
FORCE = Kind("a force", "kN", 2, '"1650 kN"')
MOMENT = Kind("a moment", "kN*m", 2, '"260 kNm"')
STRESS = Kind("a stress", "MPa", 3, '"30 MPa"')
ANGLE = Kind("an angle", "rad", 2, '"90 deg"', shown_in="deg")
ROTATION = Kind("a rotation", "rad", 6, '"0.008 rad"')
INERTIA = Kind("a second moment of area", "mm4", 0)
VOLUME = Kind("an inertia over a length", "mm3", 0)
LINE_LOAD = Kind("a force over a length", "kN/m", 2)
STIFFNESS = Kind("a bending stiffness", "kN*m2", 1)
CURVATURE = Kind("a curvature", "1/m", 6, '"0.05 1/m"')
KINDS = (
    *(NUMBER, LENGTH, AREA, FORCE, MOMENT, STRESS, ROTATION, CURVATURE),
    *(INERTIA, VOLUME, LINE_LOAD, STIFFNESS),
)

# pint's own registry reads kNm as a yarn count, t as a mass and ton as the short ton. This one
# holds only what a structural engineer means: a mass unit is its weight.
_FORCES = {
    "N": "[force]",
    "daN": "10 N",
    "kN": "1000 N",
    "MN": "1000 kN",
    "kgf": "9.80665 N",
    "tf": "1000 kgf",
    "lbf": "0.45359237 kgf",
    "kip": "1000 lbf",
}
_LENGTHS = {"mm": "[length]", "cm": "10 mm", "m": "1000 mm", "inch": "25.4 mm", "ft": "12 inch"}
_STRESSES = {
    "MPa": "N / mm ** 2",
    "Pa": "MPa / 1e6",
    "kPa": "1000 Pa",
    "GPa": "1000 MPa",
    "psi": "lbf / inch ** 2",
    "ksi": "1000 psi",
}
_ANGLES = {"rad": "[]", "mrad": "rad / 1000", "deg": f"{math.pi / 180!r} rad"}
_FRACTIONS = {"percent": "0.01", "permille": "0.001"}
_DEFINITIONS = _FORCES | _LENGTHS | _STRESSES | _ANGLES | _FRACTIONS
_SPELLINGS = {name.lower(): name for name in _DEFINITIONS} | {
    **dict.fromkeys(["t", "ton", "tons", "tonf", "tonne"], "tf"),
    **dict.fromkeys(["°", "degree", "degrees"], "deg"),
    **dict.fromkeys(["lb", "lbs"], "lbf"),
    **{"kg": "kgf", "kips": "kip", "in": "inch", "%": "percent", "‰": "permille"},
}

_QUANTITY = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?\d(?:[\d.,']| (?=\d{3}(?!\d)))*)"
    r"(?P<exponent>[eE][-+]?\d{1,3})? ?(?P<unit>.*)",
    re.ASCII,
)
_FACTOR = re.compile(r"([A-Za-z°%‰]+)(?:\^?(-?[1-4]))?")
_POWERS = str.maketrans("234", "²³⁴")
_TYPOGRAPHY = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "‒": "-",
        "‐": "-",
        "‑": "-",
        "⁻": "-",
        "¹": "1",
        "²": "2",
        "³": "3",
        "º": "°",
    }
)


@cache
def _registry() -> "pint.UnitRegistry[float]":
    return pint.UnitRegistry([f"{name} = {value}" for name, value in _DEFINITIONS.items()])


def _named_units(word: str) -> list[str]:
    """The unit that a word spells, or the force and length run together in it, as in kNm."""
    lower = word.lower()
    if lower.startswith("mn") and not word.startswith("M"):
        raise KeyError(word)  # mN is not MN
    if lower in _SPELLINGS:
        return [_SPELLINGS[lower]]
    for cut in range(1, len(lower)):
        force, length = _SPELLINGS.get(lower[:cut], ""), _SPELLINGS.get(lower[cut:], "")
        if force in _FORCES and length in _LENGTHS:
            return [force, length]
    raise KeyError(word)


@cache
def _powers(unit: str) -> UnitsContainer:
    """A unit as typed, as powers of known units. Raises KeyError for any other text."""
    above, slash, below = unit.replace("**", "^").partition("/")
    if slash and not below.strip():
        raise KeyError(unit)
    powers = UnitsContainer()
    for side, sign in (("" if above.strip() == "1" else above, 1), (below, -1)):
        for factor in filter(None, re.split(r"[ *.·⋅×]|-(?!\d)", side)):
            if not (match := _FACTOR.fullmatch(factor)):
                raise KeyError(factor)
            *leading, last = _named_units(match[1])
            for name in leading:
                powers *= UnitsContainer({name: sign})
            powers *= UnitsContainer({last: sign * int(match[2] or 1)})
    if any(power not in range(-4, 5) for power in powers.values()):
        raise KeyError(unit)
    return powers


@cache
def scale(unit: str) -> float:
    """The size of a unit in N, mm and rad."""
    return float(_registry().Quantity(1.0, _powers(unit)).to_root_units().magnitude)


@cache
def dimension(unit: str) -> UnitsContainer:
    return _registry().get_dimensionality(_powers(unit))


def label(unit: str) -> str:
    """A unit as it is printed."""
    return unit.replace("1/m", "m⁻¹").replace("*", "·").replace("deg", "°").translate(_POWERS)


def _plain_digits(digits: str, decimal_mark: str) -> str | None:
    """The digits without grouping, or None if they cannot be read with this decimal mark."""
    whole, _, fraction = digits.partition(decimal_mark)
    grouped = re.fullmatch(r"[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*", whole)
    if (grouped or re.fullmatch(r"\d*", whole)) and re.fullmatch(r"\d*", fraction):
        return f"{re.sub(r'[^0-9]', '', whole) or 0}.{fraction or 0}"
    return None


def _number(digits: str, exponent: str, decimal_mark: str | None) -> float:
    readings = {
        mark: float(plain + exponent) for mark in ".," if (plain := _plain_digits(digits, mark))
    }
    if not readings:
        raise QuantityError("a number such as 1250.5, 1250,5, 1,250.5 or 1.250,5")
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if exponent:  # nobody groups thousands before an exponent
        return min(readings.values())
    if decimal_mark:
        return readings[decimal_mark]
    small, large = sorted(readings.values())
    raise QuantityError(
        f"a number with one reading: {digits} is ambiguous, either {small:g} or {large:g}. "
        'Write the one you mean, or set decimal_mark = "." or "," under [project]'
    )


def parse_number(text: str, decimal_mark: str | None) -> float | None:
    """A bare number with that mark. Without one, a number that reads the same with either."""
    match = len(text) <= limits.QUANTITY and _QUANTITY.fullmatch(text.translate(_TYPOGRAPHY))
    if not match or match["unit"]:
        return None
    plain = (_plain_digits(match["digits"], mark) for mark in decimal_mark or ".,")
    readings = {float(match["sign"] + one + (match["exponent"] or "")) for one in plain if one}
    return readings.pop() if len(readings) == 1 and math.isfinite(max(readings)) else None


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit, as text. Without a number, it is all taken for a unit."""
    plain = " ".join(text.translate(_TYPOGRAPHY).split())
    match = _QUANTITY.fullmatch(plain)
    return (plain[: match.start("unit")].strip(), match["unit"]) if match else ("", plain)


def kind_of(unit: str) -> Kind:
    for kind in KINDS:
        with suppress(QuantityError):
            parse_quantity(f"1 {unit}", kind)
            return ANGLE if kind == ROTATION and "deg" in _powers(unit) else kind
    known = ", ".join(f'"{kind.unit}"' for kind in KINDS)
    raise QuantityError(f"a unit of the same kind as one of {known}")


def parse_quantity(text: str, kind: Kind, decimal_mark: str | None = None) -> float:
    """Read text such as "1.250,5 kN". `decimal_mark` settles "1.250 kN" and nothing else."""
    wanted = f"{kind.noun} such as {kind.example}"
    match = _QUANTITY.fullmatch(" ".join(text.translate(_TYPOGRAPHY).split()))
    if not match or len(match[0]) > limits.QUANTITY:
        raise QuantityError(wanted)
    unit = match["unit"]
    if kind.unit and not unit:
        raise QuantityError(f"{kind.noun} with its unit, such as {kind.example}")
    try:
        names = set(_powers(unit))
    except KeyError:
        raise QuantityError(f'{wanted}; "{unit}" is not a known unit') from None
    # Angles and percentages have no dimension, so pint alone cannot tell them apart.
    wrong_angle = bool(names & _ANGLES.keys()) != (kind.unit == "rad") and kind != CURVATURE
    wrong_fraction = bool(names & _FRACTIONS.keys()) and bool(kind.unit)
    if dimension(unit) != dimension(kind.unit) or wrong_angle or wrong_fraction:
        raise QuantityError(f'{wanted}; "{unit}" is not a unit of {kind.noun}')
    value = _number(match["digits"], match["exponent"] or "", decimal_mark) * scale(unit)
    if not math.isfinite(value):
        raise QuantityError(wanted)
    # Rounding makes "0.3 m" and "300 mm" the same float.
    return float(f"{match['sign']}{value:.14g}")
