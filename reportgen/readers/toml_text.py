"""Values as TOML text, in the inline style of a project file, which TOML writers do not keep."""

import json
import re
from collections.abc import Mapping
from typing import Any


def key_text(key: str) -> str:
    return key if re.fullmatch(r"[-0-9A-Z_a-z]+", key) else value_text(key)


def value_text(value: Any) -> str:
    """A key whose value is None is left out."""
    if isinstance(value, Mapping):
        return f"{{ {', '.join(pairs_text(value))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(value_text, value))}]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    return str(value)


def pairs_text(table: Mapping[str, Any]) -> list[str]:
    return [f"{key_text(k)} = {value_text(v)}" for k, v in table.items() if v is not None]


def header_text(*keys: str) -> str:
    return f"[{'.'.join(map(key_text, keys))}]"
