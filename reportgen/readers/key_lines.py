"""The line of every key and array item in a TOML text, which tomli does not keep."""

import re
from collections.abc import Iterator
from functools import lru_cache

import tomli

KeyPath = tuple[str | int, ...]

STRING = (
    r'"""(?:[^"\\]|\\.|""?(?!"))*+"{3,5}'
    r"|'''.*?'{3,5}"
    r'|"(?:[^"\\\n]|\\.)*+"'
    r"|'[^'\n]*'"
)
_TOKEN = re.compile(rf"{STRING}|#[^\n]*|[\[\]{{}},=\n]|[^\[\]{{}},=\n#\"']+", re.DOTALL)


def key_lines(text: str, deepest: int = 100) -> dict[KeyPath, int]:
    """`text` must be valid TOML. Keys below the level `deepest` are left out."""
    scanner = _Scanner(text, deepest)
    scanner.document()
    return scanner.lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if token == "\n" or not (token.isspace() or token.startswith("#")):
            yield token, line
        line += token.count("\n")
    yield "", line


@lru_cache(maxsize=1024)
def _split_key(written: str) -> tuple[str, ...]:
    parts, table = [], tomli.loads(f"{written} = 0")
    while table:
        ((part, table),) = table.items()
        parts.append(part)
    return tuple(parts)


class _Scanner:
    def __init__(self, text: str, deepest: int) -> None:
        self._deepest = deepest
        self.lines: dict[KeyPath, int] = {}
        self._last_item: dict[KeyPath, int] = {}  # of each [[array of tables]]
        self._tokens = _tokens(text)
        self._token, self._line = next(self._tokens)

    def document(self) -> None:
        table: KeyPath = ()
        while self._skip("\n"):
            if self._token == "[":
                table = self._header()
            else:
                self._pair(table)

    def _advance(self) -> str:
        token = self._token
        self._token, self._line = next(self._tokens, ("", self._line))
        return token

    def _skip(self, *tokens: str) -> str:
        while self._token in tokens:
            self._advance()
        return self._token

    def _text_before(self, *ends: str) -> str:
        text = ""
        while self._token not in (*ends, ""):
            text += self._advance()
        return text

    def _mark(self, path: KeyPath) -> None:
        for length in range(1, min(len(path), self._deepest) + 1):
            self.lines.setdefault(path[:length], self._line)

    def _header(self) -> KeyPath:
        self._advance()
        is_array = self._token == "["
        self._skip("[")
        *parents, name = _split_key(self._text_before("]"))
        path: KeyPath = ()
        for parent in parents:
            path += (parent,)
            if path in self._last_item:
                path += (self._last_item[path],)
        path += (name,)
        if is_array:
            self._last_item[path] = self._last_item.get(path, -1) + 1
            path += (self._last_item[path],)
        self._mark(path)
        self._skip("]")
        return path

    def _pair(self, table: KeyPath) -> None:
        path = table + _split_key(self._text_before("="))
        self._advance()
        self._value(path)

    def _value(self, path: KeyPath) -> None:
        self._mark(path)
        if self._token not in ("[", "{"):
            self._text_before(",", "]", "}", "\n")
            return
        opening, count = self._advance(), 0
        while self._skip(",", "\n") not in ("]", "}"):
            if opening == "{":
                self._pair(path)
            else:
                self._value((*path, count))
            count += 1
        self._advance()
