"""Output that survives a code page which lacks some of its letters."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "√": "sqrt", "…": "..."}
_PLAIN |= {"²": "2", "³": "3", "⁴": "4", "⁻": "^-", "¹": "1", "°": " deg", "′": "'", "Ø": "D"}
_PLAIN |= {"“": '"', "”": '"', "’": "'", "✓": "", "✗": "", "\N{NO-BREAK SPACE}": " ", "Σ": "sum "}


def _spelt(letter: str) -> str:
    """A Greek letter by its name. Any other as an escape, which TOML and JSON read back."""
    if letter in _PLAIN:
        return _PLAIN[letter]
    if (name := unicodedata.name(letter, "")).startswith("GREEK"):
        word = name.split()[-1].replace("LAMDA", "LAMBDA")
        return word.title() if "CAPITAL" in name else word.lower()
    return f"\\u{ord(letter):04x}" if ord(letter) <= 0xFFFF else f"\\U{ord(letter):08x}"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def prepare_streams() -> None:
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")
