"""Works out how a run appears from all the formatting that reaches it, and whether it shows at all."""

from enum import Enum
from typing import Any, NamedTuple

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import RAISED, STRUCK, UNDERLINED, Colour
from rulebook.read.files.markup import Element
from rulebook.read.typography.characters import LINK
from rulebook.read.typography.colours import (
    BLACK,
    CLEAR,
    WHITE,
    Contrast,
    Rgb,
    contrast_of,
    name_written_colour,
)
from rulebook.read.typography.number_caveats import ILLEGIBLE_SIZE, Typeface, make_caveat
from rulebook.read.word.elements import value_of
from rulebook.read.word.formatting.palette import parse_word_colour
from rulebook.read.word.formatting.styles import Formatting, WordStyles

FrozenFormatting = tuple[tuple[str, Any], ...]  # the items of a `Formatting`

_TOGGLES = ("b", "i", "strike", "vanish", "outline", "shadow", "emboss", "imprint")
_EDGES = ("outline", "shadow", "emboss", "imprint", "textOutline")  # each shows text of any colour
_USUAL_SIZE = 10  # points
_SMALL_PRINT = 4
_SCRIPT_SIZE = 0.65  # of the size of the text
_SCRIPT_RISES = {"superscript": 0.33, "subscript": -0.15}  # ems
_DISPUTED = make_caveat(say("programs differ in whether this text is hidden or struck"))
_ILLEGIBLE = make_caveat(say("this text may be too small, cramped or cut off to be read"))


class RunVisibility(Enum):
    SHOWN = "shown"
    FAINT = "faint"  # at half its strength it would be blank
    BLANK = "blank"  # it takes its room, in the colour of its background
    UNBACKED = "unbacked"  # blank, unless a drawing lies behind it
    SPECK = "speck"  # too small to be seen, or to take room
    HIDDEN = "hidden"


class RunContext(NamedTuple):
    """What a run inherits from the tracked changes, table, box and paragraph around it."""

    mark: int = 0
    background: Rgb | None = WHITE  # None for a picture or a gradient
    may_have_backdrop: bool = False  # a drawing may lie between the background and the text
    box: int = 0
    is_hidden: bool = False
    caveat: UnreadPart | None = None
    table: FrozenFormatting = ()  # from the table's style
    style: str | None = None
    paragraph: FrozenFormatting = ()

    def with_mark(self, mark: int) -> "RunContext":
        return self._replace(mark=self.mark | mark) if mark else self

    def with_fill(self, colour: Rgb | None) -> "RunContext":
        return self._replace(background=colour, may_have_backdrop=False) if colour else self


class RunLook(NamedTuple):
    mark: int
    face: Typeface
    caveat: UnreadPart | None  # on its figures
    visibility: RunVisibility
    fonts: tuple[str, str]  # for ASCII, and for other characters
    is_separator: bool  # of the end of a paragraph: it only parts a heading from the rest of its line


