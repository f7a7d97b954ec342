"""CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable


def as_text(cell: str) -> str:
    """A spreadsheet would run a user's text that begins like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(tuple("=+-@")) else cell


def csv_bytes(heads: Iterable[str], rows: Iterable[Iterable[str]]) -> bytes:
    """With a byte-order mark, without which Excel misreads Turkish letters."""
    writer = csv.writer(text := io.StringIO())
    writer.writerow(heads)
    writer.writerows(rows)
    return text.getvalue().encode("utf-8-sig")
