"""reportgen rules"""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.common import loaded, refuse


def rules(
    project: Annotated[
        Path | None,
        typer.Argument(metavar="[PROJECT]", help="Also list its own rules.", readable=False),
    ] = None,
    rule: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="List this rule alone. May be repeated.")
    ] = None,
) -> None:
    """List the rules, with their equations and sources."""
    from reportgen.engine.run import UnknownRuleError, need_known_rules
    from reportgen.report.rule_list import rule_list

    own = loaded([project])[0].own_rules if project else {}
    try:
        need_known_rules(rule or (), own)
    except UnknownRuleError as error:
        refuse(f"--rule: {error}")
    print("\n".join(rule_list(own, rule or ())).lstrip())
