"""column.damage: every demand of a direction, at its axial force and in both senses."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.calc.message import Message, say
from reportgen.calc.sheet import Incomplete, OutOfRange, Sheet
from reportgen.calc.source import STATICS
from reportgen.calc.value import Traced, solved
from reportgen.mechanics.fibres import Bent
from reportgen.mechanics.moment_curvature import Limit, axial_range
from reportgen.model.columns import Column, Demand
from reportgen.model.sections import DIRECTIONS
from reportgen.rules.basis import need_core
from reportgen.rules.bending import GoverningHinge, Hinge, Profiles, senses
from reportgen.rules.curve_proof import prove_bars, prove_points
from reportgen.rules.loads import row_name
from reportgen.rules.notation import equation
from reportgen.rules.registry import View, once, rule
from reportgen.rules.sources import TBDY, TS500
from reportgen.rules.tbdy2018.demands import (
    LEVELS,
    MEASURES,
    ZONES,
    gives_curvature,
    measure_of,
    reduce_limits,
    require_demand,
)
from reportgen.rules.tbdy2018.existing import is_existing
from reportgen.rules.tbdy2018.hinge import Bending, apply_hinge, apply_laws, has_yield_point
from reportgen.rules.tbdy2018.hoops import apply_zone_length, take_end_zone_spacing
from reportgen.rules.tbdy2018.shear import is_brittle
from reportgen.rules.tbdy2018.shear_demand import shear_demand
from reportgen.rules.tbdy2018.strain_limits import apply_strain_limits
from reportgen.rules.ts500.shear import take_web

WIDER_SPACING = equation("s = max(s_end, s_mid)", TBDY.eq("5.4d"))
_SHEAR = TBDY.clause("15.7.1.4")
SHEAR_FACTOR = (
    equation("f_ctm = 0.35 * sqrt(f_ck)", TS500.eq("3.1"), {"f_ctm": "MPa", "f_ck": "MPa"}),
    equation("r_v = V_e / (b_w * d * f_ctm)", _SHEAR),
    equation("k_v = max(0.5, min(1, 1 - 0.5 * (r_v - 0.65) / 0.65))", _SHEAR),
)
_MOST_FORCES = 12  # at which a demand with none of its own is tried
_WEAKENED = 0.8  # of the peak moment
_ENDS = {
    "concrete": "note.ends-in-concrete",
    "steel": "note.ends-in-steel",
    "axial": "note.ends-in-axial",
}


class _Sense(NamedTuple):
    bending: Bending
    bent: Bent
    hinges: dict[float, Hinge]
    face: str | None  # that it compresses, where the two senses differ


class _Case(NamedTuple):
    demand: Demand | None
    axial: Traced | None
    row: str | None  # the load case that gave the axial force
    sense: _Sense | None = None

    @property
    def hinge(self) -> Hinge | None:
        return self.sense.hinges.get(self.axial) if self.sense and self.axial is not None else None


class _Trial(NamedTuple):
    case: _Case
    sheet: Sheet
    stop: Incomplete | None

    @property
    def zone(self) -> int:
        return ZONES.index(self.sheet.labels["zone"]) if "zone" in self.sheet.labels else -1

    @property
    def severity(self) -> tuple[bool, bool, float, int, float]:
        """Between equals, the hinge that can turn the least. Noise in a ratio decides nothing."""
        worst, hinge = self.sheet.governing, self.case.hinge
        fails = bool(worst and not worst.holds)
        ratio = round(worst.ratio, 9) if worst and worst.ratio is not None else 1e9 * fails
        limit = hinge.values.get("theta_p_GO", 0) if hinge else 0
        return fails, bool(self.stop), ratio, self.zone, -round(limit, 9)


@rule("column.damage", by_direction=True)
def damage(sheet: Sheet, view: View[Column]) -> None:
    """15.4.13 lowers the yield stress for the moment alone. It must not raise a limit."""
    if not (view.member.lap_ratio and view.member.demands):
        _damage(sheet, view)
        return
    slipping, holding = sheet.scratch(), sheet.scratch()
    holding.note("note.full-yield-governs")
    holding.restate("f_yk", sheet["f_yk_0"])
    both = []
    for own in (slipping, holding):
        try:
            _damage(own, view)
            both.append(_Trial(_Case(None, None, None), own, None))
        except Incomplete as stop:
            both.append(_Trial(_Case(None, None, None), own, stop))
    worst, deepest = max(both, key=lambda t: t.severity), max(both, key=lambda t: t.zone)
    sheet.adopt(worst.sheet)
    if stopped := next((trial.stop for trial in both if trial.stop), None):
        raise stopped
    sheet.labels |= {
        key: text for t in both for key, text in t.sheet.labels.items() if key == "ends"
    }
    sheet.labels |= {"zone": ZONES[deepest.zone]} if deepest.zone >= 0 else {}


def _damage(sheet: Sheet, view: View[Column]) -> None:
    column = view.member
    need_core(column.section)
    demands = [demand for demand in column.demands if demand.direction == view.direction]
    _take_spacing(sheet, view, demands)
    apply_strain_limits(sheet, column.section, view.analysis)
    cases = _with_senses(sheet, view, list(_cases(column, demands)))
    brittle = is_existing(view) and _apply_shear_factor(sheet, view)

    trials = sorted((_try(sheet, view, c) for c in cases), key=lambda t: t.severity, reverse=True)
    if len(demands) > 1:
        _tabulate_demands(sheet, trials)
    worst = trials[0].case
    _work(sheet, view, worst, with_proof=True)
    if worst.hinge:
        hinges = dict.fromkeys(trial.case.hinge for trial in trials)
        values = {name: float(value.number) for name, value in sheet.values.items()}
        sheet.show(GoverningHinge(tuple(filter(None, hinges)), values))
    if brittle:
        sheet.find(False, say("finding.brittle"), TBDY.clause("15.5.2.2"))
        sheet.labels["zone"] = "collapse"
    else:
        _conclude(sheet, column, trials)


def _apply_shear_factor(sheet: Sheet, view: View[Column]) -> bool:
    """Leaves k_v, and says whether the column is brittle."""
    aside = sheet.aside()
    aside.take(V_e=solved(shear_demand(view)["V_e"], "shear"))
    take_web(aside, view)
    aside.apply(*SHEAR_FACTOR)
    sheet.keep(aside, "r_v", "k_v")
    return is_brittle(view)


def _take_spacing(sheet: Sheet, view: View[Column], demands: Sequence[Demand]) -> None:
    heights = [demand.at for demand in demands if isinstance(demand.at, Traced)]
    if heights or view.member.cantilever:
        apply_zone_length(sheet, view)
        # A cantilever has an end zone at its foot only.
        heights += [sheet["l_n"] for demand in demands if demand.at in ("top", None)]
        upper_zone = float("inf") if view.member.cantilever else sheet["l_n"] - sheet["l_c"]
        if any(sheet["l_c"] < height < upper_zone for height in heights):
            sheet.note("note.demand-in-middle")
            sheet.apply(WIDER_SPACING)
            return
    take_end_zone_spacing(sheet, view.member)


def _cases(column: Column, demands: Sequence[Demand]) -> Iterator[_Case]:
    """A demand that gives no axial force is tried over those of the seismic rows."""
    loads = column.seismic_loads if demands or column.seismic_loads else column.loads
    _, firsts = np.unique(loads.N, return_index=True)

    def at_rows(rows: Iterable[int]) -> list[_Case]:
        return [_Case(None, loads[row].N, loads.case[row]) for row in rows] or [
            _Case(None, None, None)
        ]

    greatest = at_rows(firsts[-1:])
    spread = firsts[
        np.unique(np.linspace(0, firsts.size - 1, min(firsts.size, _MOST_FORCES)).astype(int))
    ]
    if not demands:
        yield from greatest
    for demand in demands:
        if demand.N is not None:
            yield _Case(demand, demand.N, None)
        else:
            tried = greatest if measure_of(demand) == "strains" else at_rows(spread)
            yield from (case._replace(demand=demand) for case in tried)


@once
def _forces_of_batch(view: View[Column]) -> list[float]:
    """A curve costs far less beside many others of its section."""
    return [
        float(case.axial)
        for column in view.frame.batch_of(view.member)
        for demands in {
            tuple(d for d in column.demands if d.direction == own) for own in DIRECTIONS
        }
        for case in _cases(column, demands)
        if case.axial is not None
    ]


def _with_senses(sheet: Sheet, view: View[Column], cases: list[_Case]) -> list[_Case]:
    forces = [case.axial for case in cases if case.axial is not None]
    if not forces:
        sheet.note("note.no-axial-force")
        return cases
    try:
        bending = apply_laws(sheet, view.member, view.analysis)
    except OutOfRange as error:
        if any(case.demand and measure_of(case.demand) != "strains" for case in cases):
            raise
        sheet.note("note.no-curve", reason=error.reason)
        return cases
    beside = _forces_of_batch(view.of(view.frame.batch_of(view.member)[0], "x"))
    bents = senses(bending.section, view.direction)
    faces = [sign + view.direction for sign in "+−"] if len(bents) > 1 else [None]
    both = [
        _Sense(bending, bent, bending.hinges(bent, theta, forces, beside), face)
        for (theta, bent), face in zip(bents.items(), faces, strict=True)
    ]
    return [case._replace(sense=sense) for case in cases for sense in both]


def _try(sheet: Sheet, view: View[Column], case: _Case) -> _Trial:
    scratch = sheet.scratch()
    try:
        _work(scratch, view, case, with_proof=False)
    except Incomplete as stop:
        return _Trial(case, scratch, stop)
    return _Trial(case, scratch, None)


def _work(sheet: Sheet, view: View[Column], case: _Case, with_proof: bool) -> None:
    demand, axial, row, sense = case
    if label := (demand.case if demand else row):
        sheet.labels["case"] = label
    if demand:
        sheet.note("note.governing-demand", row=row_name(demand))
    if sense and axial is not None:
        if row:
            sheet.note("note.axial-from-row", case=row)
        if sense.face:
            sheet.note("note.weaker-sense", face=sense.face)
        sheet.take(N_d=axial)
        if not case.hinge:
            _fail_under_axial_force(sheet, sense)
            return
        _work_hinge(sheet, view.member, sense.bending, case.hinge, with_proof)
    reduce_limits(sheet)
    if demand:
        level = view.design.performance
        if (
            level == "KH"
            and is_existing(view)
            and view.analysis.whole_storeys
            and view.member.storey
        ):
            sheet.note("note.judged-by-storey")
            level = "GÖ"
        has_curvature = demand.curvature is not None or gives_curvature(sheet, demand)
        hinge = _at_reduced_strains(sheet, case) if has_curvature else case.hinge
        require_demand(sheet, demand, hinge, level, view.member.section.steel.ribbed)


def _at_reduced_strains(sheet: Sheet, case: _Case) -> Hinge | None:
    """15.7.1.4 lowers the strains, and a curvature does not fall in proportion to them."""
    if not (case.sense and (hinge := case.hinge) and "k_v" in sheet and sheet["k_v"] < 1):
        return case.hinge
    marks = {
        level: Limit(sheet[f"eps_c_{level}"], sheet[f"eps_s_{level}"], mark.at_face)
        for level, mark in case.sense.bending.marks.items()
        if level in LEVELS.values()
    }
    bending = case.sense.bending._replace(marks=marks)
    return bending.hinges(hinge.bent, hinge.theta, [hinge.axial]).get(hinge.axial)


def _work_hinge(
    sheet: Sheet, column: Column, bending: Bending, hinge: Hinge, with_proof: bool
) -> None:
    points = hinge.points
    if with_proof:
        prove_points(sheet, hinge.bent, hinge.theta, points)
        sheet.show(Profiles(hinge))
    sheet.note(_ENDS[points["end"].cause])
    if points["GO"].cause == "end":
        sheet.note("note.ends-before-limit")
    if points["GO"].moment < _WEAKENED * points["peak"].moment:
        sheet.note("note.weakened")
    sheet.take(M_max=solved(points["peak"].moment, "curve"))
    if not has_yield_point(hinge):
        sheet.note("note.no-yield-point")
        return
    apply_hinge(sheet, column, bending, hinge)
    if with_proof:
        prove_bars(sheet, hinge.bent, points["GO"])


def _fail_under_axial_force(sheet: Sheet, sense: _Sense) -> None:
    least, most = axial_range(sense.bent, sense.bending.ultimate)
    if least < sheet["N_d"] < most:
        raise Incomplete("incomplete.no-curve", N_d=sheet.value("N_d"))
    sheet.note("note.not-carried")
    sheet.take(N_min=solved(least, "uniform"), N_max=solved(most, "uniform"))
    sheet.require("N_d < N_max" if sheet["N_d"] > 0 else "abs(N_d) < abs(N_min)", STATICS)
    sheet.labels["zone"] = "collapse"


def _tabulate_demands(sheet: Sheet, trials: Sequence[_Trial]) -> None:
    """The worst trial of each demand."""
    worst = {trial.case.demand: trial for trial in trials[::-1]}
    for kind, measure in MEASURES.items():
        limits = [f"{stem}_{level}" for stem in measure.stems.values() for level in LEVELS.values()]
        names = list(measure.stems) if kind == "strains" else ["N_d", *measure.stems, *limits]
        rows = [
            trial
            for trial in trials
            if worst[trial.case.demand] is trial and all(name in trial.sheet for name in names)
        ]
        if rows:
            columns = {name: [trial.sheet[name] for trial in rows] for name in names}
            sheet.tabulate(say(f"table.demands-{kind}"), columns, [], labels=[*map(_label, rows)])


def _label(trial: _Trial) -> Message:
    assert trial.case.demand
    return say("row.zone", row=row_name(trial.case.demand), zone=say(f"zone.{ZONES[trial.zone]}"))


def _conclude(sheet: Sheet, column: Column, trials: Sequence[_Trial]) -> None:
    """The zone is the worst of any demand, which need not be the one with the greatest ratio."""
    sheet.labels.pop("zone", None)
    if stop := next((trial.stop for trial in trials if trial.stop), None):
        raise stop
    deepest = max(trials, key=lambda trial: trial.zone)
    if deepest.zone < 0:
        sheet.note("note.no-demands")
        return
    stations = [t.case.demand.at for t in trials if t.case.demand and t.zone > 0]
    middle = (column.free_length or column.clear_height) / 2
    ends = {
        ("top" if at > middle else "bottom") if isinstance(at, Traced) else at for at in stations
    }
    if None in ends or {"top", "bottom"} <= ends:
        sheet.labels["ends"] = "both"
    sheet.labels["zone"] = zone = ZONES[deepest.zone]
    sheet.note("note.zone", zone=say(f"zone.{zone}"), case=deepest.sheet.labels["case"])
