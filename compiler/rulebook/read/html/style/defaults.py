"""The styles that an element has by its tag, attributes and classes, before any style sheet applies."""

from collections.abc import Mapping

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.read.html.css.properties import Style

HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
BLOCK_TAGS = HEADINGS | frozenset(
    """p div section article main header footer aside blockquote center address pre dl dt dd figure figcaption
    caption form fieldset legend details summary dialog hgroup hr html body li ul ol table""".split()  # noqa: SIM905
)
_TABLE_PARTS = {"table": "table", "tr": "table-row", "td": "table-cell", "th": "table-cell"}
_TABLE_PARTS |= dict.fromkeys(("thead", "tbody", "tfoot"), "table-row-group")
_TABLE_PARTS |= dict.fromkeys(("col", "colgroup"), "table-column")
_BY_TAG: dict[str, Style] = {
    **{tag: {"font-weight": "bold"} for tag in ("b", "strong", "th")},
    **{tag: {"font-style": "italic"} for tag in ("i", "em", "cite", "var", "dfn")},
    **{tag: {"text-decoration-line": "line-through"} for tag in ("s", "strike")},
    **{tag: {"padding-left": "30pt"} for tag in ("ul", "ol")},
    **{tag: {"margin-left": "30pt"} for tag in ("dd", "blockquote")},
    **{tag: {"vertical-align": "super", "font-size": "smaller"} for tag in ("sup", "rt")},
    **{
        tag: {"display": "inline-block", "padding-left": "1em", "padding-right": "1em"}
        for tag in ("input", "select", "textarea")
    },
    "sub": {"vertical-align": "sub", "font-size": "smaller"},
    "u": {"text-decoration-line": "underline"},
    "small": {"font-size": "smaller"},
    "big": {"font-size": "larger"},
    "pre": {"white-space": "pre"},
    "center": {"text-align": "center"},
    "bdo": {"unicode-bidi": "bidi-override"},
    "mark": {"background-color": "yellow", "color": "black"},
}
_BY_ATTRIBUTE = {"align": "text-align", "bgcolor": "background-color", "dir": "direction"}
_BY_ATTRIBUTE |= {"color": "color", "text": "color", "mathcolor": "color", "face": "font-family"}
_FONT_SIZES = ("x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large")
_FONT_SIZE = lazy_regex(r"(?P<sign>[-+]?)(?P<steps>\d)")  # <font size="-1">

# What the common frameworks mean by a class, for a page that has no rule for it.
_FOR_SCREEN_READERS = lazy_regex(
    r"(?:\w+[-_])?(?:sr[-_]?only|visually[-_]?hidden|screen[-_]?reader(?:[-_]?(?:text|only))?|show-for-sr"
    r"|element-invisible|assistive-text)(?:-focusable)?"
)
_HIDING = lazy_regex(r"(?:d-none|hidden|hide|is-hidden)|d-(?:sm|md|lg|xl)-none|(?:sm|md|lg|xl):hidden")
_SHOWING = lazy_regex(r"d-(?:sm|md|lg|xl)-(?!none).+|(?:sm|md|lg|xl):(?:inline|block|flex|grid|table).*")
CLASS_OF_CHANGE = lazy_regex(r"(?:\w+[-_])?" + Vocabulary("style_names").any_of("CHANGE_CLASS"))
_BY_CLASS: dict[str, Style] = {
    "invisible": {"visibility": "hidden"},
    "line-through": {"text-decoration-line": "line-through"},
    "text-decoration-line-through": {"text-decoration-line": "line-through"},
    "align-super": {"vertical-align": "super"},
}


def default_style(tag: str, attributes: Mapping[str, str]) -> Style:
    display = _TABLE_PARTS.get(tag, "block" if tag in BLOCK_TAGS else "inline")
    style = {"display": display} | _BY_TAG.get(tag, {})
    style |= {
        name: attributes[key].strip().lower() for key, name in _BY_ATTRIBUTE.items() if key in attributes
    }
    if "background" in attributes:
        style["background-image"] = "url()"
    if tag == "font" and (size := _FONT_SIZE.match(attributes.get("size", "").strip())):
        steps = int(size[0]) + (3 if size["sign"] else 0)
        style["font-size"] = _FONT_SIZES[min(max(steps, 1), 7) - 1]
    is_closed = "popover" in attributes or (tag == "dialog" and "open" not in attributes)
    if is_closed or attributes.get("hidden", "until-found").lower() != "until-found":
        style["display"] = "none"
    return style


def conventional_style(classes: list[str], *, lacks_sheet: bool) -> Style:
    """Return what common frameworks mean by classes for which the page has no rule."""
    if any(map(_FOR_SCREEN_READERS.fullmatch, classes)):
        return {"display": "none"}
    if not lacks_sheet:
        return {}
    if any(map(_HIDING.fullmatch, classes)) and not any(map(_SHOWING.fullmatch, classes)):
        return {"display": "none"}
    return {name: value for each in classes for name, value in _BY_CLASS.get(each, {}).items()}
