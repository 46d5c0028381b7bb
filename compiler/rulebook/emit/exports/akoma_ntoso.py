"""Writes one version of a book in one language as an Akoma Ntoso 3.0 act."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import takewhile

from lxml import etree

from rulebook.compare.text.lines import choose_wording_language, format_label
from rulebook.compare.text.show import choose_current_language
from rulebook.emit.reports.formatting import make_printable
from rulebook.model.address import Kind
from rulebook.model.answers.display_names import book_title
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import OMISSION, Grid, Items, Part, Passage
from rulebook.model.reading.blocks import Merge
from rulebook.model.status import Language, Status

_NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_LANGUAGE_CODES = {"de": "deu", "en": "eng"}
# The element, and the start of its eId.
_ELEMENTS = {
    Kind.DIVISION: ("division", "dvs"),
    Kind.SECTION: ("section", "sec"),
    Kind.ARTICLE: ("article", "art"),
    Kind.DECIMAL: ("level", "lvl"),
    Kind.APPENDIX: ("hcontainer", "appendix"),
    Kind.HEADING: ("hcontainer", "hcontainer"),
    Kind.PARAGRAPH: ("paragraph", "para"),
    Kind.NUMBER: ("point", "point"),
    Kind.LETTER: ("point", "point"),
}

_Element = etree._Element


def export_akoma_ntoso(book: ConsolidatedBook, version: Version, language: Language | None) -> bytes:
    chosen = language or choose_current_language(book, [version.root])
    root = etree.Element(f"{{{_NAMESPACE}}}akomaNtoso", nsmap={None: _NAMESPACE})
    act = _add(root, "act", name="rulebook", contains="singleVersion")
    _add_meta(_add(act, "meta"), book, version, chosen)
    _add(_add(_add(act, "preface"), "longTitle"), "p", book_title(book, chosen))
    writer = _Writer(chosen, mixed=language is None)
    wording = version.root.wordings.get(choose_wording_language(version.root, chosen, language is None))
    if preamble := [part for part in wording.parts if isinstance(part, Passage | Grid)] if wording else []:
        _add_blocks(_add(act, "preamble"), preamble)
    body = _add(act, "body")
    writer.add_children(body, version.root.children, "")
    if version.root.open_end or not version.root.children:
        _add_omission(body)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _add(parent: _Element, tag: str, text: str = "", /, **attributes: str) -> _Element:
    element = etree.SubElement(
        parent, f"{{{_NAMESPACE}}}{tag}", {k: make_printable(v) for k, v in attributes.items()}
    )
    element.text = make_printable(text) or None
    return element


def _add_meta(meta: _Element, book: ConsolidatedBook, version: Version, language: Language) -> None:
    while not version.effective and (parent := book.parent_of(version)) and parent.root == version.root:
        version = parent  # an override or a name's move makes no new text
    first = book.versions[0].start
    venue, _, name = book.id.partition("/")
    # No document says reliably where its venue is, and "zz" is the code for an unknown country.
    work = f"/akn/zz/act/{venue}/{first}/{name}"
    expression = f"{work}/{_LANGUAGE_CODES[language]}@{version.start}"
    identification = _add(meta, "identification", source="#rulebook")
    for tag, uri, day, author in (
        ("FRBRWork", work, first, "#venue"),
        ("FRBRExpression", expression, version.start, "#venue"),
        ("FRBRManifestation", f"{expression}.xml", version.start, "#rulebook"),
    ):
        level = _add(identification, tag)
        _add(
            level,
            "FRBRthis",
            value=uri.replace(".xml", "/!main.xml") if uri.endswith(".xml") else f"{uri}/!main",
        )
        _add(level, "FRBRuri", value=uri)
        _add(level, "FRBRdate", date=str(day), name="earliestKnown" if tag == "FRBRWork" else "inForce")
        _add(level, "FRBRauthor", href=author)
        if tag == "FRBRWork":
            _add(level, "FRBRcountry", value="zz")
        elif tag == "FRBRExpression":
            _add(level, "FRBRlanguage", language=_LANGUAGE_CODES[language])
    if days := [v.effective for v in book.versions if v.effective and v.start <= version.start]:
        lifecycle = _add(meta, "lifecycle", source="#rulebook")
        for number, day in enumerate(days, 1):
            _add(
                lifecycle, "eventRef", eId=f"event_{number}", date=str(day), source="#venue", type="amendment"
            )
    references = _add(meta, "references", source="#rulebook")
    for organisation, shown in (("venue", venue), ("rulebook", "rulebook")):
        _add(
            references,
            "TLCOrganization",
            eId=organisation,
            href=f"/ontology/organization/{shown}",
            showAs=shown,
        )


class _Writer:
    def __init__(self, language: Language, mixed: bool) -> None:
        self._language, self._mixed = language, mixed
        self._ids: Counter[str] = Counter()

    def add_children(self, parent: _Element, children: Iterable[Provision], above: str) -> None:
        for child in children:
            if child.open_before:
                _add_omission(parent)
            self._add_provision(parent, child, above)

    def _add_provision(self, parent: _Element, provision: Provision, above: str) -> None:
        tag, prefix = _ELEMENTS[provision.kind]
        language = choose_wording_language(provision, self._language, self._mixed)
        wording = provision.wordings.get(language)
        own = "_".join(filter(None, (prefix, re.sub(r"[^A-Za-z0-9.]+", "-", provision.label).strip("-"))))
        eid = f"{above}__{own}" if above else own
        self._ids[eid] += 1
        eid += f"~{self._ids[eid]}" if self._ids[eid] > 1 else ""  # a label can come again, in a second list
        element = _add(parent, tag, eId=eid, wId=provision.id, **_status_attributes(provision, wording))
        if tag == "hcontainer":
            element.set("name", provision.kind.value)
        if language != self._language:
            element.set("{http://www.w3.org/XML/1998/namespace}lang", language)
        if label := format_label(provision, wording):
            _add(element, "num", label)
        if wording and wording.heading:
            _add(element, "heading", wording.heading.text)
        parts = wording.parts if wording else ()
        if provision.children:
            self._add_text_and_children(element, provision, parts, eid)
        elif blocks := [part for part in parts if not isinstance(part, Items)]:
            _add_blocks(_add(element, "content"), blocks)

    def _add_text_and_children(
        self, element: _Element, provision: Provision, parts: Sequence[Part], eid: str
    ) -> None:
        """Add the children, with the text before them as the intro and that after them as the wrap-up."""
        listed = {part.series for part in parts if isinstance(part, Items)}
        unlisted = sorted({child.series for child in provision.children} - listed)
        blocks: list[Part] = []
        has_children = False
        for part in (*parts, *map(Items, unlisted)):
            if not isinstance(part, Items):
                blocks.append(part)
            elif children := [child for child in provision.children if child.series == part.series]:
                if blocks:
                    holder = (
                        _add(_add(element, "hcontainer", name="text"), "content")
                        if has_children
                        else _add(element, "intro")
                    )
                    _add_blocks(holder, blocks)
                self.add_children(element, children, eid)
                blocks, has_children = [], True
        if provision.open_end:
            _add_omission(element)
        if blocks:
            _add_blocks(_add(element, "wrapUp"), blocks)


def _status_attributes(provision: Provision, wording: Wording | None) -> dict[str, str]:
    """Return our status as `class`, and the nearest of the standard's as `status`."""
    status = wording.overall_status if wording else NOT_SHOWN.status if provision.wordings else Status.STATED
    names = [str(status), *(["stale"] if wording and wording.stale else [])]
    standard = {Status.UNKNOWN: "unknown", Status.ABSENT: "removed", Status.UNRESOLVED: "undefined"}.get(
        status
    )
    if standard is None and wording and not wording.is_whole:
        standard = "incomplete"
    return {"class": " ".join(names)} | ({"status": standard} if standard else {})


