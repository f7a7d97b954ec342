"""reportgen explain"""

from typing import Annotated

import typer

from reportgen.cli.common import ProjectPath, loaded, refuse


def explain(
    project: ProjectPath,
    member: Annotated[
        str, typer.Argument(metavar="MEMBER", help="A column, joint or storey:NAME.")
    ],
    rule: Annotated[str | None, typer.Argument(metavar="[RULE]", help="All by default.")] = None,
) -> None:
    """Print a member's working, down to the lines of the input."""
    from reportgen.engine.run import UnknownMemberError, UnknownRuleError, worked_member
    from reportgen.report.plain import plain_working

    (read,) = loaded([project])
    try:
        worked = worked_member(read, member, [rule] if rule else [])
    except (UnknownRuleError, UnknownMemberError) as error:
        refuse(error)
    if not worked.checks:
        refuse(f"{member} is a {worked.kind}, and {rule or 'every rule'} gives it no check")
    for line in plain_working(worked, read):
        print(line)
