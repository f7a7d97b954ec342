"""What the commands share."""

import gc
import os
import sys
import time
import warnings
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer

if TYPE_CHECKING:
    from reportgen.engine.results import Results
    from reportgen.model.project import Project

PROJECT_HELP = "A TOML file, or a folder that holds project.toml."
ProjectPath = Annotated[Path, typer.Argument(metavar="PROJECT", help=PROJECT_HELP, readable=False)]
EVERY_CORE = min(os.cpu_count() or 1, 60)
Jobs = Annotated[int, typer.Option(min=1, max=60, help="Processes to check with.")]
_QUIET_FOR = 3.0  # seconds between two lines of progress


def output_option(default: str) -> Any:
    return typer.Option("--output", "-o", metavar="DIR", help=f"By default, {default}.")


def warn(message: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def refuse(*messages: object) -> NoReturn:
    for message in messages:
        print(f"error: {message}", file=sys.stderr)
    raise typer.Exit(2)


@contextmanager
def refusing() -> Iterator[None]:
    """Turns bad input into exit status 2, and a ReportWarning into a line."""
    from reportgen.api import InputError, OutputError
    from reportgen.report.output import ReportWarning

    with warnings.catch_warnings(record=True, action="always", category=ReportWarning) as caught:
        try:
            yield
        except InputError as error:
            refuse(*error.problems)
        except OutputError as error:
            refuse(error)
    for warning in caught:
        warn(warning.message)


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    from reportgen.report.output import write_whole

    write_whole(folder, files)
    for name in files:
        if "/" not in name:
            print(f"Wrote {folder / name}")


class Progress:
    """Says nothing of work that is soon done."""

    def __init__(self, name: str, things: str = "members") -> None:
        self._name, self._things, self._last = name, things, time.monotonic()

    def __call__(self, done: int, total: int | None = None) -> None:
        if time.monotonic() - self._last >= _QUIET_FOR:
            line = f"{self._name}: checked {done}{f' of {total}' if total else ''} {self._things}"
            print(line, file=sys.stderr, flush=True)
            self._last = time.monotonic()


def loaded(paths: Collection[Path]) -> list["Project"]:
    """All of them, or the problems of all."""
    # Nearly all that a run makes lives to its end, so looking for garbage often is time lost.
    gc.set_threshold(100_000, 50, 100)
    from reportgen import api
    from reportgen.catalogue import catalogue

    projects = []
    problems: list[object] = []
    for path in paths:
        try:
            projects.append(api.load(path))
        except api.InputError as error:
            problems += error.problems
    if problems:
        refuse(*problems)
    for path, project in zip(paths, projects, strict=True):
        for warning in project.warnings:
            warn(f"{path}: " * (len(paths) > 1) + catalogue().render(warning))
    return projects


@contextmanager
def executor_for(jobs: int, scheduler: str | None = None) -> Iterator[Executor | None]:
    if scheduler:
        try:
            from distributed import Client
        except ImportError:
            refuse('--scheduler needs Dask. Install it with: pip install "reportgen-rc[dask]"')
        try:
            client = Client(scheduler, timeout=20, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            refuse(f"--scheduler: no Dask scheduler answers at {scheduler} ({error})")
        with client:
            yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
    elif jobs > 1:
        with ProcessPoolExecutor(jobs) as executor:
            yield executor
    else:
        yield None


def checked(project: "Project", rules: Collection[str], executor: Executor | None) -> "Results":
    from reportgen import api
    from reportgen.engine.run import UnknownRuleError

    try:
        progress = Progress(project.title.name)
        return api.check(project, rules=rules, executor=executor, progress=progress)
    except UnknownRuleError as error:
        refuse(f"--rule: {error}")
