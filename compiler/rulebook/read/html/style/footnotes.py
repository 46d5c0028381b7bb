"""Finds a page's footnotes and the marks that refer to them."""

from collections.abc import Iterator, Mapping

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element
from rulebook.read.html.style.defaults import BLOCK_TAGS

_WORDS = Vocabulary("style_names")
# [1]   1)   *   iv
_MARK = lazy_regex(r"[\[(]?(?P<mark>\d{1,3}|[*†‡]{1,4}|[a-z]|[ivxl]{1,6})[\])]?[.:]?")
# The anchors of Word, LibreOffice, Google Docs, pandoc and Wikipedia: _ftn1, sdfootnote1sym, ftnt1, fn:1
_ANCHOR = lazy_regex(
    rf"(?:^|[-_])(?:ftnt?|edn|fn|sd(?:foot|end)note|cite_note|{_WORDS.any_of('NOTE_ANCHOR')})(?![a-z])"
)
_ONE_NOTE = lazy_regex(r"(?:ftn|edn|sdfootnote|sdendnote)\d+")
_NOTE_TAGS = ("p", "div", "li", "aside", "section", "dd")
_WAY_BACK = lazy_regex(r"ref|anc$|^body_")
_REFERENCE = lazy_regex(
    r"doc-noteref|noteref|mso(?:foot|end)notereference|sd(?:foot|end)noteanc|(?:foot|end)note[-_]?ref\w*"
)
_NOTE = lazy_regex(
    rf"{_ONE_NOTE.pattern}|mso(?:foot|end)notetext|doc-(?:foot|end)notes?|{_WORDS.any_of('NOTE_CLASS')}"
)
_ARROW = lazy_regex(r"[\s↩↵↑^⤴\ufe0e\ufe0f]+\d{0,2}")
_BACKLINK = lazy_regex(r"doc-backlink|footnote-back\w*|mw-cite-backlink|backrefs")


def names_in(attributes: Mapping[str, str]) -> list[str]:
    """Return an element's classes and roles, in lower case."""
    return " ".join([attributes.get(name, "") for name in ("class", "role", "epub:type")]).lower().split()


def _names_of(element: Element) -> list[str]:
    return names_in(dict(element.items()))


def is_named_note(tag: str, names: list[str]) -> bool:
    """Tell whether the names are those of a footnote or a list of them.

    On an inline element, the class "footnote" means the mark.
    """
    return any(map(_NOTE.fullmatch, names)) if tag in BLOCK_TAGS else "doc-footnote" in names


def is_named_reference(names: list[str]) -> bool:
    return any(map(_REFERENCE.fullmatch, names))


class FootnoteLinks:
    """Pairs each mark with the note that it links to."""

    def __init__(self, root: Element) -> None:
        self.references: set[Element] = set()
        self.marks: dict[Element, str] = {}  # by note; empty where the note types its mark
        self.left_out: set[Element] = set()  # a note's own mark, and the arrows that lead back
        waiting: dict[str, list[Element]] = {}
        if root.xpath("boolean(//a[contains(@href, '#')])"):
            for element in root.iterfind(".//*"):
                self._visit(element, waiting)
        # The note is gone, but its mark is still no digit.
        self.references.update(link for links in waiting.values() for link in links if _is_reference(link))

    def _visit(self, element: Element, waiting: dict[str, list[Element]]) -> None:
        if not element.attrib:
            return
        for name in (element.get("id"), element.get("name")):
            if links := waiting.pop(name or "", None):
                self._pair(links, element)
        if element.tag == "a" and (name := _link_target(element)):
            if _mark_of(element) and element not in self.left_out:
                waiting.setdefault(name, []).append(element)
            elif _ARROW.fullmatch(_text_of(element)) or (
                any(map(_BACKLINK.fullmatch, _names_of(element))) and not _mark_of(element)
            ):
                self.left_out.add(element)

    def _pair(self, links: list[Element], target: Element) -> None:
        mark, is_named = _mark_of(links[0]), any(map(_is_reference, links))
        if not is_named and not any(link.xpath("boolean(parent::sup|sup)") for link in links):
            return
        note = _find_note_block(target)
        if note is None or note in links[0].iterancestors():
            # Several notes share a block or stand in a table. Each keeps its mark where it stands.
            is_label = target.tag == "a" and _mark_of(target) == mark
            self.references.update([*links, target] if is_label else links if is_named else ())
            return
        label = next((each for each in _leading_elements(note) if _mark_of(each) == mark), None)
        if is_named or label is not None or note.tag == "li":
            self.references.update(links)
            typed = _MARK.fullmatch(_text_of(note).partition(" ")[0]) if note.tag != "li" else None
            self.marks[note] = "" if label is None and typed and typed["mark"] == mark else mark
            self.left_out.update(() if label is None else label.iter())
            self.left_out.update(e for e in note.iter() if any(map(_BACKLINK.fullmatch, _names_of(e))))


def _text_of(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def _link_target(link: Element) -> str:
    return link.get("href", "").partition("#")[2]


def _mark_of(element: Element) -> str:
    found = _MARK.fullmatch(_text_of(element))
    return found["mark"] if found else ""


def _is_reference(link: Element) -> bool:
    name = _link_target(link).lower()
    return is_named_reference(_names_of(link)) or bool(_ANCHOR.search(name) and not _WAY_BACK.search(name))


def _find_note_block(target: Element) -> Element | None:
    """Return the block that starts with the anchor, or its parent if that holds the note's paragraphs."""
    note = target
    while note.tag not in _NOTE_TAGS and "doc-footnote" not in _names_of(note):
        outer = note.getparent()
        if outer is None or note.tag in BLOCK_TAGS or note.tag in ("td", "th") or not _is_first(note, outer):
            return None
        note = outer
    outer = note.getparent()
    is_one_note = outer is not None and outer.tag in _NOTE_TAGS and _ONE_NOTE.fullmatch(outer.get("id", ""))
    return outer if is_one_note and note.getprevious() is None else note


def _is_first(element: Element, parent: Element) -> bool:
    before = (_text_of(each) + (each.tail or "") for each in element.itersiblings(preceding=True))
    return not (parent.text or "").strip() and not any(map(str.strip, before))


def _leading_elements(note: Element) -> Iterator[Element]:
    """Yield the elements with which the note's text starts, the outermost first."""
    while not (note.text or "").strip():
        first = next((child for child in note if _text_of(child) or (child.tail or "").strip()), None)
        if first is None:
            return
        if first.tag not in BLOCK_TAGS and not (
            first.tag in ("b", "strong", "span") and _is_in_list_item(first)
        ):
            yield first
        note = first


def _is_in_list_item(element: Element) -> bool:
    """Tell whether the element is a list item's own text.

    A bold number there is no mark: the list has one.
    """
    return element.find(".//a") is None and next(element.iterancestors("li"), None) is not None
