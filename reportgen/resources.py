"""Where the templates, fonts, catalogues and data are."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).parent
_IN_WHEEL = _PACKAGE / "templates"

# The wheel holds them inside the package; a checkout, beside it.
TEMPLATES = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "templates"


def data_rows(name: str) -> list[dict[str, str]]:
    """Of a CSV file that we ship. Lines that begin with # give its credit."""
    lines = (TEMPLATES / "data" / name).read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
