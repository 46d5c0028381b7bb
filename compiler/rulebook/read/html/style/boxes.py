"""Works out an element's CSS box: how it stands in its line, how far it is moved, and whether it shows."""

from enum import Enum
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.read.html.css.properties import Style
from rulebook.read.html.css.values import (
    SCREEN_HEIGHT,
    SCREEN_WIDTH,
    Ruler,
    expand_four_sides,
    parse_call,
    parse_number,
    split_css,
)
from rulebook.read.typography.colours import CLEAR

_INVISIBLE_SIZE = 1.5  # points: a box of two pixels shows nothing
_OFF_SCREEN = 700  # points to the left or up; -999px is the least that pages use
_PERHAPS_OFF_SCREEN = 150
_FAR = 3000  # points in the other directions, where a page can be scrolled or very tall
_UNKNOWN_WIDTH = 40  # points, for the room that a layout shares out
_MIDDLE = (0.3, 0.7)  # of an element's height
_THIN = 3  # points
_HALF_TURN = lazy_regex(r"-?180deg|-?0?\.5turn")
# A function in one of these that is not worked out may do anything.
_DECIDING = ("display", "visibility", "content-visibility", "text-decoration-line", "font-variant-position")


class BoxKind(Enum):
    INLINE = "inline"
    BOX = "box"  # in a line, but laid out on its own
    BLOCK = "block"
    PART = "part"  # of a table


class BoxVisibility(Enum):
    SHOWN = 0
    UNSURE = 1
    BLANK = 2  # it keeps its room
    GONE = 3


class Transform(NamedTuple):
    right: float = 0
    down: float = 0
    scale: float = 1  # the lesser of the two, and negative for a mirror
    is_known: bool = True


class CssBox(NamedTuple):
    kind: BoxKind = BoxKind.INLINE
    visibility: BoxVisibility = BoxVisibility.SHOWN
    before: float = 0  # points of margin and padding
    after: float = 0
    width: float | None = None
    is_item: bool = False  # of a flex box or a grid, or a cell with no table
    is_lifted: bool = False  # out of the flow
    transform: Transform = Transform()


def compute_box(style: Style, ruler: Ruler, outer_display: str) -> CssBox:
    display = style.get("display", "inline")
    is_lifted = is_absolute(style) or style.get("float", "none") != "none"
    is_item = not is_absolute(style) and (is_container(outer_display) or display == "table-cell")
    if display.startswith("table-") and not is_lifted:
        kind = BoxKind.PART
    elif is_item or is_lifted or display.startswith(("inline-", "inline f")):
        kind = BoxKind.BOX
    elif display in ("inline", "contents", "math") or display.startswith("ruby") or "(" in display:
        kind = BoxKind.INLINE
    else:
        kind = BoxKind.BLOCK
    transform = Transform() if kind is BoxKind.INLINE else _parse_transform(style, ruler)
    visibility = _compute_visibility(style, ruler, kind, transform)
    before, after = (_measure_spacing(style, ruler, side) for side in ("left", "right"))
    if style.get("float") == "right" or is_absolute(style):
        before, after = _UNKNOWN_WIDTH, _UNKNOWN_WIDTH
    width = None if kind is BoxKind.INLINE else _measure_width(style, ruler, is_item)
    return CssBox(kind, visibility, before, after, width, is_item, is_lifted, transform)


def is_absolute(style: Style) -> bool:
    return style.get("position") in ("absolute", "fixed")


def is_container(display: str) -> bool:
    return display.endswith(("flex", "grid"))


def _measure_spacing(style: Style, ruler: Ruler, side: str) -> float:
    margin, padding = style.get(f"margin-{side}"), style.get(f"padding-{side}")
    if margin == "auto":
        return _UNKNOWN_WIDTH
    shift = measure_offset(style, ruler, "left", "right") if style.get("position") == "relative" else 0
    room = sum(ruler.to_points(length, SCREEN_WIDTH) or 0 for length in (margin, padding))
    return room + (shift or 0) * (1 if side == "left" else -1)


def _measure_width(style: Style, ruler: Ruler, is_item: bool) -> float | None:
    if is_item and parse_number(style.get("flex-grow")):
        return SCREEN_WIDTH
    names = ("width", "min-width", "flex-basis") if is_item else ("width", "min-width")
    return max(filter(None, (ruler.to_points(style.get(name), SCREEN_WIDTH) for name in names)), default=None)


def measure_offset(style: Style, ruler: Ruler, start: str, end: str, whole: float = 0) -> float | None:
    """Return how far `left` and `right` move a box right, or `top` and `bottom` down. None if unknown."""
    for side, sign in ((start, 1), (end, -1)):
        if (length := ruler.to_points(style.get(side), whole)) is not None:
            return sign * length
        if "(" in style.get(side, ""):
            return None
    return 0


