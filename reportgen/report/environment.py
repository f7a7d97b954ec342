"""jinja2 for our templates, and its sandbox for an office's own."""

import base64
import datetime
import io
from collections.abc import Sequence
from functools import cache
from typing import Any

from fontTools.ttLib import TTFont
from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
)
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from reportgen.model.files import InputFile
from reportgen.readers.text import decode
from reportgen.report.inputs import Inputs
from reportgen.report.prose import Prose
from reportgen.resources import TEMPLATES
from reportgen.version import __version__

_OPEN = ("builtins", "collections", "jinja2", "markupsafe", "reportgen", "types")


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Other libraries' objects stay shut: a numpy array can write a file."""
        is_open = type(obj).__module__.partition(".")[0] in _OPEN or isinstance(obj, datetime.date)
        return is_open and super().is_safe_attribute(obj, attr, value)


def environment_for(prose: Prose, own: Sequence[InputFile] = ()) -> Environment:
    ours = FileSystemLoader(TEMPLATES)
    texts = {file.name: decode(file.data, file.name)[0] for file in own}
    theirs = FunctionLoader(lambda name: (texts[name], name, None) if name in texts else None)
    environment = (_Sandbox if own else Environment)(
        loader=ChoiceLoader([theirs, PrefixLoader({"builtin": ours}), ours]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["a"] = lambda thing, kind: type(thing).__name__ == kind
    environment.filters["kind"] = lambda thing: type(thing).__name__.lower()
    added = (file.name for file in own if not (TEMPLATES / file.name).exists())
    environment.globals["added_styles"] = [name for name in added if name.endswith(".css")]
    environment.globals |= {"prose": prose, "t": prose.say, "inputs": Inputs(prose)}
    environment.globals["fonts"] = {style: _font(style) for style in ("Regular", "It", "Semibold")}
    environment.globals["version"] = __version__
    return environment


def data_address(media_type: str, data: bytes) -> Markup:
    return Markup("data:{};base64,{}").format(media_type, base64.b64encode(data).decode())


@cache
def _font(style: str) -> Markup:
    """matplotlib needs the TrueType file; as WOFF it takes half the room."""
    font = TTFont(TEMPLATES / "fonts" / f"SourceSans3-{style}.ttf", recalcTimestamp=False)
    font.flavor = "woff"
    font.save(packed := io.BytesIO())
    return data_address("font/woff", packed.getvalue())
