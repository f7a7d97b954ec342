"""The rules, and the functions that check their parts."""

from bisect import insort
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Generic, TypeVar, cast

from reportgen.calc.sheet import Sheet, Stop
from reportgen.model.columns import Column
from reportgen.model.frame import Frame, Storey
from reportgen.model.joints import Joint
from reportgen.model.own_rules import OWN
from reportgen.model.project import Analysis, Design
from reportgen.model.sections import Direction

# In the order of the report.
DEFAULT_RULES = (
    "column.materials",
    "column.dimensions",
    "column.axial",
    "column.longitudinal",
    "column.hoops",
    "column.confinement",
    "column.slenderness",
    "column.capacity",
    "column.shear",
    "column.damage",
    "joint.shear",
    "joint.hoops",
    "joint.strong-column",
    "storey.strong-column",
)
OPTIONAL_RULES = (
    "storey.performance",
    "column.probable-moment",
    "column.confined-concrete",
    "column.biaxial-methods",
    "joint.models",
)
RULE_IDS = DEFAULT_RULES + OPTIONAL_RULES
NEW_ONLY = {  # which an existing building is not held to
    *(f"column.{name}" for name in ("materials", "dimensions", "longitudinal", "hoops")),
    *("column.confinement", "joint.hoops", "joint.strong-column", "storey.strong-column"),
}
# Rules whose parts are rival methods, and the values that a report sets side by side.
COMPARED = {
    "column.confined-concrete": ("f_cc", "eps_cc", "eps_ccu", "f_ccu"),
    "column.biaxial-methods": ("M_r", "N_r", "utilisation"),
    "column.probable-moment": ("N_d", "M_r", "M_p", "r_p", "M_p_95"),
    "joint.models": ("b_j", "V_n", "r_mean", "r_cov", "in_range"),
}
# Rules that cannot pass while a load of their columns may be missing.
ON_LOADS = {
    *(
        f"column.{name}"
        for name in ("axial", "confinement", "slenderness", "capacity", "shear", "damage")
    ),
    *("joint.shear", "joint.strong-column", "storey.strong-column", "storey.performance"),
}
# Rules of columns and storeys that rest on their joints too.
ON_JOINTS = {"column.shear", "storey.strong-column", "storey.performance"}


def rests_on_loads(rule_id: str) -> bool:
    return rule_id in ON_LOADS or rule_id.startswith(OWN)


M = TypeVar("M", Column, Joint, Storey)
Other = TypeVar("Other", Column, Joint, Storey)
T = TypeVar("T")


@dataclass(frozen=True)
class View(Generic[M]):
    """What a check sees. `direction` means something only to a check made by direction."""

    member: M
    design: Design
    analysis: Analysis
    frame: Frame
    memo: dict[Hashable, Any]  # shared by the checks of one run
    direction: Direction = "x"

    def of(self, member: Other, direction: Direction | None = None) -> "View[Other]":
        own = direction or self.direction
        return View(member, self.design, self.analysis, self.frame, self.memo, own)


def once(function: Callable[[View[M]], T]) -> Callable[[View[M]], T]:
    """For what several checks need of one member and direction. A stop is remembered too."""

    @wraps(function)
    def remembered(view: View[M]) -> T:
        if (key := (function, view.member, view.direction)) not in view.memo:
            try:
                view.memo[key] = function(view)
            except Stop as stop:
                view.memo[key] = stop
        if isinstance(found := view.memo[key], Stop):
            raise found.with_traceback(None)
        return cast(T, found)

    return remembered


CheckFunction = TypeVar("CheckFunction", bound=Callable[[Sheet, View[Any]], None])


@dataclass(frozen=True)
class Part:
    name: str | None
    function: Callable[[Sheet, View[Any]], None]
    by_direction: bool
    when: Callable[[View[Any]], bool]  # a part that cannot concern a member leaves no result


PARTS: dict[str, list[Part]] = {rule_id: [] for rule_id in RULE_IDS}


def _module_of(part: Part) -> str:
    """Parts are reported by module, whatever the order in which those were imported."""
    return getattr(part.function, "func", part.function).__module__


def rule(
    rule_id: str,
    part: str | None = None,
    *,
    by_direction: bool = False,
    when: Callable[[View[Any]], bool] = lambda _: True,
) -> Callable[[CheckFunction], CheckFunction]:
    def register(function: CheckFunction) -> CheckFunction:
        insort(PARTS[rule_id], Part(part, function, by_direction, when), key=_module_of)
        return function

    return register
