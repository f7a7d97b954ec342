"""Reads [rules], from the project file and from the files that it names."""

import keyword
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any, Literal, TypeVar

from reportgen import limits, units
from reportgen.calc.expression import RESERVED, FormulaError
from reportgen.calc.formula import Condition, Equation, Notation
from reportgen.calc.source import Source
from reportgen.calc.value import Symbol, Traced, typeset_form
from reportgen.model.own_rules import OWN, OwnRule
from reportgen.readers.fields import (
    ANY_TABLE,
    TEXT,
    Context,
    Entry,
    Reads,
    choice,
    list_of,
    quantity,
    table,
    tables_of,
)
from reportgen.readers.folder import Folder
from reportgen.readers.key_lines import KeyPath
from reportgen.readers.problems import InputError, one_of
from reportgen.readers.reader import Reader
from reportgen.readers.text import decode
from reportgen.readers.toml_file import Leaf, TomlFile, quoted

Offered = Mapping[str, Mapping[str, Symbol]]  # by the kind of member, and by name
T = TypeVar("T")

_TYPOGRAPHY = str.maketrans({"≤": "<=", "≥": ">=", "−": "-", "×": "*", "·": "*"})


def _unit(data: Any, _: Context) -> str | None:
    if not (isinstance(data, Leaf) and isinstance(data.value, str)):
        return None
    units.kind_of(data.value)
    return data.value.strip()


def _constant(data: Any, context: Context) -> tuple[units.Kind, Traced] | None:
    text = data.value if isinstance(data, Leaf) and isinstance(data.value, str) else "1"
    kind = units.kind_of(units.split_quantity(text)[1])
    value = quantity(kind, -1e15, 1e15).read(data, context)
    return None if value is None else (kind, value)


_UNIT = Reads('a unit such as "kN", or "" for a number', _unit, TEXT.schema)
_CONSTANT = Reads('a number, or a quantity such as "300 mm"', _constant)
_CONDITIONS = TEXT | list_of(TEXT, 1, limits.OWN_SYMBOLS)


class SymbolEntry(Entry):
    description: Annotated[str | None, TEXT] = None
    unit: Annotated[str | None, _UNIT] = None
    value: Annotated[Any, _CONSTANT] = None


class EmpiricalEntry(Entry):
    formula: Annotated[str, TEXT]
    units: Annotated[Any, tables_of(_UNIT, '{ V = "N", f_ck = "MPa" }', limits.OWN_SYMBOLS)]


_SYMBOL = table(SymbolEntry, '{ unit = "kN", description = "Limit on the shear" }')
_EMPIRICAL = table(EmpiricalEntry, '{ formula = "f = sqrt(f_ck)", units = { f = "MPa", … } }')


class RuleEntry(Entry):
    member: Annotated[Literal["column", "joint"], choice("column", "joint")]
    title: Annotated[str, TEXT]
    source: Annotated[str, TEXT]
    rows: Annotated[Any, choice("all", "seismic", "non-seismic")] = "all"
    symbols: Annotated[Any, tables_of(_SYMBOL, "{ k = { value = 1.2 } }", limits.OWN_SYMBOLS)] = (
        None
    )
    equations: Annotated[Any, list_of(TEXT | _EMPIRICAL, 0, limits.OWN_SYMBOLS)] = ()
    when: Annotated[Any, _CONDITIONS] = ()
    require: Annotated[Any, _CONDITIONS]


class RuleFileEntry(Entry):
    rules: Annotated[Any, ANY_TABLE]


def read_own_rules(
    reader: Reader, files: Sequence[str], folder: Folder, offered: Offered
) -> dict[str, OwnRule | None]:
    """By id. One that was refused is None, so that a reference to it is no second error."""
    readers = [reader]
    for index, name in enumerate(files):
        try:
            text, _ = decode(folder.read(name, may_leave=True).data, name)
            readers.append(Reader(TomlFile(name, text)))
            readers[-1].context.decimal_mark = reader.context.decimal_mark
            readers[-1].entry((), RuleFileEntry)
        except OSError as error:
            expected = f"a file, from the project's folder ({error.strerror})"
            reader.file.refuse(("project", "rule_files", index), expected)
        except InputError as error:
            reader.file.problems += error.problems
    rules: dict[str, OwnRule | None] = {}
    for own in readers:
        for name in own.names("rules"):
            path = ("rules", name)
            if len(rules) == limits.OWN_RULES:
                own.file.refuse_now(path, f"at most {limits.OWN_RULES} rules", "more")
            if OWN + name in rules or not re.fullmatch(r"[\w-]{1,60}", name):
                expected = "a name of letters, digits and hyphens, which no other rule has"
                own.file.refuse(path, expected, quoted(name))
            elif entry := own.entry(path, RuleEntry):
                origin = None if own is reader else own.file.name
                rules[OWN + name] = _RuleReader(own.file, path, entry, origin).read(offered)
            else:
                rules[OWN + name] = None
        if own is not reader:
            reader.file.problems += own.file.problems
    return rules


