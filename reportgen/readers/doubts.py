"""Input that can be read, but that the engineer should look at again."""

from collections.abc import Iterator

from reportgen.calc.message import Message, say
from reportgen.model.combinations import HORIZONTAL
from reportgen.model.materials import GAMMA_STEEL, Concrete, Steel
from reportgen.model.project import Project
from reportgen.model.shapes import Circle

_LEAST_GAMMA_CONCRETE = 1.4  # precast, TS 500 6.2.5
_LEAST_CORES = 9  # for comprehensive knowledge, TBDY 15.2.5.3
_WEAKEST_RIBBED = 300  # MPa


def doubts(project: Project) -> Iterator[Message]:
    yield from dict.fromkeys(guess for column in project.columns for guess in column.guesses)
    yield from _missing_cases(project)
    cores = sum(len(m.cores) for m in project.materials if isinstance(m, Concrete))
    if 0 < cores < _LEAST_CORES and project.design.knowledge == "comprehensive":
        yield say("warning.few-cores", count=cores)
    for material in project.materials:
        if isinstance(material, Steel) and material.ribbed and material.f_yk < _WEAKEST_RIBBED:
            yield say("warning.mild-but-ribbed", material=material.name)
        if isinstance(material, Concrete) and material.k_1:
            yield say("warning.own-block", material=material.name)
        least = _LEAST_GAMMA_CONCRETE if isinstance(material, Concrete) else GAMMA_STEEL
        if material.gamma < least and project.design.basis == "new":
            yield say("warning.low-gamma", material=material.name)
    for section in dict.fromkeys(column.section for column in project.columns):
        if bars := section.bars_in_hoop:
            yield say("warning.bars-in-hoop", section=section.name, bars=", ".join(map(str, bars)))
        hoops = section.hoops
        if isinstance(section.shape, Circle) and max(hoops.legs_x, hoops.legs_y) > 2:
            yield say("warning.legs-in-circle", section=section.name)


def _missing_cases(project: Project) -> Iterator[Message]:
    kinds = set(project.cases.values()) - {"ignore"}
    if kinds and "dead" not in kinds:
        yield say("warning.no-dead-case")
    if len(missing := HORIZONTAL.keys() - kinds) == 1:
        yield say("warning.one-earthquake", direction=HORIZONTAL[missing.pop()])
