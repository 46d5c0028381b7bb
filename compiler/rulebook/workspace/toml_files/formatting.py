"""Formats records as TOML, on one line each. Git merges by line, so such records never get mixed up."""

import json
from datetime import date

import msgspec

from rulebook.model.patterns import lazy_regex

_BARE_KEY = lazy_regex(r"[A-Za-z0-9_-]+")


def format_toml_key(key: str) -> str:
    return key if _BARE_KEY.fullmatch(key) else format_toml_value(key)


def format_toml_value(value: object) -> str:
    if isinstance(value, msgspec.Struct):
        value = msgspec.to_builtins(value, builtin_types=(date,))
    if isinstance(value, dict):
        fields = ", ".join(
            f"{format_toml_key(key)} = {format_toml_value(item)}" for key, item in value.items()
        )
        return f"{{{fields}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(format_toml_value, value))}]"
    if isinstance(value, date):
        return value.isoformat()
    # JSON's strings, numbers and truth values are TOML's, but for DEL.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
