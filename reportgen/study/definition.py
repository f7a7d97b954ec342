"""What a study varies, collects and plots."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from reportgen.model.files import InputFile
from reportgen.model.project import Project
from reportgen.readers.key_lines import KeyPath
from reportgen.readers.project import ProjectFiles

VERDICTS = ("ratio", "status")  # which the worst of several checks can give
WORDS = ("status", "zone", "case")


@dataclass(frozen=True)
class Axis:
    name: str
    keys: tuple[str, ...]  # as they were written
    paths: tuple[KeyPath, ...]
    values: tuple[Any, ...]  # as a project file has them
    cells: tuple[float | str, ...]  # as the table shows them
    unit: str


@dataclass(frozen=True)
class Collected:
    name: str
    member: str
    rule: str | None
    part: str | None
    direction: str | None
    value: str
    unit: str


@dataclass(frozen=True)
class Plot:
    x: str
    y: tuple[str, ...]
    where: Mapping[str, int]  # for an axis that is held, the place of its value


@dataclass(frozen=True, eq=False)
class Study:
    file: InputFile
    name: str
    notes: str | None
    files: ProjectFiles
    project: Project  # as it stands, with nothing varied
    axes: tuple[Axis, ...]
    collected: tuple[Collected, ...]
    plots: tuple[Plot, ...]

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes)

    @property
    def units(self) -> dict[str, str]:
        """Of each column of the table."""
        return {axis.name: axis.unit for axis in self.axes} | {
            c.name: c.unit for c in self.collected
        }

    def grid(self) -> Iterator[tuple[int, ...]]:
        """For each combination, the place of each axis's value."""
        return product(*(range(len(axis.values)) for axis in self.axes))
