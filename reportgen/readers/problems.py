"""What is wrong with an input."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    file: str
    line: int | None
    key: str
    found: str
    expected: str

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        key = f" {self.key}:" if self.key else ""
        return f"{place}:{key} {self.complaint}"

    @property
    def complaint(self) -> str:
        return f"found {self.found}; expected {self.expected}"


class InputError(Exception):
    """Bad input. `problems` holds everything that is wrong with it, in the order of the file."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda p: (p.file, p.line or 0)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def one_of(found: str, known: Iterable[str]) -> str:
    """Says what was expected, beginning with the nearest known word if one is near."""
    words = {word.casefold(): word for word in known}
    if near := difflib.get_close_matches(found.casefold(), words, n=1):
        return f'"{words[near[0]]}", perhaps, or another of: {some(words.values(), 24)}'
    return f"one of: {some(words.values(), 24)}" if words else "a name that the project defines"


def some(words: Iterable[str], most: int) -> str:
    listed = list(words)
    return ", ".join(listed[:most]) + (", …" if listed[most:] else "")
