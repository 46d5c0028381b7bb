"""Sets a section as rows of HTML. A row is a run of a provision's own text, with a cell for each language."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from html import escape
from itertools import permutations
from typing import NamedTuple

from rulebook.compare import CitationResolver
from rulebook.compare.text.decisions import find_corrections
from rulebook.compare.text.lines import format_label
from rulebook.emit.site.base.words import word
from rulebook.emit.site.history.sections import SectionVersion
from rulebook.emit.site.text.passages import (
    PassageRenderer,
    render_note,
    render_override,
    render_passage,
    render_status_note,
)
from rulebook.emit.site.text.tables import HtmlTable, TableRenderer
from rulebook.model.address import TOP_KINDS, Address, Kind, format_address
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.reading_order import in_reading_order
from rulebook.model.provisions.text import Gap, Grid, passages_of
from rulebook.model.status import Language, Status

GAP = f'<p class="gap">{word("gap")}</p>'
_Blocks = list[str | HtmlTable]


class TextRow(NamedTuple):
    provision: Provision
    address: Address
    depth: int
    heads: dict[Language, str]  # its label and heading, in each of the book's languages
    blocks: dict[Language, _Blocks]  # in those in which it is known
    is_first: bool  # of its provision
    binding: Language

    @property
    def id(self) -> str:
        return self.provision.id

    def lines(self, cells: Mapping[Language, list[str]], is_first: bool) -> list[str]:
        """Return the row's HTML around `cells`, which are all or some of its blocks."""
        classes = ["row", "two"] if len(self.heads) > 1 else ["row"]
        html = []
        for language, head in self.heads.items():
            wording = self.provision.wordings.get(language)
            if language not in cells:
                classes.append(f"lacks-{language}")
                notice = f'<p class="note">{word(f"lacks-{language}")}</p>' if is_first else ""
                has_heading = is_first and wording and wording.heading
                kind, head = ("unknown", head) if has_heading else ("lacking", "")
                html.append(f'<div class="text {kind}" lang="{language}">{head}{notice}</div>')
                continue
            if wording and wording.stale:
                classes.append(f"stale-{language}")
            is_unknown = wording is None or wording.status is Status.UNKNOWN
            html.append(f'<div class="text{" unknown" * is_unknown}" lang="{language}">{head * is_first}')
            html += [*cells[language], "</div>"]
        html += self._note_fallbacks(cells, is_first)
        identity = f'{"id" if is_first else "data-of"}="{escape(self.id)}"'
        at = f'data-at="{escape(format_address(self.address))}"'
        depth = f' style="--depth:{self.depth}"' * bool(self.depth)
        return [f'<div class="{" ".join(classes)}" {identity} {at}{depth}>', *html, "</div>\n"]

    def _note_fallbacks(self, cells: Mapping[Language, list[str]], is_first: bool) -> Iterator[str]:
        """Yield a note wherever a reader gets the other language, as theirs is missing or stale."""
        for own, other in permutations(self.heads, 2):
            wording = self.provision.wordings.get(own)
            if other in cells and (own not in cells or (wording and wording.stale)):
                lack = f"{word(f'lacks-{own}')} " * (
                    is_first and own not in cells and not (wording and wording.heading)
                )
                role = word("binding" if other == self.binding else "translation")
                yield f'<p class="tongue {other}">{lack}{word(f"text-{other}")} · {role}</p>'


def render_rows(
    section: SectionVersion, book: ConsolidatedBook, citations: CitationResolver, tables: TableRenderer
) -> list[TextRow]:
    top = section.provision
    return list(
        _RowRenderer(section, book, citations, tables).render(
            top, section.place, None, int(not _is_headed(top))
        )
    )


