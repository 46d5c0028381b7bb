"""The properties that bear on what a page shows, and the shorthands that set them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.read.html.css.values import expand_four_sides, split_css
from rulebook.read.typography.colours import parse_css_colour

Style = dict[str, str]  # by longhand property. Values are in lower case, but for `content`


class CssDeclaration(NamedTuple):
    name: str
    value: str
    is_important: bool = False


SIDES = ("top", "right", "bottom", "left")
GLOBAL_WORDS = ("inherit", "initial", "unset", "revert", "revert-layer")
# With their initial values.
INHERITED = {
    "color": "black",
    "direction": "ltr",
    "font-family": "serif",
    "font-size": "medium",
    "font-style": "normal",
    "font-weight": "normal",
    "text-align": "left",
    "text-indent": "0",
    "visibility": "visible",
    "white-space": "normal",
}
_LONGHANDS = frozenset(
    """animation-name background-clip background-color background-image border-bottom border-top box-shadow
    clip clip-path color-scheme column-gap content content-visibility counter-increment counter-reset
    counter-set display filter flex-basis flex-direction flex-grow float font-feature-settings
    font-variant-numeric font-variant-position grid-auto-flow grid-template-columns height justify-content
    list-style-type mask-image max-height max-width min-height min-width mso-element mso-list opacity order
    overflow-x overflow-y position rotate scale text-decoration-color text-decoration-line text-overflow
    text-shadow transform translate unicode-bidi vertical-align width writing-mode
    transition-property z-index""".split()  # noqa: SIM905
) | {*INHERITED, *(box + side for box in ("", "margin-", "padding-") for side in SIDES)}
_ALIASES = {
    "animation": "animation-name",
    "block-size": "height",
    "font-variant": "font-variant-position",
    "grid-column-gap": "column-gap",
    "inline-size": "width",
    "list-style": "list-style-type",
    "mask": "mask-image",
    "text-fill-color": "color",
    "transition": "transition-property",
    "text-stroke": "text-shadow",
    **{
        f"{box}-{logical}": f"{box}-{side}".removeprefix("inset-")
        for box in ("margin", "padding", "inset")
        for logical, side in zip(
            ("block-start", "inline-end", "block-end", "inline-start"), SIDES, strict=True
        )
    },
}
_DISPLAY = r"(?:inline-)?(?:block|flex|grid|table)|inline|flow(?:-root)?|list-item|contents|none|math"
# A browser drops a keyword that it does not know, and the declaration before it holds.
_KEYWORDS = {
    "display": lazy_regex(rf"(?:(?:{_DISPLAY}|table-[a-z-]+|ruby[a-z-]*|-webkit-box)(?: |$))+"),
    "position": lazy_regex("static|relative|absolute|fixed|sticky"),
    "visibility": lazy_regex("visible|hidden|collapse"),
}
_LINES = ("underline", "line-through", "overline")
_FONT_SIZE = lazy_regex(r"[\d.]+[a-z%]+|0|(?:x+-)?(?:small|large)|smaller|larger|medium|[a-z]+\(.*")
_WEIGHT = lazy_regex(r"bold|bolder|lighter|[1-9]00")


def _expand_font(value: str) -> list[str]:
    words = split_css(value, " \n\t/")
    at = next((at for at, word in enumerate(words) if _FONT_SIZE.fullmatch(word)), None)
    if at is None:
        return []
    weight = next(filter(_WEIGHT.fullmatch, words[:at]), "normal")
    slant = "italic" if {"italic", "oblique"} & set(words[:at]) else "normal"
    return [words[at], weight, slant, " ".join(words[at + 1 + ("/" in value) :])]


def _expand_background(value: str) -> list[str]:
    words = split_css(value, " \n\t,/")
    images = [word for word in words if "(" in word and not parse_css_colour(word)]
    colours = (word for word in words if word == "currentcolor" or parse_css_colour(word))
    return [next(colours, "transparent"), " ".join(images) or "none"]


def _expand_decoration(value: str) -> list[str]:
    words = split_css(value)
    lines = [word for word in words if word in _LINES or ("(" in word and not _is_colour_or_sum(word))]
    return [" ".join(lines) or "none", next(filter(parse_css_colour, words), "currentcolor")]


def _is_colour_or_sum(word: str) -> bool:
    return word.startswith(("rgb", "hsl", "hwb", "lab", "lch", "ok", "color", "light-dark", "calc"))


def _expand_flex(value: str) -> list[str]:
    words = split_css(value) or ["0"]
    if len(words) == 1 and not words[0].replace(".", "").isdigit():
        return ["0" if words[0] == "none" else "1", words[0]]
    return [words[0], words[-1] if len(words) == 3 or not words[-1].isdigit() else "auto"]


def _expand_pair(value: str) -> list[str]:
    words = split_css(value)
    return words[:1] + words[-1:]


def _repeat_value(count: int, value: str) -> list[str]:
    return [value] * count


_SHORTHANDS: dict[str, tuple[tuple[str, ...], Callable[[str], list[str]]]] = {
    "background": (("background-color", "background-image"), _expand_background),
    "border": (("border-top", "border-bottom"), partial(_repeat_value, 2)),
    "flex": (("flex-grow", "flex-basis"), _expand_flex),
    "flex-flow": (("flex-direction",), lambda value: [w for w in split_css(value) if "wrap" not in w]),
    "font": (("font-size", "font-weight", "font-style", "font-family"), _expand_font),
    "gap": (("column-gap",), lambda value: split_css(value)[-1:]),
    "grid-gap": (("column-gap",), lambda value: split_css(value)[-1:]),
    "overflow": (("overflow-x", "overflow-y"), _expand_pair),
    "text-decoration": (("text-decoration-line", "text-decoration-color"), _expand_decoration),
}
for _box, _prefix in (("margin", "margin-"), ("padding", "padding-"), ("inset", "")):
    _SHORTHANDS[_box] = (
        tuple(_prefix + side for side in SIDES),
        lambda value: expand_four_sides(split_css(value)),
    )
    _SHORTHANDS[f"{_box}-inline"] = ((f"{_prefix}left", f"{_prefix}right"), _expand_pair)
    _SHORTHANDS[f"{_box}-block"] = ((f"{_prefix}top", f"{_prefix}bottom"), _expand_pair)


def canonical_property(name: str) -> str | None:
    """Return the name under which we know a property, or None if it does not matter here."""
    name = name.removeprefix("-webkit-")
    name = _ALIASES.get(name, name)
    return name if name in _LONGHANDS or name in _SHORTHANDS else None


def is_valid(name: str, value: str) -> bool:
    keywords = _KEYWORDS.get(name)
    return not keywords or "(" in value or value in GLOBAL_WORDS or bool(keywords.fullmatch(value))


def expand_declaration(name: str, value: str) -> Style:
    """Return what a declaration sets, once its variables are filled in."""
    value = value if name == "content" else value.lower()
    if name not in _SHORTHANDS:
        return {name: value} if is_valid(name, value) else {}
    names, expand = _SHORTHANDS[name]
    is_whole = value in GLOBAL_WORDS or "var(" in value
    return dict.fromkeys(names, value) if is_whole else dict(zip(names, expand(value), strict=False))