def _parse_transform(style: Style, ruler: Ruler) -> Transform:
    steps = [f"{name}({style[name]})" for name in ("translate", "scale", "rotate") if name in style]
    right, down, scale, is_known = 0.0, 0.0, 1.0, True
    for name, arguments in map(parse_call, steps + split_css(style.get("transform", ""))):
        if arguments in ([], ["none"]):
            continue
        amounts: list[float | None] = []
        if name.startswith("translate") and name != "translatez":
            amounts = [ruler.to_points(argument, ruler.em) for argument in arguments]
            x, y, *_ = [0, *amounts] if name == "translatey" else [*amounts, 0]
            right, down = right + (x or 0), down + (y or 0)
        elif name.startswith("scale") and name != "scalez":
            amounts = list(map(parse_number, arguments[:2]))
            scale *= min(1 if amount is None else amount for amount in amounts)
        elif name == "matrix" and len(arguments) == 6:
            amounts = list(map(parse_number, arguments))
            a, b, c, d, x, y = (amount or 0 for amount in amounts)
            right, down, scale = right + 0.75 * x, down + 0.75 * y, scale * (1 if b or c else min(a, d))
        elif name in ("rotate", "rotatez"):  # the head of a column is often set upright, and turned over
            scale *= -1 if _HALF_TURN.fullmatch(arguments[0]) and "writing-mode" not in style else 1
        elif not name.startswith(("skew", "perspective", "translate", "scale")):
            is_known &= all(argument in ("0", "0deg") for argument in arguments)
        is_known &= None not in amounts
    return Transform(right, down, scale, is_known)


def _compute_visibility(style: Style, ruler: Ruler, kind: BoxKind, transform: Transform) -> BoxVisibility:
    if style.get("display") == "none" or (kind is BoxKind.PART and style.get("visibility") == "collapse"):
        return BoxVisibility.GONE
    visibilities = [
        _visibility_by_opacity(style, kind),
        _visibility_by_position(style, ruler, kind, transform),
        _visibility_by_clip(style, ruler, kind),
    ]
    if kind in (BoxKind.BOX, BoxKind.BLOCK):
        visibilities.append(_visibility_by_size(style, ruler))
    if abs(transform.scale) < CLEAR:
        visibilities.append(BoxVisibility.BLANK)
    elif transform.scale < 0 or (kind is BoxKind.BOX and not transform.is_known):
        visibilities.append(BoxVisibility.UNSURE)
    if any("(" in style.get(name, "") for name in _DECIDING):
        visibilities.append(BoxVisibility.UNSURE)
    visibility = max(visibilities, key=lambda each: each.value)
    if (
        visibility is BoxVisibility.BLANK and style.get("animation-name", "none") != "none"
    ):  # it may fade or slide in
        return BoxVisibility.SHOWN if kind is BoxKind.BLOCK else BoxVisibility.UNSURE
    return BoxVisibility.GONE if visibility is BoxVisibility.BLANK and is_absolute(style) else visibility


def _visibility_by_opacity(style: Style, kind: BoxKind) -> BoxVisibility:
    filters = (each[8:-1] for each in split_css(style.get("filter", "")) if each.startswith("opacity("))
    written = [style.get("opacity", "1"), *filters]
    if any((opacity := parse_number(each)) is not None and opacity <= CLEAR for each in written):
        # A script fades such a block in as the reader scrolls to it.
        is_waiting = kind is BoxKind.BLOCK and not is_absolute(style) and "transition-property" in style
        return BoxVisibility.UNSURE if is_waiting else BoxVisibility.BLANK
    is_masked = kind is not BoxKind.BLOCK and style.get("mask-image", "none") != "none"
    is_unknown = any("(" in each and parse_number(each) is None for each in written)
    return BoxVisibility.UNSURE if is_masked or is_unknown else BoxVisibility.SHOWN