class _RowRenderer:
    def __init__(
        self,
        section: SectionVersion,
        book: ConsolidatedBook,
        citations: CitationResolver,
        tables: TableRenderer,
    ) -> None:
        self._section, self._book, self._citations, self._tables = section, book, citations, tables
        self._languages = book.languages or (book.binding,)

    def render(
        self, provision: Provision, address: Address, parent: Provision | None, depth: int
    ) -> Iterator[TextRow]:
        languages = self._languages
        if provision.wordings.keys().isdisjoint(languages):  # such as a table that came in another language
            languages += tuple(sorted(provision.wordings))
        known = _known_languages(provision, languages)
        segments = {
            language: self._render_segments(provision, address, language, parent)
            for language in known or languages
        }
        heads = {
            language: self._render_head(provision, provision.wordings.get(language)) for language in languages
        }
        children = {child.id: child for child in provision.children}
        for number, key in enumerate(next(iter(segments.values()))):
            blocks = {language: own.get(key, []) for language, own in segments.items()}
            if not number or any(blocks.values()):
                yield TextRow(provision, address, depth, heads, blocks, not number, self._book.binding)
            if child := children.get(key):
                yield from self.render(
                    child, (*address, child.step), provision, depth + (not _is_headed(child))
                )

    def _render_head(self, provision: Provision, wording: Wording | None) -> str:
        if provision.kind is Kind.BOOK:
            return f"<h2>{word(self._section.word)}</h2>"
        printed = escape(format_label(provision, wording))
        label = f'<a class="label" href="#{escape(provision.id)}">{printed}</a>'
        heading = wording and wording.heading and render_passage(wording.heading, (), (), "", wording.status)
        if heading and not printed:
            return f'<h2><span class="caption">{heading}</span></h2>'
        if _is_headed(provision):
            return f'<h2>{label} <span class="caption">{heading or ""}</span></h2>'
        return label + (f'<p class="caption">{heading}</p>' if heading else "")

    def _render_segments(
        self, provision: Provision, address: Address, language: Language, parent: Provision | None
    ) -> dict[str, _Blocks]:
        """Return the blocks that stand before each child, by its id, and under "" those after the last."""
        section, wording = self._section, provision.wordings.get(language)
        numbers = {id(part): number for number, part in enumerate(wording.parts if wording else ())}
        figures = section.figures.get(provision.id, {}).get(language, {})
        renderer = PassageRenderer(
            self._book.id,
            language,
            wording.status if wording else Status.STATED,
            wording.caveats if wording else (),
            cache(lambda text: self._citations.links(section.version, address, text, language)),
            lambda passage: find_corrections(passage, self._book),
            self._book.settings.corrections,
        )
        segments: dict[str, _Blocks] = {}
        blocks: _Blocks = [GAP] if _is_hidden(provision, wording) else []
        for element in in_reading_order(provision, wording):
            if isinstance(element, Provision):
                segments[element.id], blocks = blocks, []
            elif isinstance(element, Gap):
                blocks += [] if blocks[-1:] == [GAP] else [GAP]
            elif isinstance(element, Grid):
                blocks.append(self._tables.table(section.tables[id(element)], element.header_rows, renderer))
            else:
                own, kind = figures.get(numbers[id(element)], ()), ' class="footnote"' * element.footnote
                blocks.append(f"<p{kind}>{renderer.html(element, own, renderer.citations(element.text))}</p>")
                blocks += dict.fromkeys(renderer.notes(element, own))
        linked = (
            {
                link.name
                for own in section.figures.values()
                for part in own.get(language, {}).values()
                for link in part
            }
            if provision.id in section.overrides
            else set()
        )
        unprinted = (note for note in section.overrides.get(provision.id, ()) if note.name not in linked)
        segments[""] = [*blocks, *map(render_override, unprinted)]
        first = next(iter(segments.values()))
        caveats = _render_caveats(provision, wording, parent.wordings.get(language) if parent else None)
        position = 0 if _is_headed(provision) else min(1, len(first))
        first[position:position] = caveats
        return segments


def _known_languages(provision: Provision, languages: Sequence[Language]) -> list[Language]:
    """Return the languages to show. One that has only the label must not hide the other's text."""
    own = [language for language in languages if language in provision.wordings]
    with_text = [language for language in own if any(passages_of(provision.wordings[language].parts))]
    return [
        language
        for language in own
        if not with_text or language in with_text or provision.wordings[language].status is not Status.UNKNOWN
    ]


def _is_headed(provision: Provision) -> bool:
    """Tell whether the provision's label stands over its text, and not beside it."""
    return provision.kind in TOP_KINDS or provision.kind is Kind.BOOK


def _is_hidden(provision: Provision, wording: Wording | None) -> bool:
    """Tell whether the provision's own text is unknown. A section with paragraphs seldom has any."""
    if wording is None or wording.status is not Status.UNKNOWN or wording.parts:
        return False
    return not (provision.children and _is_headed(provision))


def _render_caveats(provision: Provision, wording: Wording | None, above: Wording | None) -> list[str]:
    """Return the notes on the wording's status. What holds for a whole section is said once, at its top."""
    if wording is None:
        return []
    caveats = []
    is_said = above and (above.status, above.reason) == (wording.status, wording.reason)
    is_plain = wording.status is Status.STATED or (
        wording.status is Status.UNKNOWN and not any(passages_of(wording.parts))
    )
    is_repealed = is_placeholder(provision)
    if is_repealed:
        caveats.append(render_note("repealed"))
    if not is_plain and not is_said and not (is_repealed and wording.status is Status.ABSENT):
        caveats.append(render_status_note(wording))
    if wording.stale:
        caveats.append(render_note("stale", word("stale-note")))
    return caveats
