"""A study's plots. Their labels are a user's text, so none is read as mathematics."""

import io
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup
from matplotlib.figure import Figure

from reportgen import units
from reportgen.catalogue import Catalogue
from reportgen.report.figures.plotting import figure_of, graphs, line_style
from reportgen.report.figures.style import Labels, house_style, numbered_svg
from reportgen.study.definition import Axis, Plot, Study
from reportgen.study.run import Row

MOST_LINES, _MOST_MARKED, _LONGEST_LABEL = 12, 30, 40
_MARKERS = "os^Dv<>"


class Drawn(NamedTuple):
    plot: Plot
    held: str  # the values that `where` fixes
    left_out: int  # lines
    svg: Markup
    png: bytes


def heading(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def value_label(axis: Axis, place: int, words: Catalogue) -> str:
    cell = axis.cells[place]
    return cell if isinstance(cell, str) else words.with_unit(f"{cell:.6g}", axis.unit)


def draw(study: Study, rows: Sequence[Row], plot: Plot, words: Catalogue, number: int) -> Drawn:
    lines, axes = _lines(study, rows, plot, words), {axis.name: axis for axis in study.axes}
    with house_style():
        figure = _figure(study, plot, dict(list(lines.items())[:MOST_LINES]), words)
        figure.savefig(png := io.BytesIO(), format="png", dpi=200, metadata={"Software": None})
        svg = numbered_svg(figure, number)
    held = "; ".join(f"{n} = {value_label(axes[n], i, words)}" for n, i in plot.where.items())
    return Drawn(plot, held, max(0, len(lines) - MOST_LINES), svg, png.getvalue())


def _lines(
    study: Study, rows: Sequence[Row], plot: Plot, words: Catalogue
) -> dict[tuple[str, str], list[Row]]:
    """By the value plotted and the label. A line runs along x, or else along the longest axis."""
    free = [axis for axis in study.axes if axis.name not in plot.where and len(axis.values) > 1]
    along = max(free, key=lambda axis: (axis.name == plot.x, len(axis.values)), default=None)
    lines = defaultdict(list)
    for name in plot.y:
        for row in rows:
            places = {axis.name: i for axis, i in zip(study.axes, row.places, strict=True)}
            if plot.where.items() <= places.items():
                parts = [value_label(a, places[a.name], words) for a in free if a is not along]
                lines[name, "; ".join([name] * (len(plot.y) > 1) + parts)].append(row)
    return lines


def _figure(
    study: Study, plot: Plot, lines: dict[tuple[str, str], list[Row]], words: Catalogue
) -> Figure:
    (axes,) = graphs(Labels(words), (0.7 if len(lines) > 1 else 0.9,), 2.9)
    cells = (row.cells.get(plot.x) for rows in lines.values() for row in rows)
    names = list(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))

    def number(cell: float | str | None) -> float:
        return names.index(cell) if isinstance(cell, str) else math.nan if cell is None else cell

    handles = []
    for index, ((name, _), rows) in enumerate(lines.items()):
        points = [(number(row.cells.get(plot.x)), number(row.cells.get(name))) for row in rows]
        is_axis = any(axis.name == plot.x for axis in study.axes)
        marker = _MARKERS[index % len(_MARKERS)] if len(rows) <= _MOST_MARKED else ""
        x, y = zip(*(sorted(points) if is_axis else points), strict=True)
        handles += axes.plot(x, y, **line_style(index), marker=marker, ms=3, mfc="white", mew=0.6)
    if names:
        axes.set_xticks(
            range(len(names)), [name[:_LONGEST_LABEL] for name in names], parse_math=False
        )
    unit = {name: units.label(own) for name, own in study.units.items()}
    axes.set_xlabel(heading(plot.x, unit[plot.x]), parse_math=False)
    symbols = dict.fromkeys(one.value for one in study.collected if one.name in plot.y)
    shown = ", ".join(symbols if plot.y[1:] else plot.y)
    axes.set_ylabel(heading(shown, unit[plot.y[0]]), parse_math=False)
    if len(lines) > 1:
        legend = axes.legend(
            handles,
            [" "] * len(lines),
            loc="center left",
            bbox_to_anchor=(1.02, 0.5),
            handlelength=3.5,
        )
        for text, (_, label) in zip(legend.get_texts(), lines, strict=True):
            text.set(text=label[:_LONGEST_LABEL], parse_math=False)
    return figure_of(axes)
