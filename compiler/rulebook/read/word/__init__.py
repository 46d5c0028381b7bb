"""Reads Word files, with tracked changes and with underlines and strikes that are plain formatting.

Start at `read_word`. `elements` gives access to the XML, `formatting/` works out styles and numbering, and
`content/` reads the text.
"""

from collections.abc import Iterator

from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, UnreadPart
from rulebook.model.reading.marked_text import ANY_DELETION
from rulebook.read.drafting.drafts import finish_drafts, join_blocks
from rulebook.read.files import limits
from rulebook.read.files.markup import Element
from rulebook.read.files.office_package import OfficePackage
from rulebook.read.typography.characters import tidy_text
from rulebook.read.typography.colours import WHITE
from rulebook.read.typography.typefaces import resolve_faces
from rulebook.read.word.content.body import BodyReader
from rulebook.read.word.content.drawings import has_backdrop
from rulebook.read.word.content.footnotes import NoteTracker
from rulebook.read.word.elements import W, child_of, choose_alternatives, is_on, value_of
from rulebook.read.word.formatting.appearance import RunContext
from rulebook.read.word.formatting.numbering import Numbering
from rulebook.read.word.formatting.palette import Palette
from rulebook.read.word.formatting.styles import WordStyles

__all__ = ["read_word"]

_DISPENSABLE = ("settings", "theme")


def read_word(package: OfficePackage, main_part: str) -> Reading:
    """Read the body with its footnotes and endnotes. Headers are furniture, and comments are left out."""
    listed, names = sorted(set(package.related_parts(main_part).values())), set(package.names)
    related = [(kind, name) for kind, name in listed if kind not in _DISPENSABLE or name.lower() in names]

    def parts(*kinds: str) -> Iterator[Element]:
        return (choose_alternatives(package.read_tree(name)) for kind, name in related if kind in kinds)

    def part(kind: str) -> Element | None:
        return next(parts(kind), None)

    root = choose_alternatives(package.read_tree(main_part))
    content = child_of(root, "body")
    if content is None:
        raise UnreadableError("it is an Office file, but neither a Word document nor a workbook")
    limits.check(sum(1 for _ in content.iter(W + "p", W + "tc")), limits.LINES, "paragraphs and cells")
    settings, margins = part("settings"), list(parts("header", "footer"))
    styles = WordStyles(part("styles"), Palette(part("theme"), settings))
    numbering = Numbering(part("numbering"), styles)
    notes = NoteTracker(content, settings, {kind: part(f"{kind}s") for kind in ("footnote", "endnote")})
    page = _read_page_context(root, margins, settings, styles.palette)
    body = BodyReader(styles, numbering, notes, page)
    drafts = body.read_story(content)
    if body.runs.has_open_field():
        raise UnreadableError("a field in it never ends and hides the text after it; save it again in Word")
    blocks, source_map, notices = finish_drafts(drafts, body.faces)
    if not blocks and next(content.iter(W + "drawing", W + "pict"), None) is not None:
        raise UnreadableError("it holds pictures but no text, like a scan; ask for a copy with text")
    bodies = (
        (BodyReader(styles, numbering, NoteTracker(margin, None, {}), page), margin) for margin in margins
    )
    lines = (line for own, margin in bodies for line in _read_margin_lines(own, margin))
    message = say(
        "{} embedded objects or files, such as a sheet or a formula, could not be read", body.embedded
    )
    notices += (UnreadPart("unread-object", message, 1, "text"),) if body.embedded else ()
    return Reading("docx", blocks, source_map, tuple(dict.fromkeys(lines)), notices)


def _read_page_context(
    root: Element, margins: list[Element], settings: Element | None, palette: Palette
) -> RunContext:
    """Return the background of the page.

    Word shows the colour of the page only if the settings say so, and other programs always.
    """
    page = RunContext(may_have_backdrop=any(map(has_backdrop, (root, *margins))))
    background = child_of(root, "background")
    if background is None:
        return page
    colour = palette.read_colour(background, "color") or WHITE
    if is_on(value_of(settings, "displayBackgroundShape")) and not len(background):
        return page._replace(background=colour)
    return page._replace(background=None) if colour != WHITE or len(background) else page


def _read_margin_lines(body: BodyReader, margin: Element) -> Iterator[str]:
    texts = (resolve_faces(join_blocks([block]), body.faces) for block in body.read_story(margin))
    return filter(None, (tidy_text(text.without(ANY_DELETION)).text for text in texts))
