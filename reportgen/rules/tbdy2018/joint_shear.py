"""joint.shear: TBDY 7.5.2."""

import numpy as np

from reportgen.calc.message import say
from reportgen.calc.sheet import Incomplete, NotApplicable, OutOfRange, Sheet
from reportgen.calc.value import Traced, default, solved
from reportgen.model.columns import Column
from reportgen.model.frame import columns_of
from reportgen.model.joints import FramingBeam, Joint
from reportgen.model.loads import SHEAR
from reportgen.model.sections import DIRECTIONS, Direction
from reportgen.model.shapes import Rectangle
from reportgen.rules.basis import basis_of
from reportgen.rules.loads import size_of
from reportgen.rules.notation import condition, equation
from reportgen.rules.registry import View, rule
from reportgen.rules.sources import TBDY
from reportgen.rules.tbdy2018.existing import apply_knowledge, is_existing
from reportgen.rules.tbdy2018.joint_class import decide_confined
from reportgen.rules.tbdy2018.shear_demand import shear_demand
from reportgen.rules.tbdy2018.strong_column import least_moment
from reportgen.rules.ts500.beams import apply_beam_moments, hogs
from reportgen.rules.ts500.block import apply_materials

DEMAND = equation("V_e = 1.25 * f_yk * (A_s1 + A_s2) - V_col", TBDY.eq("7.11"))
DEMAND_OF_TWO_STEELS = equation(
    "V_e = 1.25 * (f_yk_1 * A_s1 + f_yk_2 * A_s2) - V_col", TBDY.eq("7.11")
)
NO_SECOND_BEAM = equation("A_s2 = 0", TBDY.clause("7.5.2.1"))

_FIGURE = TBDY.figure("7.10")
COVERS_THE_FACE = condition("b_w >= b_c + 2 * abs(e_b)", _FIGURE)
FULL_WIDTH = equation("b_j = b_c", _FIGURE)
REDUCED_WIDTH = (
    equation("b_1 = b_c / 2 + e_b", _FIGURE),
    equation("b_2 = b_c / 2 - e_b", _FIGURE),
    equation("b_j = min(2 * min(b_1, b_2), b_w + h_c)", _FIGURE),
)

_FITTED_IN = {"V_max": "N", "b_j": "mm", "h_c": "mm", "f_ck_j": "MPa"}
CONFINED_LIMIT = equation("V_max = 1.7 * b_j * h_c * sqrt(f_ck_j)", TBDY.eq("7.12"), _FITTED_IN)
UNCONFINED_LIMIT = equation("V_max = 1.0 * b_j * h_c * sqrt(f_ck_j)", TBDY.eq("7.13"), _FITTED_IN)

_EXISTING = TBDY.clause("15.5.2.5")
KNOWN_LIMIT = {  # by whether the joint is confined
    True: equation("V_max = k_kn * 1.7 * b_j * h_c * sqrt(f_ck_j)", _EXISTING, _FITTED_IN),
    False: equation("V_max = k_kn * 1.0 * b_j * h_c * sqrt(f_ck_j)", _EXISTING, _FITTED_IN),
}
CAPACITY_SHEAR = equation("V_col = min(sum_M_beam / l_max, 2 * M_r / l_n, V_e_col)", _EXISTING)


@rule("joint.shear", by_direction=True)
def joint_shear(sheet: Sheet, view: View[Joint]) -> None:
    joint, direction = view.member, view.direction
    if view.design.ductility == "limited" and not is_existing(view):
        raise NotApplicable("not-applicable.limited-joint")
    beams, *sizes = need_beams_and_sizes(view)
    if is_existing(view) and joint.above and direction not in joint.V_col:
        _apply_capacity_shear(sheet, view, beams)
    else:
        _take_column_shear(sheet, joint, direction)
    _apply_demand(sheet, beams)
    _apply_width(sheet, beams, *sizes)
    is_confined = decide_confined(sheet, joint)
    take_joint_concrete(sheet, joint)
    if is_existing(view):
        apply_knowledge(sheet, view)
        sheet.apply(KNOWN_LIMIT[is_confined])
    else:
        sheet.apply(CONFINED_LIMIT if is_confined else UNCONFINED_LIMIT)
    if joint.hoops == "none" and len(beams) == 1:
        sheet.note("note.exterior-without-hoops")
    if sheet["V_e"] < 0:
        raise Incomplete("incomplete.column-shear-too-large")
    if sheet["b_j"] <= 0:
        sheet.note("note.no-joint-width")
        sheet.require("b_j > 0", _FIGURE)
    if not is_existing(view):
        sheet.require("V_e <= V_max", TBDY.clause("7.5.2.2"))
    elif not sheet.require("V_e <= V_max", _EXISTING):
        sheet.note("note.brittle-joint")


