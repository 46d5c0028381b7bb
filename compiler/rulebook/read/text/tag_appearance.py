"""Works out what an HTML tag in Markdown does to the text inside it, from the tag's own attributes."""

import re
from typing import Literal, NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.read.drafting.indents import parse_css_length
from rulebook.read.typography.colours import CLEAR, WHITE, Contrast, contrast_of, parse_css_colour
from rulebook.read.typography.number_caveats import ILLEGIBLE_SIZE, Typeface

_SETTING = lazy_regex(
    r"""(?<![\w-]) (?!style\b) (?P<name>[a-z-]{1,30}) [ ]? (?: : | =[ ]?["']? )
    (?P<value> (?:(?![ ][\w-]{1,30}=)[^;"'<>=])* )  # margin: 1em, align="right"
    """,
    re.VERBOSE,
)
_HIDDEN = lazy_regex(r"\shidden(?![\w-])")
_QUOTED = lazy_regex(r""""[^"]*"|'[^']*'""")
_STYLE_SHEET = lazy_regex(r"<style\b[^<>]*>(?P<rules>[^<]*)", re.IGNORECASE)
_NEVER_SHOWN = ("script", "style", "template")
_OWN_BOX = ("a", "td", "th")
_BY_CONVENTION = frozenset((".hidden", ".d-none", ".invisible", ".sr-only", ".visually-hidden"))
_DISTORTIONS = ("transform", "clip", "clip-path", "filter")
_OFFSETS = ("left", "top", "text-indent", "margin-left")
_SIZES = {"small": 0.8, "smaller": 0.8, "x-small": 0.6, "xx-small": 0.55, "big": 1.2, "larger": 1.2}
_RISES = {"sup": 4, "super": 4, "sub": -3}
_STYLED_TAGS = frozenset(("i", "em", *_NEVER_SHOWN, *_OWN_BOX, *_SIZES, *_RISES))  # even with no attributes
_USUAL_SIZE = 12  # points

TagVisibility = Literal["shown", "gone", "blank", "unsure"]  # what is blank leaves a gap


class TagLook(NamedTuple):
    face: Typeface = Typeface(_USUAL_SIZE)
    has_background: bool = False  # or may have one
    visibility: TagVisibility = "shown"


def parse_attributes(attributes: str) -> dict[str, str]:
    """Return the attributes and the declarations of a style, in lower case."""
    found = _SETTING.finditer(attributes.lower())
    return {each["name"]: each["value"].partition("!")[0].strip() for each in found}


def find_unsure_selectors(source: str) -> frozenset[str]:
    """Return the classes, ids and tags that a style sheet of the file may hide, raise or strike."""
    names = set(_BY_CONVENTION)
    for sheet in _STYLE_SHEET.finditer(source):
        for rule in sheet["rules"].lower().split("}"):
            selectors, _, declarations = rule.rpartition("{")
            style = _QUOTED.sub("", declarations)
            look = compute_tag_look("span", f'style="{style}"', TagLook(), 0, frozenset())
            if look.visibility != "shown" or look.face.rise > 0 or "line-through" in declarations:
                subjects = ("".join(selector.split()[-1:]) for selector in selectors.split(","))
                names |= {name for own in subjects for name in re.findall(r"[.#]?[\w-]+", own)[-1:]}
    return frozenset(names)


def compute_tag_look(
    tag: str, attributes: str, outer: TagLook, index: int, unsure: frozenset[str]
) -> TagLook:
    """Return how the text inside a tag appears. `index` tells the tag's box from all others."""
    if not attributes and tag not in _STYLED_TAGS and tag not in unsure:
        return TagLook(outer.face._replace(rise=0) if outer.face.rise else outer.face, outer.has_background)
    own = parse_attributes(attributes)
    size, rise = _compute_size(tag, own, outer.face.size), _compute_rise(tag, own)
    has_background = outer.has_background or any(
        name == "class" or (name.startswith(("background", "bgcolor")) and not _is_unseen_on_white(value))
        for name, value in own.items()
    )
    names = {tag, f"#{own.get('id')}", *(f".{name}" for name in own.get("class", "").split())}
    is_hidden = own.get("display") == "none" or _HIDDEN.search(_QUOTED.sub("", attributes))
    visibility: TagVisibility = "shown"
    # A hidden deletion is still the old text.
    if tag in _NEVER_SHOWN or size <= ILLEGIBLE_SIZE or (is_hidden and tag != "del"):
        visibility = "gone"
    elif _is_blank(own, has_background):
        visibility = "blank"
    elif not names.isdisjoint(unsure) or _may_be_cut(own):
        visibility = "unsure"
    is_box = visibility == "unsure" or tag in _OWN_BOX or "float" in own or own.get("position") == "absolute"
    is_bold = outer.face.is_bold or own.get("font-weight") in ("bold", "600", "700", "800", "900")
    is_italic = outer.face.is_italic or tag in ("i", "em") or own.get("font-style") == "italic"
    box = index if is_box or own.get("display", "inline") != "inline" else outer.face.box
    return TagLook(Typeface(size, rise, is_bold, is_italic, box), has_background, visibility)


def _is_blank(own: dict[str, str], has_background: bool) -> bool:
    colour = own.get("color", "none")
    return bool(
        own.get("visibility") in ("hidden", "collapse")
        or re.fullmatch(r"0?\.?0{1,9}%?", own.get("opacity", ""))
        or ("color" in own and (ink := parse_css_colour(colour)) and ink.alpha <= CLEAR)
        or ("color" in own and colour in (own.get("background"), own.get("background-color")))
        or ("color" in own and not has_background and _is_unseen_on_white(colour))
    )


def _is_unseen_on_white(written: str) -> bool:
    ink = parse_css_colour(written)
    return ink is not None and contrast_of(ink.rgb, WHITE, ink.alpha) is Contrast.NONE


def _may_be_cut(own: dict[str, str]) -> bool:
    has_no_room = any(own.get(side) in ("0", "0px", "1px") for side in ("width", "height", "max-height"))
    is_off_the_page = any(parse_css_length(own.get(side, "")) < -100 for side in _OFFSETS)
    return is_off_the_page or (has_no_room and "overflow" in own) or any(name in own for name in _DISTORTIONS)


def _compute_size(tag: str, own: dict[str, str], outer: float) -> float:
    written = own.get("font-size", tag)
    if tag == "font" and (step := re.fullmatch(r"[-+]?\d", own.get("size", ""))):
        return _USUAL_SIZE * 1.2 ** (int(step[0]) - 3 * step[0].isdigit())
    if share := re.fullmatch(r"(?P<number>\d{0,4}\.?\d{1,9})(?P<unit>%|em)", written):
        return outer * float(share["number"]) / (100 if share["unit"] == "%" else 1)
    is_length = re.fullmatch(r"0|[\d.]+(?:p[txc]|rem)", written)
    return parse_css_length(written) if is_length else outer * _SIZES.get(written, 1)


def _compute_rise(tag: str, own: dict[str, str]) -> float:
    """Return how many points the tag raises its text. A cell's alignment raises nothing."""
    written = own.get("font-variant-position") or own.get("vertical-align", "")
    rise = _RISES.get(tag) or _RISES.get(written) or parse_css_length(written)
    if own.get("position") == "relative":
        rise += parse_css_length(own.get("bottom", "")) - parse_css_length(own.get("top", ""))
    return rise if abs(rise) >= 2 and tag not in ("td", "th", "tr", "table", "div", "p") else 0
