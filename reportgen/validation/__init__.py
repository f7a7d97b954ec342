"""The verification manual: published and hand-worked values against the installed program."""
