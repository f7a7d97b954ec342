"""column.shear by TS 500 8.1: the strength of a section, and the limits on every combination."""

import numpy as np

from reportgen.calc.sheet import Incomplete, NotApplicable, Sheet
from reportgen.calc.source import GEOMETRY
from reportgen.calc.value import solved
from reportgen.mechanics import Array, Mask
from reportgen.model.columns import Column
from reportgen.model.loads import SHEAR, Load, Loads
from reportgen.model.sections import DIRECTIONS
from reportgen.model.shapes import Circle, Polygon
from reportgen.rules.basis import is_circle, legs_of, need_core
from reportgen.rules.bending import ANGLES
from reportgen.rules.loads import need_loads, size_of
from reportgen.rules.notation import equation, value_of
from reportgen.rules.registry import View, rule
from reportgen.rules.sources import OURS, TBDY, TS500
from reportgen.rules.tbdy2018.existing import apply_knowledge, is_existing, is_new
from reportgen.rules.ts500.block import CONCRETE_DESIGN_STRENGTH
from reportgen.rules.ts500.end_moments import implied_shears

CIRCLE = (equation("b_w = D", OURS), equation("d = 0.8 * D", OURS), equation("n_w = 2", OURS))
RESULTANT = equation("V_d = sqrt(V_x**2 + V_y**2)", OURS)
DEPTH = equation("d = h_s - d_p", GEOMETRY)
STRENGTHS = (
    equation(
        "f_ctd = 0.35 * sqrt(f_ck) / gamma_c", TS500.eq("3.1"), {"f_ctd": "MPa", "f_ck": "MPa"}
    ),
    equation("f_ywd = f_ywk / gamma_s", TS500.clause("6.2.5")),
    equation("A_sw = n_w * pi * d_w**2 / 4", GEOMETRY),
)
_CRACKING = "V_cr = max(0, 0.65 * f_ctd * b_w * d * (1 {} * abs(N_d) / A_c))"
_IN_N_AND_MM = {"V_cr": "N", "f_ctd": "MPa", "b_w": "mm", "d": "mm", "N_d": "N", "A_c": "mm2"}
CRACKING = {  # by whether the axial force is compression
    True: equation(_CRACKING.format("+ 0.07"), TS500.eq("8.1"), _IN_N_AND_MM),
    False: equation(_CRACKING.format("- 0.3"), TS500.eq("8.1"), _IN_N_AND_MM),
}
CONCRETE_SHARE = equation("V_c = 0.8 * V_cr", TS500.eq("8.4"))
HOOP_SHARE = equation("V_w = A_sw / s * f_ywd * d", TS500.eq("8.5"))
STRENGTH = equation("V_r = V_c + V_w", TS500.eq("8.3"))
KNOWN_STRENGTH = equation("V_r = k_kn * (V_c + V_w)", TBDY.clause("15.2.12"))
WIDER_SPACING = equation("s = max(s_end, s_mid)", GEOMETRY)
LEAST_HOOPS = equation("A_sw_min = 0.3 * (f_ctd / f_ywd) * b_w * s", TS500.eq("8.6"))
CRUSHING = equation("V_max = 0.22 * f_cd * b_w * d", TS500.eq("8.7"))


def take_web(sheet: Sheet, view: View[Column]) -> None:
    """Leaves b_w and d, and but for a circle the depth h_s."""
    section, axis = view.member.section, DIRECTIONS.index(view.direction)
    shape = section.shape
    if isinstance(shape, Circle):
        sheet.read_as("circle-in-shear")
        sheet.apply(*CIRCLE[:2])
        return
    width = (shape.h, shape.b)[axis]
    if isinstance(shape, Polygon):
        if not shape.runs_along_axes:
            raise Incomplete("incomplete.polygon-web")
        sheet.read_as("polygon-in-shear")
        width = solved(shape.web(axis), "web")
    near, far = section.reach(ANGLES[view.direction])
    levels = section.bar_centres[:, axis]
    inset = max(near - levels.max(), far + levels.min())
    sheet.take(b_w=width, h_s=(shape.b, shape.h)[axis], d_p=solved(round(inset, 9), "layout"))
    sheet.apply(DEPTH)