class _RuleReader:
    def __init__(self, file: TomlFile, path: KeyPath, entry: RuleEntry, origin: str | None) -> None:
        self._file, self._path, self._entry, self._origin = file, path, entry, origin
        self._source = Source("own", number=entry.source)
        self._places: dict[str, KeyPath] = {}  # of the equation that gives each symbol
        self._is_sound = True

    def read(self, offered: Offered) -> OwnRule | None:
        entry, given = self._entry, offered[self._entry.member]
        declared: dict[str, SymbolEntry] = entry.symbols or {}
        symbols = [self._symbol(name, own, given) for name, own in declared.items()]
        if not self._is_sound:
            return None
        notation = Notation([*given.values(), *filter(None, symbols)])
        constants = {
            name: self._traced(own.value[1]) for name, own in declared.items() if own.value
        }
        open_names = [name for name in declared if name not in constants]
        rule = OwnRule(
            id=f"{OWN}{self._path[-1]}",
            member=entry.member,
            title=entry.title,
            source=self._source,
            rows=entry.rows,
            notation=notation,
            constants=constants,
            equations=self._equations(notation, open_names),
            when=self._conditions(notation, "when"),
            requirements=self._conditions(notation, "require"),
        )
        if self._is_sound:
            self._check_order(rule, open_names)
        if self._is_sound:
            for name in declared.keys() - rule.needs(*rule.when, *rule.requirements):
                expected = "a symbol that `when` or `require` rests on"
                self._refuse(("symbols", name), expected, f"{name}, which nothing uses")
        return rule if self._is_sound else None

    def _refuse(self, place: KeyPath, expected: str, found: str | None = None) -> None:
        self._is_sound = False
        self._file.refuse((*self._path, *place), expected, found)

    def _symbol(self, name: str, entry: SymbolEntry, given: Mapping[str, Symbol]) -> Symbol | None:
        is_plain = re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name) and len(name) <= 30
        if not is_plain or keyword.iskeyword(name) or name in RESERVED:
            expected = "a name such as V_lim or lambda_1, which is no word of the language"
            self._refuse(("symbols", name), expected, quoted(name))
        elif name in given:
            found = f"{name}, which is a value of every {self._entry.member}"
            self._refuse(("symbols", name), "a name of your own", found)
        elif (entry.unit is None) == (entry.value is None):
            self._refuse(
                ("symbols", name), "either a `value`, or the `unit` of an equation's result"
            )
        else:
            kind = entry.value[0] if entry.value else units.kind_of(entry.unit or "")
            return Symbol(name, kind, typeset_form(name), entry.description or name)
        return None

    def _traced(self, number: Traced) -> Traced:
        if not self._origin:
            return number
        name = f"{self._origin}: {number.origin.name}"
        return Traced(number, replace(number.origin, kind="rule-file", name=name))

    def _formula(self, place: KeyPath, text: str, make: Callable[[str], T]) -> T | None:
        text = " ".join(text.translate(_TYPOGRAPHY).split())
        try:
            return make(text)
        except FormulaError as error:
            reason = str(error).removesuffix(f": {text}")
            self._refuse(place, f"a sound formula ({reason})", quoted(text))
            return None

    def _equations(self, notation: Notation, open_names: Sequence[str]) -> dict[str, Equation]:
        found: dict[str, Equation] = {}
        for index, given in enumerate(self._entry.equations):
            text, fitted_in = (
                (given, {}) if isinstance(given, str) else (given.formula, given.units)
            )
            make = partial(notation.equation, source=self._source, fitted_in=fitted_in)
            if not (equation := self._formula(place := ("equations", index), text, make)):
                continue
            if (name := equation.result.name) in found or name not in open_names:
                expected = f"one equation for each symbol with a `unit`: {one_of(name, open_names)}"
                self._refuse(place, expected, f"another value for {name}")
            found[name], self._places[name] = equation, place
        return found

    def _conditions(self, notation: Notation, key: str) -> tuple[Condition, ...]:
        given, make = getattr(self._entry, key), partial(notation.condition, source=self._source)
        places: dict[KeyPath, str] = (
            {(key,): given}
            if isinstance(given, str)
            else {(key, i): t for i, t in enumerate(given)}
        )
        return tuple(filter(None, (self._formula(*place, make) for place in places.items())))

    def _check_order(self, rule: OwnRule, open_names: Sequence[str]) -> None:
        for name in open_names:
            if name not in rule.equations:
                self._refuse(("symbols", name), "an equation for it", f"nothing that gives {name}")
        try:
            TopologicalSorter({name: e.operands for name, e in rule.equations.items()}).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            found = f"a cycle: {' needs '.join(cycle)}"
            self._refuse(self._places[cycle[0]], "equations that can be worked in turn", found)