def _apply_capacity_shear(sheet: Sheet, view: View[Joint], beams: list[FramingBeam]) -> None:
    """The least that the beams or either column can bring about, without hardening."""
    columns, pulled = columns_of(view.member), max(beams, beams[::-1], key=_bar_force)[0]
    if not all(column.seismic_loads for column in columns):
        sheet.note("note.no-column-shear")
        sheet.take(V_col=default(0))
        return
    top_is_pulled = len(beams) > 1 or pulled.beam.top.area >= pulled.beam.bottom.area
    sense = 1 if hogs(pulled, view.direction, 1) == top_is_pulled else -1
    sheet.read_as("existing-joint")
    sheet.heading("aside.beams")
    apply_beam_moments(sheet, beams, view.direction, sense)

    def shear_of(column: Column) -> float:
        return least_moment(view, column, sense)[-1] / column.clear_height

    weaker = min(columns, key=shear_of)
    sheet.heading("aside.least-moment", column=weaker.id)
    aside = sheet.aside(basis_of(view.of(weaker)))
    apply_materials(aside, weaker.section.concrete, weaker.section.steel)
    diagram, axial, *_ = least_moment(view, weaker, sense)
    aside.take(N_d=axial)
    diagram.prove(aside)
    sheet.heading("aside.joint")
    sheet.take(
        M_r=aside["M_r"], l_n=weaker.clear_height, l_max=max(c.clear_height for c in columns)
    )
    shears = (
        shear_demand(view.of(column, own))["V_e"]
        for column in columns
        for own in DIRECTIONS
        if column.own_direction(view.direction) in (own, None)  # both, of a skew column
    )
    sheet.take(V_e_col=solved(min(shears), "shear"))
    sheet.apply(CAPACITY_SHEAR)


def take_joint_concrete(sheet: Sheet, joint: Joint) -> None:
    concretes = [joint.below.section.concrete, *(f.beam.concrete for f in joint.beams.values())]
    sheet.read_as("joint-section")
    sheet.take(f_ck_j=min(concrete.f_ck for concrete in concretes))


def need_beams_and_sizes(view: View[Joint]) -> tuple[list[FramingBeam], Traced, Traced]:
    """The beams along the sway, and the column's depth along it and width across."""
    joint = view.member
    if not (beams := joint.beams_along(view.direction)):
        raise NotApplicable("not-applicable.no-beams")
    if not isinstance(joint.below.section.shape, Rectangle):
        raise OutOfRange("incomplete.joint-shape", column=joint.below.id)
    if (sizes := joint.depth_and_width(view.direction)) is None:
        raise OutOfRange("incomplete.skew-column", column=joint.below.id)
    return beams, *sizes


def _apply_demand(sheet: Sheet, beams: list[FramingBeam]) -> None:
    if len(beams) == 1:
        beam = beams[0].beam
        sheet.read_as("one-beam")
        sheet.take(f_yk=beam.steel.f_yk, A_s1=max(beam.top.area, beam.bottom.area))
        sheet.apply(NO_SECOND_BEAM, DEMAND)
        return
    hogging, sagging = max(beams, beams[::-1], key=_bar_force)
    sheet.note("note.sense", top=say(f"side.{hogging.side}"), bottom=say(f"side.{sagging.side}"))
    sheet.take(A_s1=hogging.beam.top.area, A_s2=sagging.beam.bottom.area)
    first, second = hogging.beam.steel.f_yk, sagging.beam.steel.f_yk
    if first == second:
        sheet.take(f_yk=first)
    else:
        sheet.take(f_yk_1=first, f_yk_2=second)
    sheet.apply(DEMAND if first == second else DEMAND_OF_TWO_STEELS)


def _bar_force(sense: list[FramingBeam]) -> float:
    hogging, sagging = sense[0].beam, sense[-1].beam
    return hogging.steel.f_yk * hogging.top.area + sagging.steel.f_yk * sagging.bottom.area


def _apply_width(sheet: Sheet, beams: list[FramingBeam], depth: Traced, width: Traced) -> None:
    def width_from(framing: FramingBeam) -> tuple[float, float]:
        values = {"h_c": depth, "b_c": width, "b_w": framing.beam.b, "e_b": framing.offset}
        for line in (FULL_WIDTH,) if COVERS_THE_FACE(**values) else REDUCED_WIDTH:
            values[line.result.name] = line(**values)
        return values["b_j"], framing.beam.b

    governing = min(beams, key=width_from)
    sheet.read_as("joint-width")
    sheet.take(h_c=depth, b_c=width, b_w=governing.beam.b, e_b=governing.offset)
    sheet.apply(*((FULL_WIDTH,) if sheet.decide(COVERS_THE_FACE, "covers") else REDUCED_WIDTH))


def _take_column_shear(sheet: Sheet, joint: Joint, direction: Direction) -> None:
    """V_col is subtracted, so wherever it is in doubt the least value is the safe one."""
    sheet.read_as("column-shear")
    shear = default(0)
    if joint.above is None:
        sheet.note("note.roof-given-shear" if direction in joint.V_col else "note.roof")
    elif direction in joint.V_col:
        shear = joint.V_col[direction]
    elif (below := _shears(joint.below, direction)) and (above := _shears(joint.above, direction)):
        shear, case, column = min(below + above, key=lambda found: found[0])
        sheet.labels["case"] = case
        sheet.note("note.least-column-shear", column=column, case=case)
    else:
        sheet.note("note.no-column-shear")
    sheet.take(V_col=shear)


def _shears(column: Column, direction: Direction) -> list[tuple[Traced, str, str]]:
    """Size, case and column of the least shear that may come from an earthquake along it."""
    if (own := column.own_direction(direction)) is None:
        return []
    loads = column.quakes or column.seismic_loads
    along, across = abs(loads.forces[:, [SHEAR[own], SHEAR["y" if own == "x" else "x"]]]).T
    is_stated = ~np.isnan(loads.direction)
    is_other = np.where(
        is_stated, loads.direction != DIRECTIONS.index(direction), (along == 0) & (across > 0)
    )
    if not (~is_other & (loads.seismic == 1) & (is_stated | (along >= across))).any():
        return []
    least = loads[np.where(is_other, np.inf, along).argmin()]
    return [(size_of(least.component(SHEAR[own])), least.case, column.id)]
