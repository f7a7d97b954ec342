"""reportgen validate"""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from reportgen.cli.common import (
    EVERY_CORE,
    Jobs,
    Progress,
    executor_for,
    output_option,
    refusing,
    warn,
    write,
)

A = TypeVar("A")
B = TypeVar("B")
_TESTS = "Also hold the probable moments to this table of tests. May be repeated."


def validate(
    output: Annotated[Path | None, output_option("verification/")] = None,
    column_tests: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help=_TESTS, readable=False)
    ] = None,
    jobs: Jobs = EVERY_CORE,
) -> None:
    """Build the verification manual. Exit 1 if a case is out of tolerance."""
    from reportgen.validation.column_tests import predict, read_tests
    from reportgen.validation.manual import manual_files
    from reportgen.validation.run import CASES, run_case

    with refusing():
        tables = dict(map(read_tests, column_tests or ()))
        with executor_for(jobs) as executor:
            outcomes = _each(run_case, list(CASES), executor, Progress("Verification", "cases"))
            predictions = {
                file: _each(predict, tests, executor, Progress(file.name, "tests"))
                for file, tests in tables.items()
            }
        for outcome in outcomes:
            if outcome.not_run:
                warn(f"case {outcome.number} was not run. {outcome.not_run}")
            for row in (row for row in outcome.rows if not row.holds):
                print(f"fail {outcome.number} {row.label}: {row.ours}, not {row.expected}")
        failed = sum(outcome.status == "fail" for outcome in outcomes)
        print(f"Cases: {len(outcomes)}. Out of tolerance: {failed}.", flush=True)
        write(output or Path("verification"), manual_files(outcomes, predictions))
    raise typer.Exit(1 if failed else 0)


def _each(
    work: Callable[[A], B], items: Sequence[A], executor: Executor | None, progress: Progress
) -> list[B]:
    done = []
    for result in (executor.map if executor else map)(work, items):
        done.append(result)
        progress(len(done), len(items))
    return done
