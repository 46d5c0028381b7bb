"""Reads the XML in which gesetze-im-internet.de publishes federal statutes.

Start at `read_statute`. `flow` reads the text inside a provision.
"""

import re
from collections.abc import Iterator

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, Reading, Role
from rulebook.model.reading.marked_text import RAISED, MarkedText
from rulebook.read.drafting.drafts import DraftRun, draft_text, finish_drafts
from rulebook.read.files.markup import Element
from rulebook.read.statute.flow import NormContext, read_as_line, read_paragraphs
from rulebook.read.typography.typefaces import TypefaceTable

_WORDS = Vocabulary("statute_xml")
_NO_RULE_TEXT = _WORDS.listed("TITLES_WITHOUT_RULES")
_OPENINGS = _WORDS.listed("OPENING_TITLES")
_BARE_ARTICLE = lazy_regex(rf"^({_WORDS.any_of('ARTICLE')}) (?=[\dIVX])")
# The editor's note on where the text was published, or a row of dashes.
_NO_TEXT = lazy_regex(rf"\({_WORDS.any_of('PLACE_OF_PUBLICATION')}\b.{{0,400}}\)|[-–]+", re.DOTALL)
_FILLER = lazy_regex(r"^[ -]+|(?<![ -])[ -]+$")
_REPEALED_RANGE = lazy_regex(_WORDS.any_of("REPEALED_RANGE"))
_EDITORS_NOTE = _WORDS.compile("<EDITORS_NOTE>")
_BUILD_DATE = lazy_regex(r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)")


def read_statute(root: Element) -> Reading:
    """Read a statute. Divisions and sections are headings, and the editor's notes are left out."""
    norms = root.findall("norm")
    if not norms:
        raise UnreadableError("the statute's XML holds no provisions")
    properties = _read_properties(root, norms[0])
    faces = TypefaceTable()
    drafts: list[Block] = [_draft_heading(properties["title"])] if "title" in properties else []
    sections = [label for norm in norms if (label := norm.findtext("metadaten/enbez", "")).startswith("§")]
    for norm in norms:
        drafts += _read_norm(norm, faces, counts_by_article=sections.count("§ 1") > 1)
    blocks, source_map, notices = finish_drafts(drafts, faces)
    return Reading("xml", blocks, source_map, notices=notices, properties=properties)


def _plain_text(element: Element | None) -> str:
    """Return a name or a label as plain text. A raised digit would join its number, and is left out."""
    if element is None or not len(element):
        return "" if element is None else " ".join((element.text or "").split())
    return " ".join(read_as_line(element, NormContext(TypefaceTable(), {})).without(RAISED).text.split())


def _draft_heading(label: str, title: MarkedText | None = None, heads: Kind | None = None) -> Paragraph:
    text = draft_text([DraftRun(label)]).joined(title or MarkedText())
    return Paragraph(text.substitute(_FILLER, ""), Role.HEADING, heads=heads)


def _read_properties(root: Element, head: Element) -> dict[str, str]:
    built = _BUILD_DATE.match(root.get("builddate") or head.get("builddate") or "")
    properties = {
        "title": _plain_text(head.find("metadaten/langue")),
        "short_title": _plain_text(head.find("metadaten/kurzue")),
        "abbreviation": _plain_text(head.find("metadaten/amtabk"))
        or _plain_text(head.find("metadaten/jurabk")),
        "date": "-".join(built.groups()) if built else "",
        "last_amended": _plain_text(head.find("metadaten/standangabe[standtyp='Stand']/standkommentar")),
        "issued": _plain_text(head.find("metadaten/ausfertigung-datum")),
        "reissued": _plain_text(head.find("metadaten/standangabe[standtyp='Neuf']/standkommentar")),
    }
    return {name: value for name, value in properties.items() if value}


def _read_norm(norm: Element, faces: TypefaceTable, counts_by_article: bool) -> Iterator[Block]:
    label = _plain_text(norm.find("metadaten/enbez")).removeprefix("(XXXX)").strip()
    division = norm.find("metadaten/gliederungseinheit")
    if label in _NO_RULE_TEXT:
        return
    if _REPEALED_RANGE.fullmatch(f"{label} {_plain_text(norm.find('metadaten/titel'))}"):
        return
    label = _BARE_ARTICLE.sub(r"\1. ", label)
    is_rule = bool(label) or division is not None
    context = NormContext(faces, _find_footnotes(norm) if is_rule else {})
    if label:
        title = read_as_line(norm.find("metadaten/titel"), context)
        yield _draft_heading(label, title, None if label in _OPENINGS else Kind.SECTION)
    elif division is not None:
        name, title = (
            _plain_text(division.find("gliederungsbez")),
            read_as_line(division.find("gliederungstitel"), context),
        )
        if counts_by_article and _BARE_ARTICLE.match(name):
            yield _draft_heading(_BARE_ARTICLE.sub(r"\1. ", name), title, Kind.ARTICLE)
        else:
            yield _draft_heading(name, title, Kind.DIVISION)
    for text in norm.iterfind("textdaten/text"):
        for note in [] if is_rule else text.findall(".//noindex"):
            note.clear(keep_tail=True)  # under the title: the editor's note on the directives transposed
        blocks = read_paragraphs(text, context)
        yield from (b for b in blocks if not (isinstance(b, Paragraph) and _NO_TEXT.fullmatch(b.text.text)))
    for mark, note in context.notes.values():
        yield Paragraph(
            draft_text([DraftRun(mark, RAISED)]).joined(read_as_line(note, context)), Role.FOOTNOTE
        )


def _find_footnotes(norm: Element) -> dict[str, tuple[str, Element]]:
    """Return the cited footnotes by id, with their marks. The editor's notes on sources are left out."""
    cited = {reference.get("ID") for reference in norm.iter("FnR")}
    notes = (note for note in norm.iterfind("textdaten/text//Footnote") if note.get("ID", "") in cited)
    return {
        note.get("ID", ""): (note.get("FnZ", "")[:10] or "*", note)
        for note in notes
        if not _EDITORS_NOTE.search(_plain_text(note))
    }