class LookResolver:
    def __init__(self, styles: WordStyles) -> None:
        self._styles = styles
        self._known: dict[object, RunLook] = {}

    def resolve(self, properties: Element | None, context: RunContext) -> RunLook:
        written = () if properties is None else [(own.tag, *own.items()) for own in properties.iter()]
        key = (context, *written)
        if key not in self._known:
            self._known[key] = self._compute(properties, context)
        return self._known[key]

    def _compute(self, properties: Element | None, context: RunContext) -> RunLook:
        run_style = value_of(properties, "rStyle")
        own, is_disputed = self._merge_formatting(
            self._styles.read_run_formatting(properties), run_style, context
        )
        face = _face_of(own, context.box)
        is_disputed |= bool(own.get("specVanish") and not own.get("vanish"))
        is_vanished = context.is_hidden or (own["vanish"] and not is_disputed)
        is_speck = own.get("sz", _USUAL_SIZE) <= ILLEGIBLE_SIZE or _em_width(own) <= ILLEGIBLE_SIZE / 2
        return RunLook(
            context.mark | _mark_of(own, face) | (LINK if self._styles.is_link(run_style) else 0),
            face._replace(caveat=_DISPUTED) if is_disputed else face,
            context.caveat or (_ILLEGIBLE if _is_cramped(own) else None),
            RunVisibility.HIDDEN
            if is_vanished
            else RunVisibility.SPECK
            if is_speck
            else _compute_visibility(own, context),
            (own.get("ascii", ""), own.get("hAnsi") or own.get("ascii", "")),
            bool(own.get("specVanish")),
        )

    def _merge_formatting(
        self, direct: Formatting, run_style: str | None, context: RunContext
    ) -> tuple[Formatting, bool]:
        """Return a run's formatting, and whether Word and the standard differ on hiding or striking it.

        A character style toggles a switch such as bold: it turns off what the paragraph has on. The standard
        has a paragraph style toggle a table's too, and lets no style turn off a default.
        """
        styles = self._styles
        table, character = dict(context.table), styles.inherited_formatting(run_style)
        paragraph = styles.inherited_formatting(
            context.style if styles.chain(context.style) else styles.default
        )
        below = styles.defaults | table | paragraph | dict(context.paragraph)
        toggled = {name: below.get(name, False) != character.get(name, False) for name in _TOGGLES}
        is_disputed = any(
            toggled[name]
            != (
                styles.defaults.get(name, False)
                or sum(level.get(name, False) for level in (table, paragraph, character)) % 2
            )
            for name in ("strike", "vanish")
            if name not in direct
        )
        own = below | character | toggled | direct
        if not own.get("sz", 1) > 0:
            del own["sz"]
        return own, is_disputed


def _face_of(own: Formatting, box: int) -> Typeface:
    size, rise = own.get("sz", _USUAL_SIZE), own.get("position", 0)
    if script := _SCRIPT_RISES.get(own.get("vertAlign", "")):
        size, rise = size * _SCRIPT_SIZE, rise + size * script
    return Typeface(size, rise, own["b"], own["i"], box)


def _mark_of(own: Formatting, face: Typeface) -> int:
    mark = (UNDERLINED if own.get("u") else 0) | (STRUCK if own["strike"] or own.get("dstrike") else 0)
    mark |= RAISED if own.get("vertAlign") == "superscript" and face.rise > face.size / 5 else 0
    return mark | (
        Colour.HIGHLIGHT
        if parse_word_colour(own.get("highlight"))
        else name_written_colour(own.get("color", ""))
    )


def _em_width(own: Formatting) -> float:
    """Return the width of an em in points, which is less where the type is scaled."""
    return float(own.get("sz", _USUAL_SIZE) * min(100, own.get("w") or 100) / 100)


def _is_cramped(own: Formatting) -> bool:
    is_overprinted = -own.get("spacing", 0) / 20 > 0.3 * _em_width(own)
    is_cut_off = 0 < own.get("line", 0) < 0.4 * own.get("sz", _USUAL_SIZE)
    return bool(_em_width(own) < _SMALL_PRINT or is_overprinted or is_cut_off)


def _compute_visibility(own: Formatting, context: RunContext) -> RunVisibility:
    ink, opacity = own.get("textFill", (own.get("ink"), 1))
    if any(map(own.get, _EDGES)):
        return RunVisibility.SHOWN
    if opacity <= CLEAR:
        return RunVisibility.BLANK
    highlight = parse_word_colour(own.get("highlight"))
    context = context.with_fill(highlight or own.get("shd") or own.get("paragraph_shading"))
    if ink is None and highlight == BLACK:
        ink = BLACK  # automatic colour turns white on dark shading, but not under a marker
    behind = context.background
    if ink is None or behind is None:
        return RunVisibility.SHOWN
    contrast = contrast_of(ink, behind, opacity)
    if contrast is Contrast.NONE:
        return RunVisibility.UNBACKED if context.may_have_backdrop else RunVisibility.BLANK
    return RunVisibility.FAINT if contrast is Contrast.FAINT else RunVisibility.SHOWN
