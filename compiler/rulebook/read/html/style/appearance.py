"""Works out from an element's style how its text appears: size, baseline, marks, colour and visibility."""

from functools import cached_property
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Role, UnreadPart
from rulebook.model.reading.marked_text import (
    COLOUR_BITS,
    DELETED,
    INSERTED,
    RAISED,
    STRUCK,
    UNDERLINED,
    Colour,
)
from rulebook.read.drafting.indents import measure_css_offset, parse_css_length
from rulebook.read.html.css.properties import Style
from rulebook.read.html.css.values import MEDIUM, Ruler, parse_number
from rulebook.read.html.style.boxes import BoxKind, BoxVisibility, CssBox, is_absolute, measure_offset
from rulebook.read.html.style.defaults import BLOCK_TAGS, HEADINGS
from rulebook.read.typography.characters import LINK
from rulebook.read.typography.colours import (
    BLACK,
    CLEAR,
    WHITE,
    Contrast,
    Ink,
    Rgb,
    contrast_of,
    name_colour,
    parse_css_colour,
)
from rulebook.read.typography.number_caveats import (
    ILLEGIBLE_SIZE,
    Typeface,
    is_above,
    is_smaller,
    make_caveat,
)

_LINK_COLOUR = Ink((0, 0, 238))
UNSURE_STYLE = make_caveat(say("a style that is not understood may hide, raise or strike this text"))
BACKWARDS = make_caveat(say("the page may show these characters in another order"), is_grave=True)

_PASSED_OVER = make_caveat(say("the line that strikes the text around this box passes over it"))
_TRACKED = {"ins": INSERTED, "del": DELETED}
_SIZES = {"xx-small": 6.75, "x-small": 7.5, "small": 9.75, "medium": MEDIUM, "large": 13.5, "x-large": 18}
_SIZES |= {"xx-large": 24, "xxx-large": 36}
_STEPS = {"smaller": 1 / 1.2, "larger": 1.2}
_ALIGNMENTS = {"super": 0.33, "sub": -0.2}  # ems
_TOP = 0.2  # ems, for small type that is set at the top of its line
_FEATURE = lazy_regex(r'"(?P<tag>sups|numr|subs|sinf|dnom)"(?!\s*(?:0|off))')  # "sups" 1
_LINE_IN_GRADIENT = lazy_regex(r"gradient\(.*transparent.*\b(?:4\d|50)(?:\.\d+)?%.*transparent")
# A cell has no margin, and a row has no padding either.
_BOXES = {"td": ("padding",), "th": ("padding",), "tr": (), "thead": (), "tbody": (), "tfoot": ()}


class TextPaint(NamedTuple):
    """The colours of text and of what lies behind it."""

    ink: Ink | None = Ink(BLACK)  # None where it is not known
    background: Rgb | None = WHITE
    is_outlined: bool = False  # a shadow, a stroke or a clipped background draws the letters

    @property
    def is_white_on_unknown(self) -> bool:
        return self.background is None and self._replace(background=WHITE).contrast is Contrast.NONE

    @property
    def contrast(self) -> Contrast:
        if self.ink is None or self.is_outlined:
            return Contrast.GOOD
        if self.background is None:
            return Contrast.NONE if self.ink.alpha <= CLEAR else Contrast.GOOD
        return contrast_of(self.ink.rgb, self.background, self.ink.alpha)


def _compute_paint(style: Style, outer: TextPaint, *, is_link: bool, is_backdrop_known: bool) -> TextPaint:
    ink, background = outer.ink, outer.background if is_backdrop_known else None
    if style.get("color", "currentcolor") != "currentcolor":
        ink = parse_css_colour(style["color"])
    elif is_link:
        ink = _LINK_COLOUR
    if (written := style.get("background-color", "transparent")) != "transparent":
        layer = ink if written == "currentcolor" else parse_css_colour(written)
        is_known = layer is not None and (background is not None or layer.alpha == 1)
        background = layer.blend_over(background or WHITE) if layer and is_known else None
    if style.get("background-image", "none") != "none" or _has_inner_shadow(style):
        background = None
    if style.get("color-scheme", "").removeprefix("only ") == "dark" and "background-color" not in style:
        ink, background = ink if "color" in style else None, None
    is_outlined = style["text-shadow"] != "none" if "text-shadow" in style else outer.is_outlined
    return TextPaint(ink, background, is_outlined or style.get("background-clip") == "text")


def _has_inner_shadow(style: Style) -> bool:
    shadow = style.get("box-shadow", "")
    return "inset" in shadow and "transparent" not in shadow


def _name_css_colour(written: str) -> Colour:
    """Return the colour as a legend would name it."""
    ink = parse_css_colour(written) if written else None
    return name_colour(*ink.rgb) if ink and ink.alpha > CLEAR else Colour.NONE


class ElementFacts(NamedTuple):
    """What bears on an element's look besides its style."""

    tag: str
    is_link: bool = False
    has_target: bool = False  # it is a link, if only to a place in the page
    is_note: bool = False
    is_reference: bool = False  # to a footnote
    is_backdrop_known: bool = True  # no picture or missing style sheet may lie behind it
    unknown_classes: str = ""  # those that a missing style sheet may speak of


