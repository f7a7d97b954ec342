"""Citations."""

from dataclasses import dataclass
from typing import Literal

from reportgen.calc.message import Field, Message, say

_DESCRIBED = ("load-contour", "our-method")  # named by words, which each language has its own of


@dataclass(frozen=True)
class Document:
    key: str  # of its full reference in the catalogue
    name: str  # as the margin shows it

    def clause(self, number: str) -> "Source":
        return Source("clause", self, number)

    def eq(self, number: str) -> "Source":
        return Source("equation", self, number)

    def table(self, number: str) -> "Source":
        return Source("table", self, number)

    def figure(self, number: str) -> "Source":
        return Source("figure", self, number)

    def whole(self) -> "Source":
        """Where the place in the document is not known."""
        return Source("document", self)


@dataclass(frozen=True)
class Source:
    """A place in a document, or the first principle that needs none."""

    kind: Literal[
        "clause",
        "equation",
        "table",
        "figure",
        "document",
        "geometry",
        "statics",
        "setting",
        "ours",
        "own",  # a rule of the project's, whose `number` is its citation
    ]
    document: Document | None = None
    number: str = ""

    @property
    def citation(self) -> Message:
        document: Field = self.document.name if self.document else ""
        if self.document and self.document.key in _DESCRIBED:
            document = say(f"document.{self.document.key}")
        return say(f"cite.{self.kind}", document=document, number=self.number)


GEOMETRY = Source("geometry")
STATICS = Source("statics")
SETTING = Source("setting")  # the project asked for it
