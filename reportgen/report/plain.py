"""A member's working as plain text: the rows of the report, without their typesetting."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, fromstring

from markupsafe import Markup

from reportgen.calc.source import Source
from reportgen.calc.steps import Step
from reportgen.calc.value import Origin
from reportgen.catalogue import catalogue
from reportgen.engine.results import Member
from reportgen.model.project import Project
from reportgen.report.prose import Prose
from reportgen.report.working import Grid, Row, Working


class _PlainProse(Prose):
    def __init__(self, file: str) -> None:
        super().__init__(catalogue(), [], [])
        self._file = file

    def cite(self, source: Source | None) -> Markup:
        return self.text(source.citation) if source else Markup()

    def reading(self, key: str) -> Markup:
        return self.say(f"reading.{key}.title") + ": " + self.say(f"reading.{key}.text")

    def origin(self, origin: Origin) -> tuple[Markup, Markup]:
        detail, margin = super().origin(origin)
        if origin.kind == "input":
            margin = self.text(f"{self._file}:{origin.line}")
        return detail, margin


def plain_working(member: Member, project: Project) -> Iterator[str]:
    prose = _PlainProse(project.file.name)
    working = Working(prose, None)

    def lines(steps: Sequence[Step]) -> Iterator[str]:
        for item in working.items(steps):
            if isinstance(item, Grid):
                yield from _grid(item)
            elif isinstance(item, Row):
                yield from _row(item)

    yield member.id
    yield from lines(member.basis)
    for check in member.checks:
        found = ", ".join(filter(None, (check.status, prose.ratio(check.ratio), check.case)))
        yield f"\n{check.name}: {found}"
        yield from lines(check.steps)
        if check.reason:
            yield f"  {_text(prose.text(check.reason))}"


def _row(row: Row) -> Iterator[str]:
    start = f"{_text(row.description)}: " if row.description else ""
    yield f"  {start}{_text(row.body)}" + (f"  [{_text(row.margin)}]" if row.margin else "")


def _grid(grid: Grid) -> Iterator[str]:
    yield f"  {_text(grid.title)}"
    for row in grid.formulas.rows:
        yield from _row(row)
    if grid.shared:
        yield f"  {_text(grid.shared)}"
    labels = [*map(_text, grid.labels)] or [""] * len(grid.cells)
    rows = [["", *(f"{_text(symbol)} {unit}".strip() for symbol, unit in grid.heads)]]
    rows += [[label, *cells] for label, cells in zip(labels, grid.cells, strict=True)]
    rows += [["", *map(_text, grid.totals)]] if grid.totals else []
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for cells in rows:
        yield "    " + "  ".join(map(str.rjust, cells, widths))


def _text(html: Markup) -> str:
    return " ".join(_flat(fromstring(f"<p>{html}</p>")).split())


def _flat(element: Element, is_alone: bool = False) -> str:
    kinds = element.get("class", "").split()
    if "frac" in kinds:
        text = f"{_grouped(element[0])} / {_grouped(element[1])}"
        return text if is_alone else f"({text})"
    if "root" in kinds:
        return f"sqrt({_flat(element[1])})"
    if element.tag == "sup":
        return f"^{_grouped(element)}"
    inner = _inner(element)
    return (
        f"_{inner}"
        if element.tag == "sub"
        else f"({inner})"
        if inner and "aside" in kinds
        else inner
    )


def _inner(element: Element) -> str:
    text = element.text or ""
    is_alone = len(element) == 1 and not (text.strip("=\N{NO-BREAK SPACE} ") or element[0].tail)
    return text + "".join(_flat(child, is_alone) + (child.tail or "") for child in element)


def _grouped(element: Element) -> str:
    inner = _inner(element)
    return f"({inner})" if len(inner.split()) > 1 else inner
