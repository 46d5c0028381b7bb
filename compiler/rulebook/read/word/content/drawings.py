"""Reads the position and fill of pictures, shapes and text boxes, in DrawingML and in the older VML."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element, name_of
from rulebook.read.typography.colours import WHITE, Rgb
from rulebook.read.word.elements import W, child_of, is_on, parse_signed, to_half_points
from rulebook.read.word.formatting.appearance import RunContext
from rulebook.read.word.formatting.palette import Palette, parse_word_colour

DRAWINGS = (W + "drawing", W + "pict", W + "object")

_EMUS = 12_700  # in a point
_LINE_HEIGHT = 40  # points, up to which a picture may show a sign or a figure
_DECLARATION = lazy_regex(r"(?P<name>[\w-]{1,40}) ?: ?(?P<value>[^;]*)")
_NOT_FILLED = ("f", "false")


class DrawingPlacement(NamedTuple):
    is_inline: bool = False
    is_hidden: bool = False
    is_behind: bool = False
    covers: bool = False  # it lies over the text, which does not flow around it
    top: float = 0  # in points, from what it is anchored to
    left: float = 0
    height: float = 0

    @property
    def is_like_a_character(self) -> bool:
        return self.is_inline and self.height <= _LINE_HEIGHT


def read_placement(drawing: Element) -> DrawingPlacement:
    frame = next((own for own in drawing if name_of(own) in ("inline", "anchor") or own.get("style")), None)
    if frame is None:
        return DrawingPlacement()
    if frame.get("style"):
        style = _parse_vml_style(frame)
        is_inline, is_behind = style.get("position") != "absolute", style.get("z-index", "").startswith("-")
        covers = not (is_inline or is_behind) and frame.find("{*}wrap[@type]") is None
        lengths = (to_half_points(style.get(name)) / 2 for name in ("margin-top", "margin-left", "height"))
        return DrawingPlacement(is_inline, style.get("visibility") == "hidden", is_behind, covers, *lengths)
    is_behind = is_on(frame.get("behindDoc"))
    return DrawingPlacement(
        name_of(frame) == "inline",
        any(is_on(own.get("hidden")) for own in frame.iterfind("{*}docPr")),
        is_behind,
        not is_behind and frame.find("{*}wrapNone") is not None,
        parse_signed(frame.findtext("{*}positionV/{*}posOffset")) / _EMUS,
        parse_signed(frame.findtext("{*}positionH/{*}posOffset")) / _EMUS,
        sum(parse_signed(own.get("cy")) for own in frame.iterfind("{*}extent")) / _EMUS,
    )


def has_backdrop(root: Element) -> bool:
    """Tell whether a drawing lies behind the text somewhere. A watermark of words backs nothing."""
    drawings = root.iter(*DRAWINGS)
    return any(read_placement(own).is_behind and own.find(".//{*}textpath") is None for own in drawings)


def find_text_boxes(element: Element) -> Iterator[Element]:
    """Yield the outermost text boxes in the element."""
    if element.tag == W + "txbxContent":
        yield element
    else:
        for part in element:
            yield from find_text_boxes(part)


def context_in_box(box: Element, context: RunContext, palette: Palette) -> RunContext:
    """Return the context of the text in a box, which takes no formatting from its anchor."""
    inner = RunContext(context.mark, context.background, may_have_backdrop=True, caveat=context.caveat)
    frame = box.getparent()
    shape = None if frame is None else frame.getparent()
    if shape is None:
        return inner
    is_filled, colour = _read_fill(shape, palette)
    inner = inner._replace(is_hidden=_parse_vml_style(shape).get("visibility") == "hidden")
    return inner._replace(background=colour, may_have_backdrop=False) if is_filled else inner


def is_white_cover(drawing: Element, palette: Palette) -> bool:
    """Tell whether it is a shape filled with white, such as is laid over what shall not be seen."""
    shapes = (own for own in drawing.iter() if name_of(own) in ("wsp", "rect"))
    return any(_read_fill(shape, palette) == (True, WHITE) for shape in shapes)


def is_one_line(box: Element) -> bool:
    """Tell whether a box holds one short paragraph, as a box in the middle of a sentence does."""
    is_plain = len(box) == 1 and box[0].tag == W + "p" and child_of(box[0], "pPr", "numPr") is None
    return is_plain and len(_text_of(box)) < 40


def is_bare_figure(box: Element) -> bool:
    words = _text_of(box)
    return any(map(str.isdigit, words)) and not any(map(str.islower, words)) and len(words) < 20


def _text_of(box: Element) -> str:
    return "".join(text.text or "" for text in box.iter(W + "t"))


def _read_fill(shape: Element, palette: Palette) -> tuple[bool, Rgb | None]:
    """Return whether a shape is filled, and its colour if it has just one."""
    properties = shape.find("{*}spPr")
    if properties is None:
        fill = shape.find("{*}fill")
        is_plain = fill is None or not (fill.get("type", "solid") != "solid" or fill.get("opacity"))
        is_filled = shape.get("filled") not in _NOT_FILLED and (
            fill is None or fill.get("on") not in _NOT_FILLED
        )
        return is_filled, parse_word_colour(shape.get("fillcolor", "white")) if is_plain else None
    fill = next(
        (own for own in properties if name_of(own).endswith("Fill")), shape.find("{*}style/{*}fillRef")
    )
    if fill is None or name_of(fill) == "noFill" or fill.get("idx") == "0":
        return False, None
    colour, alpha = palette.read_solid_fill(fill) if name_of(fill) in ("solidFill", "fillRef") else (None, -1)
    return alpha != 0, colour if alpha in (-1, 1) else None


def _parse_vml_style(shape: Element) -> dict[str, str]:
    return {name: own.strip() for name, own in _DECLARATION.findall(shape.get("style", "")[:2000])}
