"""Beam-column joints. They use the building's axes: east is +x and north +y."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from reportgen.calc.message import Message
from reportgen.calc.value import Traced
from reportgen.model.columns import Column, guesses_in
from reportgen.model.materials import Concrete, Steel
from reportgen.model.sections import Direction, Hoops
from reportgen.model.shapes import Circle, Rectangle

SIDES: dict[Direction, tuple[str, str]] = {"x": ("west", "east"), "y": ("south", "north")}


@dataclass(frozen=True)
class BeamBars:
    area: Traced
    groups: tuple[tuple[int, float], ...]  # count and diameter; none where only the area was given


@dataclass(frozen=True)
class Beam:
    name: str
    b: Traced
    h: Traced
    d_prime: Traced
    concrete: Concrete
    steel: Steel
    top: BeamBars
    bottom: BeamBars
    span: Traced | None


@dataclass(frozen=True)
class FramingBeam:
    side: str
    beam: Beam
    offset: Traced  # from the column's axis to the beam's, positive to the east or north
    span: Traced | None


@dataclass(frozen=True, eq=False)
class Joint:
    id: str
    below: Column
    above: Column | None
    beams: Mapping[str, FramingBeam]  # by side
    V_col: Mapping[Direction, Traced]
    hoops: Hoops | Literal["none"] | None
    is_roof: bool  # the project says so
    entry: str  # its table under [joints], which a group shares

    @cached_property
    def guesses(self) -> tuple[Message, ...]:
        """What is not yet confirmed in the materials of its beams and hoops."""
        materials = [m for one in self.beams.values() for m in (one.beam.concrete, one.beam.steel)]
        materials += [self.hoops.steel] if isinstance(self.hoops, Hoops) else []
        return guesses_in((material.name, material.unconfirmed) for material in materials)

    def beams_along(self, direction: Direction) -> list[FramingBeam]:
        return [self.beams[side] for side in SIDES[direction] if side in self.beams]

    def depth_and_width(self, direction: Direction) -> tuple[Traced, Traced] | None:
        """The column's size along a sway and across it; None for a polygon or a skew rectangle."""
        shape, own = self.below.section.shape, self.below.own_direction(direction)
        if isinstance(shape, Circle) or (isinstance(shape, Rectangle) and own):
            return (shape.b, shape.h) if own == "x" else (shape.h, shape.b)
        return None