class CellIndent(Struct, frozen=True):
    """Where text stands in its table's cell, in points."""

    left: float = 0
    first_line: float = 0
    is_flush_left: bool = True


class TextLook(Struct, frozen=True, dict=True):
    """How the text of an element looks. Its children start from this."""

    mark: int = 0
    ruler: Ruler = Ruler()
    scale: float = 1
    rise: float = 0  # points above the baseline
    is_shifted: bool = False  # it is raised only by an offset, which can also move a whole line
    is_bold: bool = False
    is_italic: bool = False
    is_preformatted: bool = False
    is_symbol: bool = False
    is_reference: bool = False
    is_link: bool = False  # also to a place in the page
    runs_leftwards: bool = False
    is_backwards: bool = False  # letter by letter
    is_visible: bool = True
    is_blank: bool = False  # nothing inside it can show again
    paint: TextPaint = TextPaint()
    caveat: UnreadPart | None = None
    unknown_classes: str = ""
    role: Role = Role.BODY
    placement: CellIndent | None = None  # outside a table, there is none

    @property
    def size(self) -> float:
        return self.ruler.em * self.scale

    @cached_property
    def faces(self) -> tuple[Typeface, ...]:
        """The typeface for each of two neighbouring boxes."""
        return tuple(
            Typeface(self.size, self.rise, self.is_bold, self.is_italic, box, self.caveat) for box in (0, 1)
        )

    @cached_property
    def is_faint(self) -> bool:
        return self.paint.contrast is Contrast.FAINT and not self.mark & DELETED

    @cached_property
    def is_hidden(self) -> bool:
        if self.mark & DELETED:  # a hidden deletion is still the old text
            return self.is_blank
        is_unseen = self.size <= ILLEGIBLE_SIZE or self.paint.contrast is Contrast.NONE
        return self.is_blank or not self.is_visible or is_unseen


def compute_ruler(facts: ElementFacts, style: Style, outer: Ruler) -> Ruler:
    written = style.get("font-size", "")
    size = outer.em * _STEPS[written] if written in _STEPS else _SIZES.get(written)
    size = outer.to_points(written, outer.em) if size is None else size
    if size is None or size < 0:
        is_reset = outer.em <= ILLEGIBLE_SIZE and (written or facts.unknown_classes)
        size = MEDIUM if is_reset else outer.em
    return Ruler(size, size if facts.tag == "html" else outer.rem)


def compute_look(facts: ElementFacts, style: Style, ruler: Ruler, box: CssBox, outer: TextLook) -> TextLook:
    is_in_line = box.kind in (BoxKind.INLINE, BoxKind.BOX) and facts.tag not in BLOCK_TAGS
    look = replace(
        _apply_font(style, outer, is_in_line),
        ruler=ruler,
        is_reference=outer.is_reference or facts.is_reference,
        is_link=outer.is_link or facts.has_target,
        is_blank=outer.is_blank or box.visibility is BoxVisibility.BLANK,
        caveat=UNSURE_STYLE if box.visibility is BoxVisibility.UNSURE else outer.caveat,
        unknown_classes=outer.unknown_classes + facts.unknown_classes if is_in_line else "",
        role=Role.HEADING if facts.tag in HEADINGS else Role.FOOTNOTE if facts.is_note else outer.role,
        placement=_compute_indent(facts.tag, style, outer.placement),
    )
    look = _apply_paint(facts, style, _apply_marks(facts, style, box, look), is_in_line)
    return _apply_rise(facts, style, box, look, outer) if is_in_line else replace(look, rise=0)


def _apply_font(style: Style, outer: TextLook, is_in_line: bool) -> TextLook:
    font, slant, visibility = style.get("font-family"), style.get("font-style"), style.get("visibility")
    runs_leftwards = style["direction"] == "rtl" if "direction" in style else outer.runs_leftwards
    is_overridden = "override" in style.get("unicode-bidi", "")
    return replace(
        outer,
        is_bold=_is_bold(style.get("font-weight"), outer.is_bold),
        is_italic=slant.startswith(("italic", "oblique")) if slant else outer.is_italic,
        is_preformatted=outer.is_preformatted or style.get("white-space") in ("pre", "pre-wrap", "pre-line"),
        is_symbol=font.strip("\"' ").startswith("symbol") if font else outer.is_symbol,
        is_visible=visibility not in ("hidden", "collapse") if visibility else outer.is_visible,
        runs_leftwards=runs_leftwards,
        is_backwards=runs_leftwards if is_overridden else outer.is_backwards and is_in_line,
    )


