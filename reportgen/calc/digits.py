"""How many digits to print, so that a step can be redone from its printed numbers.

A result shows four significant digits. Each operand starts there too, and the one whose rounding
matters most gains a digit until the printed operands give the printed result.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from reportgen import units
from reportgen.calc.expression import Numeric
from reportgen.calc.formula import Equation
from reportgen.calc.steps import Branch, Line, Requirement, Table
from reportgen.calc.value import Symbol, Value

_SIGNIFICANT = 4
_MOST_DECIMALS = 15
_LAST_DIGIT = 0.9  # a redone result may be off by less than one in its last digit


@dataclass(frozen=True, eq=False)
class Printed:
    """A number, or a column of numbers, rounded in the unit it is printed in."""

    exact: Numeric
    unit: str
    decimals: int

    @property
    def rounded(self) -> Numeric:
        """What a reader gets from the page, in N and mm."""
        shown = np.array([float(cell) for cell in self.cells]).reshape(np.shape(self.exact))
        return np.asarray(shown * units.scale(self.unit))

    @property
    def cells(self) -> list[str]:
        shown = np.atleast_1d(self.exact) / units.scale(self.unit)
        return [f"{number:z.{self.decimals}f}" for number in shown]

    @property
    def text(self) -> str:
        (cell,) = self.cells
        return cell.rstrip("0").removesuffix(".") if "." in cell else cell

    def is_met_by(self, redone: Numeric) -> bool:
        last_digit = 10.0**-self.decimals * units.scale(self.unit)
        return bool(np.all(np.abs(redone - self.rounded) <= _LAST_DIGIT * last_digit))


def printed(symbol: Symbol, exact: Numeric, unit: str | None = None) -> Printed:
    """The usual rounding. The kind's limit on decimals turns a solver's noise into zero."""
    if symbol.kind == units.RATIO:
        return printed_ratio(exact)
    unit = symbol.kind.display_unit if unit is None else unit
    largest = float(np.max(np.abs(exact))) / units.scale(unit)
    wanted = _SIGNIFICANT - 1 - math.floor(math.log10(largest)) if largest else 0
    return Printed(exact, unit, max(0, min(wanted, symbol.kind.decimals)))


def printed_value(value: Value) -> Printed:
    """A value on its own. What the user typed keeps all its digits, up to eight."""
    usual = printed(value.symbol, value.number)
    return as_typed(usual) if value.number.origin.kind in ("input", "rule-file") else usual


def as_typed(usual: Printed) -> Printed:
    for decimals in range(usual.decimals, usual.decimals + _SIGNIFICANT + 1):
        longer = replace(usual, decimals=decimals)
        if np.allclose(longer.rounded, usual.exact, rtol=1e-12, atol=0):
            return longer
    return usual


def printed_ratio(ratio: Numeric) -> Printed:
    """Three decimals, or as many as it takes to show that a failing ratio is above 1."""
    shown = Printed(ratio, "", 3)
    while np.any((ratio > 1) & (shown.rounded <= 1)) and shown.decimals < _MOST_DECIMALS:
        shown = replace(shown, decimals=shown.decimals + 1)
    return shown


def line_digits(line: Line) -> tuple[dict[str, Printed], Printed]:
    """The operands and the result. An empirical formula shows the units it was fitted in."""
    equation, fitted_in = line.equation, line.equation.fitted_in
    operands = {
        name: printed(value.symbol, value.number, fitted_in[name])
        if name in fitted_in
        else printed_value(value)
        for name, value in line.operands.items()
    }
    result = printed(equation.result, line.result.number, fitted_in.get(equation.result.name))
    _refine_for(equation, operands, result)
    return operands, result


def comparison_digits(step: Branch | Requirement) -> dict[str, Printed]:
    """Operands from which a reader gets the same verdict, and the same ratio."""
    operands = {name: printed_value(value) for name, value in step.operands.items()}
    ratio = step.ratio if isinstance(step, Requirement) else None

    def agrees(numbers: Mapping[str, Numeric]) -> bool:
        if bool(step.condition(**numbers)) != step.holds:
            return False
        if ratio is None:
            return True
        redone = step.condition.ratio(**{name: float(n) for name, n in numbers.items()})
        return redone is not None and printed_ratio(ratio).is_met_by(redone)

    def margin(**numbers: Numeric) -> Numeric:
        demand, limit = step.condition.demand_and_limit(**numbers)
        return float(limit - demand)

    _refine(operands, list(operands), margin, agrees)
    return operands


def table_digits(table: Table) -> tuple[dict[str, Printed], dict[str, Printed]]:
    """The columns and shared operands by name, and the totals by the name of their column."""
    shown = {name: printed_value(value) for name, value in table.operands.items()}
    shown |= {symbol.name: printed(symbol, cells) for symbol, cells in table.columns.items()}
    shown = {name: _without_idle_zeros(column) for name, column in shown.items()}
    totals = {}
    for name, value in table.totals.items():
        usual = printed_value(value)
        totals[name] = replace(usual, decimals=min(usual.decimals, shown[name].decimals))
    before = None
    while before != shown:  # more digits in one column can call for more in those it comes from
        before = dict(shown)
        for name, total in totals.items():
            while not total.is_met_by(float(np.sum(shown[name].rounded))):
                shown[name] = replace(shown[name], decimals=shown[name].decimals + 1)
        for equation in reversed(table.equations):
            _refine_for(equation, shown, shown[equation.result.name])
    return shown, totals


def _without_idle_zeros(column: Printed) -> Printed:
    whole = replace(column, decimals=0)
    return whole if np.allclose(whole.rounded, column.exact, rtol=1e-12, atol=0) else column


def _refine_for(equation: Equation, shown: dict[str, Printed], result: Printed) -> None:
    _refine(
        shown, equation.operands, equation, lambda numbers: result.is_met_by(equation(**numbers))
    )


def _refine(
    shown: dict[str, Printed],
    names: Iterable[str],
    formula: Callable[..., Numeric],
    agrees: Callable[[Mapping[str, Numeric]], bool],
) -> None:
    exact = {name: shown[name].exact for name in names}

    def harm(name: str) -> tuple[float, float]:
        """How far this operand's rounding moves the result; between equals, how coarse it is."""
        moved = np.abs(formula(**{**exact, name: shown[name].rounded}) - formula(**exact))
        coarseness = np.max(np.abs(shown[name].rounded - exact[name]))
        return float(np.max(np.nan_to_num(moved, nan=np.inf))), float(coarseness)

    while not agrees({name: shown[name].rounded for name in exact}):
        candidates = [name for name in exact if shown[name].decimals < _MOST_DECIMALS]
        if not candidates:
            return
        worst = max(candidates, key=harm)
        shown[worst] = replace(shown[worst], decimals=shown[worst].decimals + 1)