def _visibility_by_position(style: Style, ruler: Ruler, kind: BoxKind, transform: Transform) -> BoxVisibility:
    right, down = transform.right, transform.down
    left, top = (ruler.to_points(style.get(f"margin-{side}")) or 0 for side in ("left", "top"))
    if kind is not BoxKind.PART and min(left, 0 if kind is BoxKind.INLINE else top) <= -_FAR:
        return BoxVisibility.BLANK
    if style.get("float", "none") == "none" and kind is not BoxKind.PART:
        right += min(0, left)
    if is_absolute(style):
        # From the far side, only a very long way is sure to leave the page.
        from_right, from_bottom = (ruler.to_points(style.get(side)) or 0 for side in ("right", "bottom"))
        if max(abs(from_right), from_bottom) >= _FAR:
            return BoxVisibility.GONE
        right += ruler.to_points(style.get("left"), SCREEN_WIDTH) or 0
        down += ruler.to_points(style.get("top"), SCREEN_HEIGHT) or 0
    elif style.get("position") == "relative":
        right += measure_offset(style, ruler, "left", "right") or 0
        down += measure_offset(style, ruler, "top", "bottom") or 0
    if kind is not BoxKind.INLINE:
        indent = ruler.to_points(style.get("text-indent"), SCREEN_WIDTH) or 0
        if indent <= -_OFF_SCREEN or (indent >= _OFF_SCREEN and _hides_overflow(style, "x")):
            return BoxVisibility.BLANK
    if min(right, down) <= -_OFF_SCREEN or right >= _FAR:
        return BoxVisibility.BLANK
    is_far = min(right, down) <= -_PERHAPS_OFF_SCREEN or right >= SCREEN_WIDTH or down >= 2 * _FAR
    return (
        BoxVisibility.UNSURE
        if is_far and (is_absolute(style) or kind is BoxKind.INLINE)
        else BoxVisibility.SHOWN
    )


def _hides_overflow(style: Style, axis: str) -> bool:
    return style.get(f"overflow-{axis}", "visible") != "visible"


def _visibility_by_size(style: Style, ruler: Ruler) -> BoxVisibility:
    if style.get("content-visibility") == "hidden":
        return BoxVisibility.GONE
    for size, axis, sides in (("width", "x", ("left", "right")), ("height", "y", ("top", "bottom"))):
        lengths = [ruler.to_points(style.get(name), SCREEN_WIDTH) for name in (size, f"max-{size}")]
        if _hides_overflow(style, axis) and any(
            length is not None and length <= _INVISIBLE_SIZE for length in lengths
        ):
            room = (f"min-{size}", *(f"padding-{side}" for side in sides))
            has_room = any((ruler.to_points(style.get(name), SCREEN_WIDTH) or 0) > ruler.em for name in room)
            if not has_room and not parse_number(style.get("flex-grow")):
                return BoxVisibility.GONE if size == "width" else BoxVisibility.BLANK
    return BoxVisibility.SHOWN


def _visibility_by_clip(style: Style, ruler: Ruler, kind: BoxKind) -> BoxVisibility:
    edges = (
        [ruler.to_points(edge) for edge in parse_call(style.get("clip", ""))[1]] if is_absolute(style) else []
    )
    if len(edges) == 4 and None not in edges:
        top, right, bottom, left = (edge or 0 for edge in edges)
        return (
            BoxVisibility.GONE if min(right - left, bottom - top) <= _INVISIBLE_SIZE else BoxVisibility.UNSURE
        )
    shape, arguments = parse_call(style.get("clip-path", "none"))
    shares = [ruler.to_points(argument, 100) for argument in arguments]
    if shape == "inset" and shares and None not in shares[:1]:
        lengths = arguments[: shares.index(None)] if None in shares else arguments
        cuts = [ruler.to_points(length, 100) or 0 for length in expand_four_sides(lengths)] or [0] * 4
        if "%" in "".join(lengths) and max(cuts[0] + cuts[2], cuts[1] + cuts[3]) >= 100:
            return BoxVisibility.BLANK
        if max(cuts) <= 0:
            return BoxVisibility.SHOWN
    is_dot = shape in ("circle", "ellipse") and shares[:1] == [0]
    is_line = shape == "polygon" and None not in shares and 1 in (len({*shares[::2]}), len({*shares[1::2]}))
    if is_dot or is_line:
        return BoxVisibility.BLANK
    # A block's shape trims its corners. A shape in a line of text may well cut a digit off.
    return BoxVisibility.UNSURE if arguments and kind is not BoxKind.BLOCK else BoxVisibility.SHOWN


def strikes_through(style: Style, ruler: Ruler) -> bool:
    """Tell whether a pseudo-element is a line across the middle of its element."""
    level = style.get("top", "auto") if style.get("top", "auto") != "auto" else style.get("bottom", "")
    share = (
        parse_number(level)
        if level.endswith("%")
        else (ruler.to_points(level, ruler.em) or 0) / (ruler.em or 1)
    )
    is_across = style.get("width", "").endswith("%") or {"left", "right"} <= style.keys()
    is_thin = (ruler.to_points(style.get("height"), ruler.em) or 0) <= _THIN
    return is_absolute(style) and is_across and is_thin and _MIDDLE[0] <= (share or 0) <= _MIDDLE[1]