def apply_section(sheet: Sheet, view: View[Column]) -> None:
    section = view.member.section
    need_core(section)
    take_web(sheet, view)
    if is_circle(view):
        sheet.apply(CIRCLE[2])
    else:
        sheet.take(n_w=legs_of(section).fewest[view.direction])
    sheet.take(gamma_c=section.concrete.gamma, gamma_s=section.hoops.steel.gamma)
    sheet.apply(*STRENGTHS)
    if is_existing(view):
        apply_knowledge(sheet, view)


def apply_concrete_share(sheet: Sheet) -> None:
    sheet.apply(CRACKING[sheet["N_d"] >= 0], CONCRETE_SHARE)


def apply_strength(sheet: Sheet) -> None:
    sheet.apply(KNOWN_STRENGTH if "k_kn" in sheet else STRENGTH)


def shears(view: View[Column], forces: Array) -> Array:
    """A circle has no direction of its own, so it meets the resultant."""
    along = {direction: forces[:, component] for direction, component in SHEAR.items()}
    return np.hypot(*along.values()) if is_circle(view) else abs(along[view.direction])


def take_shear(sheet: Sheet, view: View[Column], load: Load) -> None:
    if is_circle(view):
        sheet.take(V_x=load.Vx, V_y=load.Vy)
        sheet.apply(RESULTANT)
    else:
        sheet.take(V_d=size_of(load.component(SHEAR[view.direction])))


def need_shears(view: View[Column], rows: Mask, limit: float | Array) -> None:
    """A shear that is left out counts as zero, unless the moments show it past the limit."""
    loads = view.member.loads
    if (is_blank := loads.forces[rows, SHEAR[view.direction]] == 0).any():
        implied = implied_shears(view)[rows]
        for row in np.flatnonzero(is_blank & (implied > limit)):
            case, shear = loads.case[rows][row], value_of("V_d", implied[row])
            raise Incomplete("incomplete.implied-shear", case=case, V_d=shear)


def _take_greatest(sheet: Sheet, view: View[Column], loads: Loads, usage: Array) -> Load:
    load = loads[usage.argmax()]
    sheet.labels["case"] = load.case
    take_shear(sheet, view, load)
    return load


@rule("column.shear", "ts-500-strength", by_direction=True)
def strength(sheet: Sheet, view: View[Column]) -> None:
    loads = need_loads(view.member)
    if not (loads := loads.where(rows := loads.seismic != 1)):
        raise NotApplicable("not-applicable.all-seismic")
    apply_section(sheet, view)
    sheet.apply(WIDER_SPACING, HOOP_SHARE)
    values = {name: sheet[name] for name in ("f_ctd", "b_w", "d", "A_c")}
    cracking = np.where(loads.N >= 0, *(line(N_d=loads.N, **values) for line in CRACKING.values()))
    strengths = STRENGTH(V_c=CONCRETE_SHARE(V_cr=cracking), V_w=sheet["V_w"])
    sheet.take(N_d=_take_greatest(sheet, view, loads, shears(view, loads.forces) / strengths).N)
    apply_concrete_share(sheet)
    apply_strength(sheet)
    sheet.require("V_d <= V_r", STRENGTH.source)
    need_shears(view, rows, strengths * (sheet["k_kn"] if is_existing(view) else 1))


@rule("column.shear", "ts-500-crushing", by_direction=True, when=is_new)
def crushing(sheet: Sheet, view: View[Column]) -> None:
    loads = need_loads(view.member)
    take_web(sheet, view)
    _take_greatest(sheet, view, loads, shears(view, loads.forces))
    sheet.take(gamma_c=view.member.section.concrete.gamma)
    sheet.apply(CONCRETE_DESIGN_STRENGTH, CRUSHING)
    sheet.require("V_d <= V_max", CRUSHING.source)
    need_shears(view, np.ones(len(loads), dtype=bool), sheet["V_max"])


@rule("column.shear", "minimum-hoops", by_direction=True, when=is_new)
def minimum_hoops(sheet: Sheet, view: View[Column]) -> None:
    apply_section(sheet, view)
    sheet.apply(WIDER_SPACING, LEAST_HOOPS)
    sheet.require("A_sw >= A_sw_min", LEAST_HOOPS.source)
