"""Results as text."""

from collections import defaultdict

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reportgen.calc.digits import printed_ratio
from reportgen.calc.message import Field, say
from reportgen.catalogue import catalogue
from reportgen.engine.checks import Check
from reportgen.engine.results import Results
from reportgen.readers.problems import some
from reportgen.report.summary import failures, gaps, tally

_HEADS = ("member", "check", "status", "ratio", "case", "clause")
_MOST_STYLED, _MOST_REPEATED = 300, 60  # rows: a styled table takes a millisecond for each
_STYLES = {"pass": "green", "fail": "bold red", "incomplete": "bold yellow"}


def print_table(results: Results) -> None:
    """A row for each check that needs attention, and for the governing one of every other rule."""
    heads = [catalogue()[f"heading.{key}"] for key in _HEADS]
    sections = [
        [
            (member.id, check.name, check.status, _ratio(check), check.case or "", _clause(check))
            for check in member.checks
            if check.status in ("fail", "incomplete") or check is member.worst_by_rule()[check.rule]
        ]
        for member in results.members
    ]
    rows = [heads, *(row for section in sections for row in section)]
    if len(rows) > _MOST_STYLED:
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        print("\n".join("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows))
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for head in heads:
        table.add_column(head, overflow="fold")
    for section in sections:
        for row in section:
            cells = [Text(cell) for cell in row]
            cells[2].stylize(_STYLES.get(row[2], "dim"))
            table.add_row(*cells)
        table.add_section()
    _console().print(table)


def print_verdict(results: Results) -> None:
    console = _console()
    failed = failures(results)
    for member, check in failed[:_MOST_REPEATED]:
        details = [_ratio(check), check.case, _clause(check)]
        line = f" {member.id} {check.name}: {', '.join(filter(None, details))}"
        console.print(Text.assemble(("fail", _STYLES["fail"]), line))
    if more := failed[_MOST_REPEATED:]:
        console.print(Text(_words(say("terminal.more", count=len(more)))))
    for gap in gaps(results):
        members = some((member.id for member in gap.members), 12)
        line = f" {members} {', '.join(gap.rules)}: {_words(gap.reason)}"
        console.print(Text.assemble(("incomplete", _STYLES["incomplete"]), line))
    for table in results.project.tables:
        if table.absent:
            absent = say("summary.absent", file=table.file.name, count=len(table.absent))
            console.print(Text(f"{_words(absent)} {some(table.absent, 12)}"))

    rules_by_reason: dict[str, list[str]] = defaultdict(list)
    for rule, why in results.not_checked.items():
        rules_by_reason[_words(why)].append(rule)
    for reason, rules in rules_by_reason.items():
        console.print(Text(f"{catalogue()['heading.not-checked']}: {', '.join(rules)}. {reason}"))
    console.print(Text(_words(tally(results)), _STYLES[results.status]))


def _console() -> Console:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = 10_000  # a file or a pipe gets whole lines
    return console


def _words(field: Field) -> str:
    return catalogue().render(field)


def _clause(check: Check) -> str:
    return _words(check.source.citation) if check.source else ""


def _ratio(check: Check) -> str:
    return "" if check.ratio is None else printed_ratio(check.ratio).cells[0]
