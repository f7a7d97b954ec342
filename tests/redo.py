"""A checker with a calculator: redoes a report's lines from the HTML alone.

It shares no code with the program, and knows units from its own small table.
"""

import copy
import functools
import math
import re
from xml.etree.ElementTree import TreeBuilder

from selectolax.lexbor import LexborHTMLParser

_UNITS = {"kN·m": 1e6, "kN": 1e3, "N": 1, "mm²": 1, "mm": 1, "MPa": 1, "°": math.pi / 180, "": 1}
_UNITS |= {"m⁻¹": 1e-3, "rad": 1, "kN·m²": 1e9, "kN/m": 1, "mm³": 1, "mm⁴": 1}
_UNITS |= {
    unit.replace("kN", "tf"): 9.80665 * size for unit, size in _UNITS.items() if "kN" in unit
}
_QUANTITY = r"(\d+(?:\.\d+)?) ?((?:kN|tf)(?:·m²|·m|/m)?|N\b|mm[²³⁴]|mm|MPa|°|m⁻¹|rad|)"
_SIGNS = str.maketrans({"−": "-", "×": "*", "\u00a0": " ", "≤": "<=", "≥": ">=", "π": "pi"})
_NAMES = {"sqrt": math.sqrt, "sin": math.sin, "cos": math.cos, "pi": math.pi}


@functools.lru_cache(maxsize=4)
def parse(html):
    """As a browser would, into an ElementTree."""
    builder = TreeBuilder()

    def build(node):
        if node.is_text_node:
            builder.data(node.text_content)
        elif node.is_element_node:
            builder.start(node.tag, {key: value or "" for key, value in node.attributes.items()})
            for child in node.iter(include_text=True):
                build(child)
            builder.end(node.tag)

    build(LexborHTMLParser(re.sub(r"base64,[\w+/=]*", "", str(html))).root)
    return builder.close()


def with_class(element, name):
    return [e for e in element.iter() if name in e.get("class", "").split()]


def words(element):
    return " ".join("".join(element.itertext()).split())


def _flat(element):
    kinds = element.get("class", "").split()
    if "frac" in kinds:
        return f"(({_flat(element[0])})/({_flat(element[1])}))"
    if "root" in kinds:
        return f"sqrt({_flat(element[1])})"
    inner = (element.text or "") + "".join(_flat(child) + (child.tail or "") for child in element)
    if element.tag == "sub":
        return "_" + re.sub(r"\W", "_", inner)
    return f"**({inner})" if element.tag == "sup" else inner


def as_python(element):
    text = _flat(element).translate(_SIGNS).replace("′", "_prime").strip().removeprefix("=")
    text = re.sub(rf"(?<![\w.]){_QUANTITY}", lambda m: f"({m[1]}*{_UNITS[m[2]]})", text)
    return re.sub(r"\|([^|]+)\|", r"abs(\1)", text).replace("·", "*").strip()


def calculate(expression, symbols=None):
    return eval(expression, {**_NAMES, **(symbols or {})})


def _agrees(redone, printed, unit=""):
    """To within one in the last digit printed."""
    digits, own_unit = re.search(_QUANTITY, printed).groups()
    size = _UNITS[unit or own_unit]
    value = float(digits) * size * (-1 if "−" in printed else 1)
    return abs(redone - value) <= 10.0 ** -len(digits.partition(".")[2]) * size


def _redo_line(row):
    (result,) = with_class(row, "result")
    for numbers in with_class(row, "numbers"):
        yield _agrees(calculate(as_python(numbers)), words(result))
    for converted in with_class(row, "converted"):
        yield _agrees(calculate(as_python(result)), words(converted))


def _redo_comparison(row):
    (numbers,), (formula,) = with_class(row, "numbers"), with_class(row, "formula")
    left, relation, right = re.split(r"(<=|>=|<|>)", as_python(numbers))
    left, right = (float(f"{calculate(side.strip()):.12g}") for side in (left, right))
    yield calculate(f"{left} {relation} {right}")
    asked = re.search(r"<=|>=|<|>", words(formula).translate(_SIGNS))[0]
    for status in with_class(row, "status"):
        yield ("pass" in status.get("class")) == (asked == relation)
    for ratio in with_class(row, "ratio"):
        yield _agrees(max(0, left / right if "<" in asked else right / left), words(ratio))
        yield (float(words(ratio).split()[-1]) > 1) == (asked != relation)


def _redo_table(grid):
    shared = {}
    for element in with_class(grid, "shared"):
        name, value = as_python(element).split("=")
        shared[name.strip()] = calculate(value.strip())
    formulas = [as_python(element).split("=") for element in with_class(grid, "formula")]
    (table,) = with_class(grid, "cells")
    heads = [(as_python(h[0]), words(h[1])) for h in with_class(table.find("thead"), "n")]
    sums = dict.fromkeys(dict(heads), 0.0)
    for row in table.find("tbody"):
        cells = dict(zip(dict(heads), map(words, row.iter("td")), strict=True))
        if row.get("class") == "totals":
            for name, unit in heads:
                if cells[name]:
                    yield _agrees(sums[name], cells[name].partition("=")[2], unit)
            continue
        values = {n: float(cells[n].replace("−", "-")) * _UNITS[unit] for n, unit in heads}
        sums = {name: total + values[name] for name, total in sums.items()}
        for name, formula in formulas:
            redone = calculate(formula.strip(), shared | values)
            yield _agrees(redone, cells[name.strip()], dict(heads)[name.strip()])


def _with_decimal_points(page):
    """Every comma between digits is a decimal mark, and a semicolon parts arguments."""
    for element in page.iter():
        element.text, element.tail = (
            text and re.sub(r"(?<=\d),(?=\d)", ".", text).replace(";", ",")
            for text in (element.text, element.tail)
        )


def redo(html):
    """How many printed results were redone, and the text of those that came out differently."""
    page, count, wrong = parse(html), 0, []
    if page.get("lang") == "tr":
        _with_decimal_points(page := copy.deepcopy(page))
    for kind, redo_one in (
        ("line", _redo_line),
        ("requirement", _redo_comparison),
        ("branch", _redo_comparison),
        ("grid", _redo_table),
    ):
        for element in with_class(page, kind):
            verdicts = list(redo_one(element))
            count += len(verdicts)
            if not all(verdicts):
                wrong.append(words(element))
    return count, wrong
