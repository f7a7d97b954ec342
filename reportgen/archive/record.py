"""record.json: how a report was built, and what it holds."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import BaseModel

from reportgen import limits
from reportgen.engine.changes import State
from reportgen.engine.results import Results
from reportgen.resources import TEMPLATES
from reportgen.version import __version__

RECORD, RESULTS, SINCE = "record.json", "results.json", "since.json"
MOST_BYTES, MOST_FILES = limits.UNPACKED_MIB * 2**20, limits.REPORT_FILES
_LIBRARIES = ("fonttools", "jinja2", "matplotlib", "numpy", "pypdf", "shapely", "weasyprint")
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class ArchiveError(Exception):
    """The file holds no archive that can be read."""


class Options(BaseModel):
    language: str
    detail: str
    members: tuple[str, ...]
    storeys: tuple[str, ...]
    rules: tuple[str, ...]  # where only some were run


class Record(BaseModel):
    format: Literal[1] = 1
    version: str
    program: str  # which tells two states of one version apart
    libraries: dict[str, str]
    options: Options
    project: str  # the attachment that is the project file
    inputs: dict[str, str]  # the attachment for each name that the project uses
    sha256: dict[str, str]  # of each attachment but this one
    pages: str = ""  # the digest of what the report shows


class Archive(NamedTuple):
    record: Record
    files: Mapping[str, bytes]

    def sealed(self, pages: str) -> dict[str, bytes]:
        record = self.record.model_copy(update={"pages": pages})
        return {**self.files, RECORD: record.model_dump_json(indent=1).encode()}


def archive_of(results: Results, options: Options, since: State | None) -> Archive:
    project = results.project
    names = _attachment_names([project.file.name, *project.files])
    files = {names[project.file.name]: project.file.data}
    files |= {names[name]: file.data for name, file in project.files.items()}
    files[RESULTS] = results.json_bytes
    files |= {SINCE: since.model_dump_json().encode()} if since else {}
    record = Record(
        version=__version__,
        program=program_digest(),
        libraries=libraries(),
        options=options,
        project=names[project.file.name],
        inputs={name: names[name] for name in project.files},
        sha256=hashes(files),
    )
    return Archive(record, files)


@cache
def program_digest() -> str:
    """Of our code and templates, whatever their line ends and wherever they are installed."""
    paths = [*Path(__file__).parent.parent.rglob("*.py"), *TEMPLATES.rglob("*.*")]
    texts = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return hashlib.sha256(b"".join(sorted(hashlib.sha256(t).digest() for t in texts))).hexdigest()


def libraries() -> dict[str, str]:
    return {name: version(name) for name in _LIBRARIES}


def hashes(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}


def is_safe(name: str) -> bool:
    """Whether it names a file within a folder, on every system."""
    return all(
        re.fullmatch(r'[^\x00-\x1f\\:*?"<>|]{0,200}[^\x00-\x20\\:*?"<>|.]', part)
        and not _DEVICES.fullmatch(part)
        for part in name.split("/")
    )


def _attachment_names(names: Iterable[str]) -> dict[str, str]:
    """Each input's own name where that will do, and else one under elsewhere/."""
    taken, found = {RECORD, RESULTS, SINCE}, {}
    for number, name in enumerate(names):
        own = re.sub(r"(^|(?<=/))(\./)+", "", name)
        if not is_safe(own) or own.casefold() in taken:
            own = (
                f"elsewhere/{number}-" + re.sub(r"[^\w.-]|\.$", "_", name.rpartition("/")[2])[-99:]
            )
        found[name] = own
        taken.add(own.casefold())
    return found
