"""Word's element and attribute names."""

from rulebook.read.markup import Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        if element is None:
            break
        element = next(element.iterchildren(W + name), None)
    return element


def value(element: Element | None, *path: str) -> str | None:
    """The `w:val` at the end of the path: empty if the element has none, None if there is no element."""
    found = child(element, *path)
    return None if found is None else found.get(W + "val", "")


def number(written: str | None, default: int = 0) -> int:
    return int(written) if written and len(written) < 10 and written.isdecimal() else default
