"""Every case, and the running of one."""

import tempfile
from pathlib import Path
from typing import NamedTuple

from reportgen.validation import printing  # noqa: F401 (adds its cases to FAULTS)
from reportgen.validation.aydemir import AYDEMIR
from reportgen.validation.faults import FAULTS
from reportgen.validation.foroughi import FOROUGHI
from reportgen.validation.lab import Compared, Lab, NotRun
from reportgen.validation.sections import AKPINAR, STRUCTUREPOINT
from reportgen.validation.yagmur import YAGMUR
from reportgen.validation.yuksel import YUKSEL

CHAPTERS = (AKPINAR, STRUCTUREPOINT, YUKSEL, FOROUGHI, AYDEMIR, YAGMUR, FAULTS)
CASES = {
    f"{part}.{number}": case
    for part, chapter in enumerate(CHAPTERS, 1)
    for number, case in enumerate(chapter.cases, 1)
}


class Outcome(NamedTuple):
    number: str
    rows: list[Compared]
    lab: Lab
    not_run: str = ""  # why

    @property
    def status(self) -> str:
        return "skipped" if self.not_run else "pass" if all(r.holds for r in self.rows) else "fail"


def run_case(number: str) -> Outcome:
    rows: list[Compared] = []
    with tempfile.TemporaryDirectory() as folder:
        lab = Lab(Path(folder))
        try:
            rows.extend(CASES[number].compare(lab))
        except NotRun as reason:
            return Outcome(number, [], lab, str(reason))
        except Exception as error:  # a broken installation is what the manual is there to show
            stop = f"{type(error).__name__}: {error}".replace(folder, "")
            rows.append(Compared("The case runs to its end", "yes", stop))
    return Outcome(number, rows, lab)
