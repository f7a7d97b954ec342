"""Bytes to text, as editors on any system save it."""

import codecs
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reportgen import limits
from reportgen.readers.problems import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
TURKISH_WINDOWS = "cp1254"


_SPACES = dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x3000], " ")
_UNSEEN = dict.fromkeys([0x200B, 0x2060, 0xFEFF])


def plainly(text: str) -> str:
    """With ordinary spaces, and each accented letter as one character."""
    return (
        text if text.isascii() else unicodedata.normalize("NFC", text).translate(_SPACES | _UNSEEN)
    )


def read_bytes(path: Path, most_mib: int = limits.PROJECT_MIB) -> bytes:
    """Raises OSError, whose `strerror` says why."""
    if (size := path.stat().st_size) > most_mib * 2**20:
        raise OSError(0, f"it has {size / 2**20:.0f} MiB, and the limit is {most_mib} MiB")
    if not path.is_file():
        raise OSError(0, "it is not a plain file")
    return path.read_bytes()


@contextmanager
def refusing_unread(path: Path, expected: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        found = f"no file that can be read ({error.strerror})"
        raise InputError([Problem(str(path), None, "", found, expected)]) from None


def decode(data: bytes, file: str) -> tuple[str, str]:
    """The text, with plain line ends, and the encoding that it was read in."""
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), encoding
    raise InputError([Problem(file, None, "", "bytes that are not text", "a file saved as UTF-8")])


def _candidates(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-le" if data[0] else "utf-16-be"]
    return ["utf-8", TURKISH_WINDOWS]
