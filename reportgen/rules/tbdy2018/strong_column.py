"""The moments of the columns and beams at a joint, for TBDY Eq. 7.3."""

from typing import Literal, NamedTuple

import numpy as np

from reportgen.calc.message import say
from reportgen.calc.sheet import Incomplete, NotApplicable, Sheet
from reportgen.calc.source import STATICS
from reportgen.calc.value import Traced
from reportgen.mechanics.block import BlockSection
from reportgen.model.columns import Column
from reportgen.model.frame import columns_of
from reportgen.model.joints import SIDES, Joint
from reportgen.rules.basis import basis_of
from reportgen.rules.bending import ANGLES
from reportgen.rules.loads import need_seismic_loads
from reportgen.rules.notation import condition, equation
from reportgen.rules.registry import View, once
from reportgen.rules.sources import TBDY
from reportgen.rules.ts500.beams import apply_beam_moments, beam_moments
from reportgen.rules.ts500.block import apply_materials, block_section
from reportgen.rules.ts500.uniaxial import BlockDiagram, extreme

SENSES = (1, -1)  # of sway: to the east or north, then the other way
IS_LIGHT = condition("N_d <= 0.10 * A_c * f_ck", TBDY.clause("7.3.5.3(a)"))
COLUMN_MOMENTS = equation("sum_M_column = M_ra + M_ru", STATICS)
IS_STRONG = condition("sum_M_column >= 1.2 * sum_M_beam", TBDY.eq("7.3"))

Standing = Literal["strong", "weak", "waived", "unknown"]


class Moments(NamedTuple):
    """At one joint, in one sense of sway."""

    sense: int
    columns: float
    beams: float

    @property
    def holds(self) -> bool:
        return bool(IS_STRONG(sum_M_column=self.columns, sum_M_beam=self.beams))


def is_light(column: Column) -> bool:
    section, N = column.section, need_seismic_loads(column).N.max()
    return bool(IS_LIGHT(N_d=N, A_c=section.shape.outline.area, f_ck=section.concrete.f_ck))


@once
def _block_of(view: View[Column]) -> BlockSection:
    section, sheet = view.member.section, basis_of(view).scratch()
    apply_materials(sheet, section.concrete, section.steel)
    return block_section(sheet, section, view.analysis.deduct_bar_area)


def least_moment(
    view: View[Joint], column: Column, sense: int
) -> tuple[BlockDiagram, Traced, str | None, float]:
    """Sway compresses the leading face at a column's foot, and the other one at its head."""
    leads = (sense > 0) == (column is view.member.above)
    angle = ANGLES[view.direction] + column.angle + (0 if leads else np.pi)
    if (own := column.own_direction(view.direction)) and column.section.bends_alike(own):
        angle = ANGLES[own]
    diagram = BlockDiagram(_block_of(view.of(column, "x")), angle)
    diagram.prepare(view.frame.batch_of(column))
    return diagram, *extreme(diagram, need_seismic_loads(column), greatest=False)


@once
def moments_at(view: View[Joint]) -> list[Moments]:
    """In each sense. The joint has beams in this direction."""
    joint = view.member
    return [
        Moments(
            sense,
            sum(least_moment(view, column, sense)[-1] for column in columns_of(joint)),
            beam_moments(joint.beams_along(view.direction), view.direction, sense),
        )
        for sense in SENSES
    ]


def standing(view: View[Joint]) -> Standing:
    joint = view.member
    if not joint.beams_along(view.direction):
        return "waived"
    if not joint.above:
        return "unknown" if view.frame.lacks_column_above(joint) else "waived"
    try:
        if all(is_light(column) for column in columns_of(joint)):
            return "waived"
        return "strong" if all(one.holds for one in moments_at(view)) else "weak"
    except Incomplete:
        return "unknown"


def apply_strong_column(sheet: Sheet, view: View[Joint]) -> None:
    """Leaves both sums of the worse sense."""
    joint, direction = view.member, view.direction
    if view.design.ductility == "limited":
        raise NotApplicable("not-applicable.limited-strong-column")
    if not (beams := joint.beams_along(direction)):
        raise NotApplicable("not-applicable.no-beams")
    if view.frame.lacks_column_above(joint):
        raise Incomplete("incomplete.no-column-above", joint=joint.id)
    if not joint.above:
        raise NotApplicable("not-applicable.roof")
    if all(_decide_light(sheet, view, column) for column in columns_of(joint)):
        raise NotApplicable("not-applicable.light-columns")

    worse = min(moments_at(view), key=lambda one: round(one.columns / max(one.beams, 1), 9))
    sheet.note("note.sway-towards", side=say(f"side.{SIDES[direction][worse.sense > 0]}"))
    sheet.read_as("range-of-axial-force")
    moments = {}
    for name, column in (("M_ru", joint.below), ("M_ra", joint.above)):
        sheet.heading("aside.least-moment", column=column.id)
        aside = sheet.aside(basis_of(view.of(column)))
        apply_materials(aside, column.section.concrete, column.section.steel)
        diagram, axial, case, _ = least_moment(view, column, worse.sense)
        aside.take(N_d=axial)
        diagram.prove(aside)
        moments[name] = aside["M_r"]
        sheet.labels.setdefault("case", case or "")
    sheet.heading("aside.beams")
    apply_beam_moments(sheet, beams, direction, worse.sense)
    sheet.heading("aside.joint")
    sheet.take(**moments)
    sheet.apply(COLUMN_MOMENTS)


def _decide_light(sheet: Sheet, view: View[Joint], column: Column) -> bool:
    loads, aside = need_seismic_loads(column), sheet.aside(basis_of(view.of(column)))
    sheet.heading("aside.greatest-axial", column=column.id)
    aside.take(N_d=loads[loads.N.argmax()].N)
    return aside.decide(IS_LIGHT, "light-column")
