"""Plans one book's files. A page's stamp holds all that the page shows, and nothing that it does not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from typing import Any, NamedTuple

from markupsafe import Markup
from msgspec.structs import replace

from rulebook.emit.site.base.files import (
    BookSummary,
    ClipRenderer,
    OriginalReader,
    SiteFile,
    embed_stamps,
    stamp_of,
    wrap_content,
)
from rulebook.emit.site.base.originals import SourcePictures, original_name, original_path, plan_originals
from rulebook.emit.site.base.templating import render_data_script, render_page
from rulebook.emit.site.base.words import in_both_languages
from rulebook.emit.site.changes.change_list import is_first_text, list_changes
from rulebook.emit.site.changes.digests import DigestCache
from rulebook.emit.site.changes.redline import AmendmentRedline, make_redline
from rulebook.emit.site.changes.redline_notes import RedlineNotes
from rulebook.emit.site.history.sections import OutlineChange, SectionVersion, trace_sections
from rulebook.emit.site.history.series import add_repeat_tracks, trace_parameters
from rulebook.emit.site.history.summary import (
    amendment_titles,
    amendments_by_version,
    sort_by_severity,
    summarise,
    versions_by_amendment,
)
from rulebook.emit.site.pages.feed import render_feed
from rulebook.emit.site.parameters.blocks import ParameterBlocks
from rulebook.emit.site.parameters.figure_data import collect_figures
from rulebook.emit.site.script_data.book import collect_book, is_listed
from rulebook.emit.site.script_data.citations import collect_citations
from rulebook.emit.site.script_data.comparison import collect_comparison
from rulebook.emit.site.script_data.products import collect_products
from rulebook.emit.site.script_data.search import collect_caveats
from rulebook.emit.site.text.typesetting import Typesetter
from rulebook.model.answers.display_names import known_titles
from rulebook.model.books.book import Amendment, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import ParameterSetting
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language

_Files = Iterator[tuple[str, SiteFile]]


class BookHeader(NamedTuple):
    """What every page shows of its book. Amendments seldom change it."""

    id: str
    titles: dict[Language, str]
    languages: tuple[Language, ...]
    binding: Language


def plan_book_files(
    compiled: CompiledBook,
    original: OriginalReader,
    clip: ClipRenderer | None,
    package: str,
    has_proofs: bool,
    digests: DigestCache,
) -> dict[str, SiteFile]:
    plan = _BookPlanner(compiled, has_proofs, digests)
    pictures = SourcePictures(compiled.book, clip)
    files = dict((*plan.plan_sections(), *plan.plan_texts(), *plan.plan_amendments(), *plan.plan_overviews()))
    for name, data in (
        ("book.js", collect_book(compiled, plan.summary, plan.history)),
        ("citations.js", collect_citations(compiled.book)),
        ("caveats.js", collect_caveats(compiled.book)),
        ("figures.js", collect_figures(compiled.book, plan.all_tracks, pictures, package, has_proofs)),
        ("parameters.js", plan.blocks.data()),
        ("products.js", collect_products(compiled, plan.tracks)),
        ("comparison.js", collect_comparison(compiled.book, plan.history, plan.notes)),
    ):
        files[name] = wrap_content(render_data_script(plan.folder + name, data))
    files |= plan_originals(compiled.book, original) | pictures.files()
    files = {plan.folder + name: file for name, file in files.items()}
    return embed_stamps(files, f"{plan.folder}book.js")


def _source_name(page_name: str) -> str:
    return f"{page_name.removesuffix('.html')}.md"


class _BookPlanner:
    def __init__(self, compiled: CompiledBook, has_proofs: bool, digests: DigestCache) -> None:
        self._digests = digests
        self._compiled, self._book, self._has_proofs = compiled, compiled.book, has_proofs
        self.folder = f"books/{self._book.id}/"
        self.summary = summarise(compiled)
        self.tracks = trace_parameters(compiled)
        self.all_tracks = add_repeat_tracks(compiled, self.tracks)
        self.blocks = ParameterBlocks(self._book, self.all_tracks)
        self.history = trace_sections(compiled, self.tracks)
        self.notes = RedlineNotes(self._book, self.history)
        self._amendments = amendments_by_version(self._book)
        self._typesetter = Typesetter(self._book, self.history)
        self._cover = BookHeader(self._book.id, self.summary.titles, self._book.languages, self._book.binding)
        # The titles tell a citation of this book from one of another.
        self._stamp = stamp_of(self._cover, sorted(known_titles(self._book)), has_proofs)

    def _render_page(self, kind: str, title: Mapping[Language, str], **context: Any) -> bytes:
        return render_page(
            kind, [title, self._cover.titles], book=self._cover, has_proofs=self._has_proofs, **context
        )

    def plan_sections(self) -> _Files:
        for outline in self.history.outlines:
            sources = [(a.id, amendment_titles(a)) for a in self._amendments[outline.version.number]]
            for section in outline.begun:
                parts = self._typesetter.parts(section)
                stem = section.page.removesuffix(".html")
                pages = [section.page, *(f"{stem}_{n}.html" for n in range(2, len(parts) + 1))]
                stamp = stamp_of(
                    self._stamp,
                    outline.stamp,
                    outline.version.caveats,
                    sources,
                    section.end,
                    section.earlier,
                    section.later,
                )
                for number, name in enumerate(pages):
                    context = {"outline": outline, "sources": sources, "pages": pages, "number": number}
                    text = parts[number] if parts else None
                    yield (
                        _source_name(name),
                        SiteFile(stamp, partial(self._render_section, section, text, **context)),
                    )

    def plan_texts(self) -> _Files:
        sections: dict[str, list[SectionVersion]] = {}
        for outline in self.history.outlines:
            for section in outline.begun:
                sections.setdefault(section.text_file, []).append(section)
        for name, own in sections.items():
            last = self.history.outlines[own[-1].version.number]
            yield name, SiteFile(stamp_of(self._stamp, last.stamp), partial(self._render_texts, name, own))

    def _render_section(self, section: SectionVersion, part: str | None, **context: Any) -> bytes:
        names = {language: " ".join(name).strip() for language, name in section.names.items()}
        title = in_both_languages(section.word) if section.word else names or {"en": section.address}
        text = Markup(part or self._typesetter.html(section))
        is_abridged = self._typesetter.is_abridged(section)
        return self._render_page(
            "section", title, section=section, text=text, is_abridged=is_abridged, **context
        )

    def _render_texts(self, name: str, sections: list[SectionVersion]) -> bytes:
        return render_data_script(self.folder + name, {s.page: self._typesetter.stored(s) for s in sections})

    def plan_amendments(self) -> _Files:
        versions = versions_by_amendment(self._book)
        settings: dict[int, list[object]] = {}
        for name, track in self.tracks.items():
            # A figure that a later amendment brings leaves the pages before it alone.
            before, has_appeared = ParameterSetting(), False
            for number, step in track.steps.items():
                setting = track.parameter.settings[number]
                if not has_appeared and not setting.status.is_missing:
                    settings.setdefault(number, []).append(before)
                    has_appeared = True
                if has_appeared:
                    settings.setdefault(number, []).append((name, replace(setting, cells=()), step))
                before = setting
        # What a figure was before a version is told by the versions before it.
        figures = [""]
        for version in self._book.versions:
            figures.append(stamp_of(figures[-1], settings.get(version.number)))
        self._digests.stamps = {
            o.version.number: stamp_of(
                self._stamp, o.stamp, figures[o.version.number + 1], self._lifespans(o)
            )
            for o in self.history.outlines
        }
        for amendment in self._book.amendments:
            outlines = [self.history.outlines[version.number] for version in versions[amendment.id]]
            documents = [(self._book.documents[copy.document], copy) for copy in amendment.copies]
            copies = [
                (d.id, original_path(d), original_name(d), c.portion.language, c.used) for d, c in documents
            ]
            shared = [len(self._amendments[outline.version.number]) > 1 for outline in outlines]
            facts = [getattr(amendment, field) for field in amendment.__struct_fields__ if field != "copies"]
            stages = [(self._digests.stamps[o.version.number], o.version.caveats) for o in outlines]
            approvers = [self._book.approvers.get(copy.document, ()) for copy in amendment.copies]
            stamp = stamp_of(self._stamp, facts, copies, shared, stages, approvers)
            render = partial(
                self._render_amendment, amendment, outlines, copies=copies, shared=shared, approvers=approvers
            )
            yield f"amendment-{amendment.id}.md", SiteFile(stamp, render)

    def _lifespans(self, outline: OutlineChange) -> list[object]:
        """Return the lifespans that tell a new provision from one that is only newly shown."""
        sections = (*outline.begun, *outline.ended)
        return [self._book.lifespans.get(p.id) for section in sections for _, p in walk(section.provision)]

    def _render_amendment(self, amendment: Amendment, outlines: list[OutlineChange], **context: Any) -> bytes:
        def redlined(version: Version) -> AmendmentRedline:
            return make_redline(self._compiled, version, self.notes, self._digests.compare(version))

        stages = [
            (o.version, None if is_first_text(amendment, o.version) else redlined(o.version))
            for o in outlines
        ]
        titles = amendment_titles(amendment)
        return self._render_page(
            "amendment", titles, amendment=amendment, titles=titles, stages=stages, **context
        )

    def plan_overviews(self) -> _Files:
        summary, history = self.summary, self.history
        last = history.outlines[-1] if history.outlines else None
        findings = sort_by_severity(self._compiled.findings)
        originals = {
            key: (original_path(d), original_name(d)) for key, d in sorted(self._book.documents.items())
        }
        former = [states[-1] for states in history.sections.values() if states[-1].end]
        latest = next(
            (version.start for version in reversed(self._book.versions) if is_listed(version)), None
        )
        text = {"latest": latest, "sections": history.latest}
        values = self.blocks.latest_html()
        pages: dict[str, tuple[str, dict[str, Any]]] = {
            "index": ("contents", text | {"former": former}),
            "whole": ("whole", text | {"html": lambda s: Markup(self._typesetter.html(s))}),
            "compare": ("compare", {}),
            "amendments": ("amendments", {}),
            "parameters": ("parameters", text | {"values": Markup(values)}),
            "findings": (
                "findings",
                {"findings": findings, "originals": originals, "places": summary.places},
            ),
        }
        stamp = stamp_of(self._stamp, last and last.stamp, latest, summary, findings, originals, values)
        amendments = [(replace(a, copies=()), [c.document for c in a.copies]) for a in self._book.amendments]
        doubts = [(version.known, version.caveats) for version in self._book.states]
        stamp = stamp_of(stamp, self._digests.stamps, amendments, doubts)
        for name, (kind, context) in pages.items():
            render = partial(self._render_overview, kind, context)
            yield f"{name}.md", SiteFile(self._stamp if kind == "compare" else stamp, render)
        yield "feed.xml", SiteFile(stamp, lambda: render_feed([self._summary_with_changes], of_one_book=True))

    def _render_overview(self, kind: str, context: dict[str, Any]) -> bytes:
        return self._render_page(
            kind, in_both_languages(kind), **context | {"summary": self._summary_with_changes}
        )

    @cached_property
    def _summary_with_changes(self) -> BookSummary:
        """Return the summary with its list of changes.

        It is first asked for after the amendments' pages are rendered, whose differences it reuses.
        """
        return replace(self.summary, changes=list_changes(self._compiled, self._digests))