def _add_omission(parent: _Element) -> None:
    container = _add(parent, "hcontainer", name="omitted", status="unknown")
    _add(_add(_add(container, "content"), "p"), "omissis", OMISSION)


def _add_blocks(parent: _Element, parts: Iterable[Part]) -> None:
    for part in parts:
        if isinstance(part, Passage):
            _add(parent, "p", part.text, **({"class": "footnote"} if part.footnote else {}))
        elif isinstance(part, Grid) and part.rows:
            _add_table(_add(parent, "table"), part)
        else:
            _add(_add(parent, "p"), "omissis", OMISSION)


def _add_table(table: _Element, grid: Grid) -> None:
    rows = grid.rows
    for number, row in enumerate(rows):
        line = _add(table, "tr")
        for column, cell in enumerate(row):
            has_above = number > 0 and column < len(rows[number - 1])
            if (cell.merge is Merge.LEFT and column) or (cell.merge is Merge.ABOVE and has_above):
                continue
            right = (other.merge is Merge.LEFT for other in row[column + 1 :])
            below = (
                column < len(rows[n]) and rows[n][column].merge is Merge.ABOVE
                for n in range(number + 1, len(rows))
            )
            spans = {
                name: str(span)
                for name, span in (("colspan", _count_span(right)), ("rowspan", _count_span(below)))
                if span > 1
            }
            _add(_add(line, "th" if number < grid.header_rows else "td", **spans), "p", cell.passage.text)
        if not len(line):
            _add(_add(_add(line, "td"), "p"), "omissis", OMISSION if not row else "")


def _count_span(is_merged: Iterable[bool]) -> int:
    return 1 + sum(takewhile(bool, is_merged))
