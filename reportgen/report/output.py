"""Writes a report's files. Nothing heavy is imported until one is asked for."""

import os
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from traceback import extract_tb

from reportgen.archive.record import RESULTS, Options, archive_of
from reportgen.catalogue import catalogue
from reportgen.engine.changes import State
from reportgen.engine.results import Results
from reportgen.model.files import InputFile
from reportgen.readers.problems import one_of
from reportgen.report.curve_files import CURVE_FILES, curve_files
from reportgen.report.pdf import INSTALL_PANGO, has_pango, pdf_libraries, render_pdf
from reportgen.report.selection import Selection

FORMATS = ("pdf", "html")
_DETAILS = ("summary", "governing", "all")
_LANGUAGES = ("en", "tr")


class OutputError(Exception):
    """The report cannot be written as asked."""


class ReportWarning(UserWarning):
    """The report was written, but not all as asked."""


def write_report(
    results: Results,
    folder: Path,
    formats: Collection[str],
    language: str | None,
    selection: Selection,
    since: State | None,
) -> list[Path]:
    from reportgen.report.workbook import summary_workbook

    language = language or results.project.title.language
    if "pdf" in formats and not has_pango():
        if "html" not in formats:
            raise OutputError(INSTALL_PANGO)
        _warn(f"report.pdf was not written. {INSTALL_PANGO}")
        formats = [name for name in formats if name != "pdf"]
    files = report_files(results, formats, language, selection, since)
    files[RESULTS] = results.json_bytes
    files["summary.xlsx"] = summary_workbook(results, catalogue(language))
    files |= curve_files(results)
    write_whole(folder, files)
    for name in ("report.pdf", "report.html", *CURVE_FILES):
        if name not in files and (folder / name).exists():
            _warn(f"{folder / name} is from an earlier build, and may not match these results.")
    return [folder / name for name in files]


def report_files(
    results: Results,
    formats: Collection[str],
    language: str,
    selection: Selection,
    since: State | None,
) -> dict[str, bytes]:
    """The PDF and the HTML, each with its archive."""
    from reportgen.archive import in_html, in_pdf
    from reportgen.report.html import render_html

    for name, given, known in (
        ("format", formats, FORMATS),
        ("language", [language], _LANGUAGES),
        ("detail", [selection.detail], _DETAILS),
        ("member", selection.members, [member.id for member in results.members]),
        ("storey", selection.storeys, list(results.project.frame.storeys)),
    ):
        if unknown := [word for word in given if word not in known]:
            raise OutputError(
                f'found the {name} "{unknown[0]}"; expected {one_of(unknown[0], known)}'
            )
    words, files = catalogue(language), {}
    with _blaming_templates(results.project.templates):
        html = render_html(results, words, selection, since)
    options = Options(language=language, rules=results.only, **asdict(selection))
    archive = archive_of(results, options, since)
    if "pdf" in formats:
        record = archive.record.model_copy(update={"libraries": pdf_libraries()})
        files["report.pdf"] = in_pdf.embed(render_pdf(html), archive._replace(record=record))
    if "html" in formats:
        files["report.html"] = in_html.embed(
            in_html.with_link(html, words["label.archive"]), archive
        )
    return files


@contextmanager
def _blaming_templates(own: Sequence[InputFile]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        names = {file.name for file in own}
        frames = (f for f in extract_tb(error.__traceback__)[::-1] if f.filename in names)
        if not (frame := next(frames, None)) and not (own and "jinja2" in type(error).__module__):
            raise
        place = f"{frame.filename}:{frame.lineno}" if frame else "the project's templates"
        raise OutputError(f"{place}: {type(error).__name__}: {error}") from None


def _warn(message: str) -> None:
    warnings.warn(message, ReportWarning, stacklevel=4)


def write_whole(folder: Path, files: Mapping[str, bytes]) -> None:
    """All are written aside before any is replaced. The PDF, which a viewer may hold, is first."""
    drafts = {name: folder / f".{i}.{os.getpid()}.tmp" for i, name in enumerate(files)}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for name, draft in drafts.items():
                draft.write_bytes(files[name])
            for name, draft in drafts.items():
                (target := folder / name).parent.mkdir(parents=True, exist_ok=True)
                draft.replace(target)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
    except OSError as error:
        advice = "" if target == folder else " If it is open in a viewer, close it."
        raise OutputError(f"{target}: cannot be written ({error.strerror}).{advice}") from None
