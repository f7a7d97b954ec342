"""Reads [materials]."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from reportgen.calc.value import Traced, default, solved
from reportgen.model.materials import CONCRETES, HARDENING_RATIO, STEELS, Concrete, Steel
from reportgen.model.project import Design
from reportgen.readers.fields import choice
from reportgen.readers.key_lines import KeyPath
from reportgen.readers.names import Names, folded
from reportgen.readers.reader import Reader
from reportgen.readers.schema import ConcreteEntry, SteelEntry

MATERIAL_ENTRIES: dict[str, type[ConcreteEntry | SteelEntry]] = {
    "concrete": ConcreteEntry,
    "steel": SteelEntry,
}


@dataclass(frozen=True)
class Materials:
    """A material whose entry was refused is missing here, though references to it are accepted."""

    concretes: dict[str, Concrete]
    steels: dict[str, Steel]


CoreStrength = Callable[[Sequence[Traced], str], Traced]  # from cores and the level of knowledge
M = TypeVar("M", Concrete, Steel)


def read_materials(reader: Reader, design: Design | None, from_cores: CoreStrength) -> Materials:
    kinds = {
        name: choice(*MATERIAL_ENTRIES).read(
            reader.file.at(("materials", name, "kind")), reader.context
        )
        for name in reader.names("materials")
    }
    for kind, built_in in (("concrete", CONCRETES), ("steel", STEELS)):
        own = [name for name in kinds if kinds[name] in (kind, None)]
        reader.context.names[kind] = Names([*own, *built_in])
    found = reader.each("materials", partial(_material, reader, design, from_cores))
    concretes = CONCRETES | {name: m for name, m in found.items() if isinstance(m, Concrete)}
    steels = STEELS | {name: m for name, m in found.items() if isinstance(m, Steel)}
    if design and design.basis == "existing":
        return Materials(_unfactored(concretes), _unfactored(steels))
    return Materials(concretes, steels)


def _unfactored(materials: dict[str, M]) -> dict[str, M]:
    return {name: replace(one, gamma=solved(1, "existing")) for name, one in materials.items()}


def _material(
    reader: Reader, design: Design | None, from_cores: CoreStrength, path: KeyPath, name: str
) -> Concrete | Steel | None:
    if re.sub(r"^(c\d+)/\d+$", r"\1", folded(name)).upper() in (*CONCRETES, *STEELS):
        reader.file.refuse(path, "a name of your own", "the name of a built-in material")
    entry = reader.entry_by(path, "kind", MATERIAL_ENTRIES)
    if not isinstance(entry, ConcreteEntry):
        return _steel(reader, path, name, entry) if entry else None
    if entry.f_ck and not entry.cores:
        return Concrete(name, entry.f_ck, entry.gamma, (), entry.unconfirmed, entry.k_1)
    if entry.f_ck or not entry.cores:
        reader.file.refuse((*path, "f_ck"), 'either a stress such as "30 MPa", or `cores`')
    elif design and design.basis != "existing":
        reader.file.refuse((*path, "cores"), 'cores only with basis = "existing"')
    elif design:
        f_ck = from_cores(entry.cores, design.knowledge)
        return Concrete(name, f_ck, entry.gamma, entry.cores, entry.unconfirmed, entry.k_1)
    return None


def _steel(reader: Reader, path: KeyPath, name: str, entry: SteelEntry) -> Steel:
    f_su = entry.f_su or default(HARDENING_RATIO * entry.f_yk)
    if f_su < entry.f_yk:
        reader.file.refuse((*path, "f_su"), f"at least f_yk, {entry.f_yk:g} MPa")
    if entry.eps_su <= entry.eps_sh:
        reader.file.refuse((*path, "eps_sh"), f"a strain below eps_su, {entry.eps_su:g}")
    if entry.grade and STEELS[entry.grade].f_yk != entry.f_yk:
        reader.file.refuse((*path, "grade"), f"a grade whose f_yk is {entry.f_yk:g} MPa")
    if entry.grade and entry.eps_su > (most := STEELS[entry.grade].eps_su):
        reader.file.refuse(
            (*path, "eps_su"), f"at most {most:g} for {entry.grade} (TBDY Table 5A.1)"
        )
    fields = {key: value for key, value in entry if key != "kind"}
    if entry.ribbed is None:
        fields["ribbed"] = STEELS[entry.grade].ribbed if entry.grade else True
    return Steel(name, **{**fields, "f_su": f_su})
