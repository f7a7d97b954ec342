"""Finds the tables in a file, and what looks like one more but cannot be read."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.calc.message import Message, say
from reportgen.model.columns import DEFORMATIONS
from reportgen.model.files import InputFile
from reportgen.model.loads import COMPONENTS
from reportgen.readers.names import folded
from reportgen.readers.tables.blocks import Block, has_headings, stretches_of
from reportgen.readers.tables.layouts import Layout
from reportgen.readers.tables.rows import Table
from reportgen.readers.tables.sheets import Row, sheets_of


class Found(NamedTuple):
    tables: list[Table]
    doubts: list[Message]


def tables_in(
    file: InputFile,
    layouts: Sequence[Layout],
    only_sheet: str | None = None,
    given_units: Mapping[str, str] | None = None,
    usual_mark: str | None = None,
) -> Found:
    def layout_of(row: Row) -> Layout | None:
        return next((layout for layout in layouts if has_headings(row, layout.required)), None)

    tables, others = [], []
    for sheet in sheets_of(file, lambda row: layout_of(row) is not None):
        if only_sheet and folded(sheet.name) != folded(only_sheet):
            continue
        for top, end in stretches_of(sheet):
            for first in top:
                if layout := layout_of(sheet.rows[first]):
                    block = Block(file.name, sheet, first, end)
                    tables.append(Table(block, layout, given_units or {}, usual_mark))
                    break
            else:
                others += [(sheet.place_in(file.name), i + 1, sheet.rows[i]) for i in top]
    used = {table.layout.name: table.layout for table in tables}.values()
    missed = [
        say("warning.table-not-read", file=place, row=line)
        for place, line, row in others
        if any(_is_nearly_header(row, layout) for layout in used)
    ]
    return Found(tables, [*missed, *(doubt for table in tables for doubt in table.doubts())])


def _is_nearly_header(row: Row, layout: Layout) -> bool:
    """It heads a force, and the columns. In a table made by hand, the cases will do instead."""
    headings = {**layout.optional, **layout.required}

    def has_any(*fields: str) -> bool:
        return any(has_headings(row, {f: headings[f]}) for f in fields if f in headings)

    names = ("column", "case") if layout.name in ("own", "mapped") else ("column",)
    return has_any(*names) and has_any(*COMPONENTS, *DEFORMATIONS)
