"""Writes data as Python source. Nothing gets into a generated module in any other way."""

from datetime import date


def format_docstring(text: str) -> str:
    """Return a docstring of one line, which no quote, backslash or control character can end early."""
    characters = (each if each == "'" else '\\"' if each == '"' else repr(each)[1:-1] for each in text)
    return f'"""{"".join(characters)}"""'


def format_literal(value: object) -> str:
    """Return plain data as one line of Python, with invisible and control characters escaped."""
    match value:
        case str():
            text = str.__repr__(value)
            return text if '"' in value else f'"{text[1:-1]}"'
        case None | int() | range():
            return repr(value)
        case date():
            return f"date({value.year}, {value.month}, {value.day})"
        case list():
            return f"[{', '.join(map(format_literal, value))}]"
        case tuple():
            return f"({', '.join(map(format_literal, value))}{',' if len(value) == 1 else ''})"
        case dict():
            pairs = (f"{format_literal(key)}: {format_literal(item)}" for key, item in value.items())
            return f"{{{', '.join(pairs)}}}"
    raise TypeError(f"{type(value).__name__} is not plain data")
