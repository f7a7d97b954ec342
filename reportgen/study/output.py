"""A study's CSV, plots and report."""

from collections.abc import Sequence
from decimal import Decimal

from reportgen import units
from reportgen.calc.digits import printed_ratio
from reportgen.catalogue import Catalogue, catalogue
from reportgen.report.csv_file import as_text, csv_bytes
from reportgen.report.documents import document_files
from reportgen.report.prose import Prose
from reportgen.study.definition import Study
from reportgen.study.plots import draw, heading, value_label
from reportgen.study.run import Cell, Row

_MOST_CELLS, _MOST_COLUMNS, _MOST_REMARKS = 3000, 10, 50  # in the report; the CSV has all


def study_files(study: Study, rows: Sequence[Row]) -> dict[str, bytes]:
    words, names = catalogue(study.project.title.language), list(study.units)
    plots = [draw(study, rows, plot, words, n) for n, plot in enumerate(study.plots, 1)]
    ratios = {one.name for one in study.collected if one.value == "ratio"}
    listed = rows[: _MOST_CELLS // len(names)]
    columns = [_printed([row.cells.get(n) for row in listed], n in ratios, words) for n in names]
    remarks = [(number, row.remarks) for number, row in enumerate(rows, 1) if row.remarks]
    report = document_files(
        "study",
        Prose(words, [], []),
        name=study.name,
        study=study,
        values={
            axis.name: [value_label(axis, i, words) for i in range(len(axis.values))]
            for axis in study.axes
        },
        units={name: units.label(unit) for name, unit in study.units.items()},
        plots=plots,
        invalid=sum(not row.is_valid for row in rows),
        table=[dict(zip(names, cells, strict=True)) for cells in zip(*columns, strict=True)],
        most_columns=_MOST_COLUMNS,
        remarks=remarks[:_MOST_REMARKS],
        is_cut=len(listed) < len(rows) or len(remarks) > _MOST_REMARKS,
    )
    heads = [*(as_text(heading(*pair)) for pair in study.units.items()), "remarks"]
    lines = (
        [*(_exact(r.cells.get(n)) for n in names), as_text(" | ".join(r.remarks))] for r in rows
    )
    pictures = {f"plot-{number}.png": plot.png for number, plot in enumerate(plots, 1)}
    return report | {"study.csv": csv_bytes(heads, lines)} | pictures


def _exact(cell: Cell) -> str:
    return f"{cell:z.12g}" if isinstance(cell, float) else as_text(cell or "")


def _printed(cells: Sequence[Cell], is_ratio: bool, words: Catalogue) -> list[str]:
    """A column has the decimals that show four digits of each of its numbers."""
    rounded = (f"{round(cell, 9):.4g}" for cell in cells if isinstance(cell, float))
    decimals = max([0, *(-int(Decimal(text).as_tuple().exponent) for text in rounded)])

    def printed(cell: float) -> str:
        return words.number(printed_ratio(cell).cells[0] if is_ratio else f"{cell:z.{decimals}f}")

    return [printed(cell) if isinstance(cell, float) else cell or "" for cell in cells]
