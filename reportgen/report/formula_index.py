"""For each formula, the rules that work it and a test that fails when it is altered.

Neither can be read off the code, so bench/mutate.py finds both by running the tests.
"""

from functools import cache
from typing import NamedTuple

from reportgen.calc.formula import Condition, Equation
from reportgen.catalogue import catalogue
from reportgen.resources import data_rows

INDEX = "formulas.csv"


class Indexed(NamedTuple):
    formula: str
    source: str
    role: str  # equation, condition or requirement
    rules: str  # apart by spaces; or a kind of member, for what all its checks rest on
    test: str


def key_of(formula: Equation | Condition) -> tuple[str, str]:
    return formula.text, catalogue().render(formula.source.citation)


@cache
def formula_index() -> dict[tuple[str, str], Indexed]:
    return {(row["formula"], row["source"]): Indexed(**row) for row in data_rows(INDEX)}
