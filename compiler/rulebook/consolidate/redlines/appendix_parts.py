"""Finds the part of an appendix that an excerpt means, where it omits that part's heading."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.provisions import find_counterpart
from rulebook.consolidate.redlines.unplaced_changes import UnplacedChange, index_all_lines
from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.documents.document import Portion
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items
from rulebook.model.status import Language


def anchor_appendix_parts(root: Provision, portion: Portion) -> tuple[Portion, list[UnplacedChange]]:
    """Return the excerpt with the parts' headings, and apart from it the changes that fit several parts."""
    portion = _wrap_in_appendix(root, portion)
    assert portion.new
    language = portion.language
    olds = {child.id: child for child in (portion.old or portion.new).children}
    moved: dict[str, tuple[Provision, Provision]] = {}
    unplaced: list[UnplacedChange] = []
    for new in (child for child in portion.new.children if child.kind is Kind.APPENDIX and child.id in olds):
        old = olds[new.id]
        base = find_counterpart(root, old)
        parts = _find_fitting_parts(base, old, new, language) if base else []
        if len(parts) > 1:
            unplaced.append((_headless_text(new, language).wordings[language], parts))
        if parts:
            before = _move_into_part(old, parts, language, None)
            moved[new.id] = before, _move_into_part(new, parts, language, before)
    if not moved:
        return portion, []

    def side(top: Provision, index: int) -> Provision:
        return replace(top, children=tuple(moved[c.id][index] if c.id in moved else c for c in top.children))

    return replace(portion, old=portion.old and side(portion.old, 0), new=side(portion.new, 1)), unplaced


def _wrap_in_appendix(root: Provision, portion: Portion) -> Portion:
    """Wrap an excerpt of nothing but parts in the only appendix that has their labels and headings."""
    assert portion.new
    language, shown = portion.language, (portion.old or portion.new).children

    def headings(provisions: Sequence[Provision]) -> set[tuple[str, str]]:
        wordings = ((p.label, p.wordings.get(language)) for p in provisions if p.kind is Kind.DIVISION)
        return {(label, w.heading.text if w and w.heading else "") for label, w in wordings}

    own = headings(shown)
    if not shown or len(own) < len(shown) or not own.isdisjoint(headings(root.children)):
        return portion
    fitting = [top for top in root.children if top.kind is Kind.APPENDIX and own <= headings(top.children)]
    if len(fitting) != 1 or language not in fitting[0].wordings:
        return portion
    ours = fitting[0].wordings[language]

    def wrapped(side: Provision) -> Provision:
        wording = Wording(side.wordings[language].document, ours.label, None, (Gap(), Items()))
        children = tuple(replace(child, series=0, open_before=True) for child in side.children)
        appendix = Provision("appendix", Kind.APPENDIX, fitting[0].label, {language: wording}, children)
        return replace(side, children=(replace(appendix, open_before=True, open_end=True),))

    return replace(portion, old=portion.old and wrapped(portion.old), new=wrapped(portion.new))


def _headless_text(appendix: Provision, language: Language) -> Provision:
    """Return the appendix with only what stands above its first part."""
    items = tuple(child for child in appendix.children if child.kind not in TOP_KINDS)
    wording, lists = appendix.wordings[language], {item.series for item in items}
    own = tuple(part for part in wording.parts if not isinstance(part, Items) or part.series in lists)
    return replace(appendix, wordings={language: replace(wording, parts=own)}, children=items)


def _find_fitting_parts(
    base: Provision, old: Provision, new: Provision, language: Language
) -> list[Provision]:
    """Find the parts by the struck lines, else by all lines, else by labels.

    Empty if the appendix itself fits.
    """
    parts = [child for child in base.children if child.kind in TOP_KINDS]
    if not parts or language not in base.wordings:
        return []
    before, own = _headless_text(old, language), _headless_text(base, language)
    shown = index_all_lines(before, language).keys()
    struck = shown - index_all_lines(_headless_text(new, language), language).keys()
    for lines in (struck, shown):
        if not index_all_lines(own, language).keys().isdisjoint(lines):
            return []
        shared = [len(index_all_lines(part, language).keys() & lines) for part in parts]
        if any(shared):
            return [part for part, count in zip(parts, shared, strict=True) if count == max(shared)]
    steps = {item.step for item in before.children} - {item.step for item in own.children}
    return [part for part in parts if any(item.step in steps for item in part.children)]


def _move_into_part(
    shown: Provision, parts: list[Provision], language: Language, old: Provision | None
) -> Provision:
    """Move the appendix's headless text into the only one of `parts`. With several, drop that text."""
    headless = _headless_text(shown, language)
    children = [child for child in shown.children if child.kind in TOP_KINDS]
    if len(parts) == 1 and (ours := parts[0].wordings.get(language)):
        previous = old.children[0].wordings[language] if old and shown.wordings[language].previous else None
        wording = replace(
            headless.wordings[language], label=ours.label, heading=ours.heading, previous=previous
        )
        part = Provision(
            f"{shown.id}-part",
            parts[0].kind,
            parts[0].label,
            {language: wording},
            headless.children,
            parts[0].series,
        )
        children.insert(0, replace(part, open_before=True, open_end=True))
    lists = map(Items, dict.fromkeys(child.series for child in children))
    previous = old.wordings[language] if old and shown.wordings[language].previous else None
    wording = replace(shown.wordings[language], parts=(Gap(), *lists), previous=previous)
    return replace(shown, wordings={language: wording}, children=tuple(children), open_end=True)
