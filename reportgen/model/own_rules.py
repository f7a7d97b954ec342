"""A check that a project defines for itself."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.calc.formula import Condition, Equation, Notation
from reportgen.calc.source import Source
from reportgen.calc.value import Traced

OWN = "own."  # begins the id of each


@dataclass(frozen=True, eq=False)
class OwnRule:
    id: str
    member: Literal["column", "joint"]
    title: str
    source: Source
    rows: Literal["all", "seismic", "non-seismic"]
    notation: Notation
    constants: Mapping[str, Traced]
    equations: Mapping[str, Equation]  # by the symbol that each gives
    when: tuple[Condition, ...]
    requirements: tuple[Condition, ...]

    def needs(self, *conditions: Condition) -> list[str]:
        """The symbols that they rest on, each after those that it comes from."""
        found: dict[str, None] = {}

        def add(name: str) -> None:
            if name not in found:
                for operand in self.equations[name].operands if name in self.equations else ():
                    add(operand)
                found[name] = None

        for condition in conditions:
            for name in condition.operands:
                add(name)
        return list(found)
