"""A project as the changes so far would leave it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from reportgen import api
from reportgen.engine.results import Member, Results
from reportgen.readers.project import ProjectFiles, read_project
from reportgen.rules.known import KNOWN
from reportgen.suggest.tables import Table

Place = tuple[str, str]  # "sections" or "joints", and the name there


@dataclass(frozen=True, eq=False)
class Candidate:
    """With some tables replaced, it is read as the user's file would be, and checked whole."""

    files: ProjectFiles
    original: Table
    tables: Mapping[Place, Table]
    results: Results

    @classmethod
    def of(cls, files: ProjectFiles, results: Results) -> "Candidate":
        return cls(files, files.toml().plain, {}, results)

    def table(self, place: Place) -> Table:
        found: Table = self.tables.get(place) or self.original[place[0]][place[1]]
        return found

    def with_table(self, place: Place, table: Table) -> "Candidate":
        tables = {**self.tables, place: table}
        project = read_project(self.files, KNOWN, {tuple(at): own for at, own in tables.items()})
        return Candidate(self.files, self.original, tables, api.check(project))

    def member(self, name: str) -> Member:
        return self._members[name]

    @cached_property
    def _members(self) -> dict[str, Member]:
        return {member.id: member for member in self.results.members}
