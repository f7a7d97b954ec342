"""A case, the values that it compares, and the bench on which it runs the program."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import reportgen
from reportgen.calc.steps import equations_in
from reportgen.report.formula_index import key_of
from reportgen.validation.inputs import Table, project_text


class Tolerance(NamedTuple):
    size: float
    is_relative: bool = False

    def allows(self, difference: float, expected: float) -> bool:
        return abs(difference) <= self.size * (abs(expected) if self.is_relative else 1) + 1e-12


def percent(size: float) -> Tolerance:
    return Tolerance(size / 100, is_relative=True)


class Misprint(NamedTuple):
    place: str
    printed: str
    reason: str


class Compared(NamedTuple):
    """Without a tolerance the two must be equal. With a misprint, `expected` is the right value."""

    label: str
    expected: float | str
    ours: Any
    unit: str = ""
    tolerance: Tolerance | None = None
    misprint: Misprint | None = None

    @property
    def difference(self) -> float | None:
        is_number = isinstance(self.ours, int | float) and math.isfinite(self.ours)
        return (
            self.ours - self.expected if is_number and not isinstance(self.expected, str) else None
        )

    @property
    def holds(self) -> bool:
        if self.tolerance and self.difference is not None:
            return self.tolerance.allows(self.difference, float(self.expected))
        return bool(self.ours == self.expected)


class Scatter(NamedTuple):
    """Tests against one method's predictions."""

    method: str
    predicted: Sequence[float]
    measured: Sequence[float]

    @property
    def ratios(self) -> list[float]:
        return [test / ours for test, ours in zip(self.measured, self.predicted, strict=True)]


class NotRun(Exception):
    """This machine lacks something that the case needs."""


@dataclass
class Lab:
    """Goes through the public interface alone, and keeps what a reader needs to do the same."""

    folder: Path
    files: dict[str, str] = field(default_factory=dict)
    equations: set[tuple[str, str]] = field(default_factory=set)  # in the checks that were read
    scatters: list[Scatter] = field(default_factory=list)

    def add_file(self, name: str, text: str) -> Path:
        self.files[name] = text
        (self.folder / name).write_text(text, "utf-8")
        return self.folder / name

    def run(self, *rules: str, **tables: Table) -> "Run":
        """Raises InputError."""
        command = "# reportgen check THIS-FILE" + "".join(f" --rule {rule}" for rule in rules)
        path = self.add_file(f"{len(self.files) + 1}.toml", f"{command}\n{project_text(tables)}")
        return Run(self, reportgen.check(reportgen.load(path), rules=rules))

    def refusal(self, **tables: Table) -> str:
        try:
            self.run("column.axial", **tables)
        except reportgen.InputError as error:
            return "; ".join(problem.complaint for problem in error.problems)
        return "accepted"


class Run:
    def __init__(self, lab: Lab, results: reportgen.Results) -> None:
        self._lab, self.results = lab, results
        self._members = {member["id"]: member for member in results.to_dict()["members"]}
        self._traced: set[tuple[str | None, ...]] = set()

    def __call__(self, member: str, part: str | None = None, direction: str | None = None) -> Table:
        """A check's keys, and its values as plain numbers."""
        wanted = part, direction
        checks = self._members[member]["checks"]
        (check,) = (one for one in checks if (one["part"], one["direction"]) == wanted)
        if wanted not in self._traced:  # one member stands for the others
            self._traced.add(wanted)
            self._trace(member, wanted)
        return {**check, **{name: one["value"] for name, one in check["values"].items()}}

    def _trace(self, name: str, wanted: tuple[str | None, str | None]) -> None:
        (member,) = self.results.worked(one for one in self.results.members if one.id == name)
        (check,) = (one for one in member.checks if (one.part, one.direction) == wanted)
        self._lab.equations |= {key_of(e) for e in equations_in((*member.basis, *check.steps))}


@dataclass(frozen=True)
class Case:
    title: str
    source: str  # of the expected values
    inputs: str
    compare: Callable[[Lab], Iterable[Compared]]


@dataclass(frozen=True)
class Chapter:
    title: str
    reference: str
    cases: list[Case] = field(default_factory=list)

    def case(self, title: str, source: str, inputs: str) -> Callable[[Callable[[Lab], Any]], Any]:
        def add(compare: Callable[[Lab], Any]) -> Any:
            self.cases.append(Case(title, source, inputs, compare))
            return compare

        return add
