"""reportgen study"""

from pathlib import Path
from typing import Annotated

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

_FILE = "A study file, or a folder that holds study.toml."


def study(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=_FILE, readable=False)],
    output: Annotated[Path | None, output_option("study/ beside the file")] = None,
    jobs: Jobs = EVERY_CORE,
) -> None:
    """Run a project over a grid of values. Exit 0 whatever the verdicts."""
    from reportgen.catalogue import catalogue
    from reportgen.study.output import study_files
    from reportgen.study.reading import read_study, study_file
    from reportgen.study.run import run_study

    with refusing():
        read = read_study(file)
        for warning in read.project.warnings:
            warn(catalogue().render(warning))
        with executor_for(min(jobs, read.size)) as executor:
            rows = run_study(read, executor, Progress(read.name, "combinations"))
        for one in read.collected:
            if all(row.cells.get(one.name) is None for row in rows):
                warn(f"no combination gave {one.name}; the remarks say why")
        invalid = sum(not row.is_valid for row in rows)
        print(f"Combinations: {len(rows)}. Not a valid project: {invalid}.")
        write(output or study_file(file).parent / "study", study_files(read, rows))
