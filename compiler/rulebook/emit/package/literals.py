"""The one way by which data gets into a generated module."""

from datetime import date


def docstring(text: str) -> str:
    """On one line. No quote, backslash or control character in the text can end it."""
    characters = (each if each == "'" else '\\"' if each == '"' else repr(each)[1:-1] for each in text)
    return f'"""{"".join(characters)}"""'


def literal(value: object) -> str:
    """Python source for plain data, on one line. Invisible and control characters come out escaped."""
    match value:
        case str():
            text = str.__repr__(value)
            return text if '"' in value else f'"{text[1:-1]}"'
        case None | int() | range():
            return repr(value)
        case date():
            return f"date({value.year}, {value.month}, {value.day})"
        case list():
            return f"[{', '.join(map(literal, value))}]"
        case tuple():
            return f"({', '.join(map(literal, value))}{',' if len(value) == 1 else ''})"
        case dict():
            return f"{{{', '.join(f'{literal(key)}: {literal(item)}' for key, item in value.items())}}}"
    raise TypeError(f"{type(value).__name__} is not plain data")