def _apply_paint(facts: ElementFacts, style: Style, look: TextLook, is_in_line: bool) -> TextLook:
    # A block that is positioned, and a title, are often set over something that is not their parent.
    is_layer = style.get("position", "static") != "static" and bool(style.keys() & {"z-index", "color"})
    is_overlay = not is_in_line and (is_absolute(style) or is_layer or facts.tag == "h1")
    is_backdrop_known = facts.is_backdrop_known and not is_overlay
    paint = _compute_paint(style, look.paint, is_link=facts.is_link, is_backdrop_known=is_backdrop_known)
    turns_white = is_in_line and paint.is_white_on_unknown and not look.paint.is_white_on_unknown
    image = style.get("background-image", "")
    may_be_struck = _LINE_IN_GRADIENT.search(image[:300])
    is_unsure = may_be_struck or (turns_white and not (facts.unknown_classes or image))
    return replace(look, paint=paint, caveat=UNSURE_STYLE if is_unsure else look.caveat)


def _apply_rise(facts: ElementFacts, style: Style, box: CssBox, look: TextLook, outer: TextLook) -> TextLook:
    look = replace(look, scale=outer.scale * abs(box.transform.scale))
    lift = _measure_rise(style, look.ruler, box, outer.ruler.em, is_smaller(look.size, outer.size))
    look = replace(look, rise=outer.rise + (lift or 0), caveat=UNSURE_STYLE if lift is None else look.caveat)
    if facts.is_reference or facts.tag == "sup" or _script_position(style) == "super":
        return replace(look, mark=look.mark | RAISED, is_shifted=False)
    is_high = is_above(Typeface(look.size, look.rise), Typeface(outer.size))
    if lift and is_high and not is_smaller(outer.size, look.size) and not outer.mark & RAISED:
        return replace(look, mark=look.mark | RAISED, is_shifted=True)
    return look


def _is_bold(weight: str | None, is_outer_bold: bool) -> bool:
    if not weight or "(" in weight:
        return is_outer_bold
    return weight in ("bold", "bolder") or (parse_number(weight) or 0) >= 600


def _script_position(style: Style) -> str:
    """Return "super" or "sub" if a keyword makes the text a superscript or a subscript."""
    if feature := _FEATURE.search(style.get("font-feature-settings", "")):
        return "super" if feature["tag"] in ("sups", "numr") else "sub"
    words = [style.get("vertical-align", ""), *style.get("font-variant-position", "").split()]
    return next((word for word in words if word in _ALIGNMENTS), "")


def _measure_rise(style: Style, ruler: Ruler, box: CssBox, outer_size: float, is_small: bool) -> float | None:
    """Return how many points the text stands above the text around it, or None if that is not known."""
    alignment = style.get("vertical-align", "")
    lift = ruler.to_points(alignment, 1.2 * ruler.em)
    if lift is None and "(" in alignment:
        return None
    if position := _script_position(style):
        lift = _ALIGNMENTS[position] * outer_size
    elif alignment in ("top", "text-top") and is_small:
        lift = _TOP * outer_size
    down: float | None = 0
    if style.get("position") == "relative" or (is_absolute(style) and is_small):
        down = measure_offset(style, ruler, "top", "bottom")
    return None if down is None else (lift or 0) - down - box.transform.down


def _apply_marks(facts: ElementFacts, style: Style, box: CssBox, look: TextLook) -> TextLook:
    tag, mark = facts.tag, look.mark | _TRACKED.get(facts.tag, 0)
    # As in a browser, no element can take away a line that an element around it draws. But the line
    # passes over a box that is laid out on its own, and the author may not have meant that.
    is_passed_over = box.kind is BoxKind.BOX and (box.is_lifted or not box.is_item) and tag not in BLOCK_TAGS
    mark &= ~STRUCK if is_passed_over else 0xFF
    lines = style.get("text-decoration-line", "")
    ink = (
        parse_css_colour(style["text-decoration-color"])
        if lines and "text-decoration-color" in style
        else None
    )
    if not ink or ink.alpha > CLEAR:
        mark |= UNDERLINED if "underline" in lines and tag not in ("a", "abbr") else 0
        mark |= STRUCK if "line-through" in lines else 0
    if style.get("color", "currentcolor") != "currentcolor" and mark & COLOUR_BITS < Colour.HIGHLIGHT:
        mark = mark & ~COLOUR_BITS | _name_css_colour(style["color"])
    is_painted = tag == "span" and _name_css_colour(style.get("background-color", "")) is not Colour.NONE
    if (tag == "mark" or is_painted) and mark & COLOUR_BITS != LINK:
        mark = mark & ~COLOUR_BITS | Colour.HIGHLIGHT
    is_unsure = look.mark & STRUCK and not mark & (STRUCK | DELETED)
    mark |= LINK if facts.is_link else 0
    return replace(look, mark=mark, caveat=_PASSED_OVER if is_unsure else look.caveat)


def _compute_indent(tag: str, style: Style, outer: CellIndent | None) -> CellIndent | None:
    if tag == "table" or outer is None:
        return CellIndent() if tag == "table" else None
    left = outer.left + measure_css_offset(style, *_BOXES.get(tag, ("padding", "margin")))
    if tag not in BLOCK_TAGS and tag not in _BOXES:
        return CellIndent(left, outer.first_line, outer.is_flush_left)
    alignment = style.get("text-align")
    return CellIndent(
        left,
        parse_css_length(style["text-indent"]) if "text-indent" in style else outer.first_line,
        not alignment.endswith(("center", "right", "end")) if alignment else outer.is_flush_left,
    )
