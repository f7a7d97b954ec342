"""The dimension check that every formula passes once, when it is written down."""

from collections.abc import Iterable, Mapping

from pint.util import UnitsContainer

from reportgen import units
from reportgen.calc.expression import (
    Binary,
    Call,
    Constant,
    FormulaError,
    Name,
    Negative,
    Node,
    evaluate,
    walk,
)

_NONE = UnitsContainer()


def common_dimension(nodes: Iterable[Node], unit_of: Mapping[str, str]) -> UnitsContainer:
    """The one dimension of terms that are added or compared. A bare zero fits any."""
    found = {_dimension(node, unit_of) for node in nodes if node != Constant("0", 0.0)}
    if len(found) > 1:
        raise FormulaError(f"dimensions disagree: {' and '.join(sorted(map(_in_words, found)))}")
    return found.pop() if found else _NONE


def _in_words(dimension: UnitsContainer) -> str:
    kinds = (kind.noun for kind in units.KINDS if units.dimension(kind.unit) == dimension)
    return next(kinds, str(dimension))


def _dimension(node: Node, unit_of: Mapping[str, str]) -> UnitsContainer:
    match node:
        case Constant(unit=unit):
            return units.dimension(unit)
        case Name(name):
            return units.dimension(unit_of[name])
        case Negative(operand):
            return _dimension(operand, unit_of)
        case Binary("*", left, right):
            return _dimension(left, unit_of) * _dimension(right, unit_of)  # type: ignore[no-any-return]
        case Binary("/", left, right):
            return _dimension(left, unit_of) / _dimension(right, unit_of)  # type: ignore[no-any-return]
        case Binary("**", base, exponent):
            return _power(base, exponent, unit_of)
        case Binary(_, left, right):
            return common_dimension((left, right), unit_of)
        case Call("sqrt", (argument,)):
            return _power(argument, Constant("0.5", 0.5), unit_of)
        case Call("sin" | "cos", arguments):
            return common_dimension((*arguments, Constant("1", 1.0)), unit_of)
        case _:
            return common_dimension(node.arguments, unit_of)


def _power(base: Node, exponent: Node, unit_of: Mapping[str, str]) -> UnitsContainer:
    if _dimension(exponent, unit_of):
        raise FormulaError("an exponent has a dimension")
    dimension = _dimension(base, unit_of)
    if not dimension:
        return _NONE
    if any(isinstance(node, Name) for node in walk(exponent)):
        raise FormulaError("a dimensional value is raised to a variable power")
    return dimension ** float(evaluate(exponent, {}))  # type: ignore[no-any-return]
