"""Finds the heading of a price list that each part of an excerpt means.

An excerpt shows a heading without those above it, in its own language, or not at all.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.headings import choose_label, has_headings, heading_of
from rulebook.consolidate.redlines.unplaced_changes import UnplacedChange, index_all_lines, index_own_lines
from rulebook.model.address import TOP_KINDS, UNDER, Kind
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Part
from rulebook.model.status import Language

_HEADLESS = "headless"  # the id of what an excerpt shows before its first heading


def anchor_headings(root: Provision, portion: Portion) -> tuple[Portion, list[UnplacedChange]]:
    """Return the excerpt with the book's labels, and apart from it the changes that have no sure place."""
    assert portion.new
    if not has_headings((*root.children, *portion.new.children, *(portion.old or portion.new).children)):
        return portion, []
    return _HeadingMatcher(root, portion).result


class _HeadingMatcher:
    def __init__(self, root: Provision, portion: Portion) -> None:
        assert portion.new
        self.root, self.portion, self.language = root, portion, portion.language
        self.is_numbered = not has_headings(root.children) and bool(root.children)
        self.free = [child for child in root.children if child.kind is Kind.HEADING]
        self.labels: list[str] = []  # of the headings so far, on the new side
        self.in_root: set[str] = set()  # the ids of those whose text is the root's own
        self.unplaced: list[UnplacedChange] = []
        old, new = (self._wrap_headless_text(side) for side in (portion.old or portion.new, portion.new))
        self.olds, self.news = ({child.id: child for child in side.children} for side in (old, new))
        for key in dict.fromkeys((*self.news, *self.olds)):
            self._anchor(key)
            self.labels += [self.news[key].label] if key in self.news else []
        old, new = self._assemble_side(old, self.olds), self._assemble_side(new, self.news)
        if new.wordings[self.language].previous:
            wording = replace(new.wordings[self.language], previous=old.wordings[self.language])
            new = replace(new, wordings={self.language: wording})
        self.result = replace(portion, new=new, old=portion.old and old), self.unplaced

    def _anchor(self, key: str) -> None:
        before, after = self.olds.get(key), self.news.get(key)
        shown = before or self.news[key]
        places = self._find_candidates(before, after) if self._is_heading(shown) else []
        if len(places) > 1 or (places and not self._is_sure(places[0], before, after)):
            if self._has_changes(before, after):
                self.unplaced.append((_first_text(after or shown, self.language), places))
            self.olds.pop(key, None)
            self.news.pop(key, None)
        elif places and places[0] is self.root:
            self.in_root.add(key)
        elif places:
            self.free = [top for top in self.free if top is not places[0]]
            self.olds[key] = self._as_heading(shown, places[0].label)
            if after:
                self.news[key] = self._as_heading(after, self._new_label(places[0], shown, after))
        elif after and after.kind is Kind.HEADING:
            self.news[key] = replace(after, label=self._vacant_label(after))

    def _is_heading(self, shown: Provision) -> bool:
        """Tell whether it is a heading.

        Among headings "10 Year Bonds" is one, though it reads as a chapter.
        """
        return shown.kind is Kind.HEADING or (shown.kind is Kind.DECIMAL and has_headings(self.root.children))

    def _wrap_headless_text(self, side: Provision) -> Provision:
        """Make a provision of what stands before the first heading, so that it is placed like the others."""
        tops = tuple(child for child in side.children if child.kind in TOP_KINDS)
        items = tuple(child for child in side.children if child.kind not in TOP_KINDS)
        wording = side.wordings[self.language]
        own = tuple(
            p for p in wording.parts if not isinstance(p, Items) or any(c.series == p.series for c in items)
        )
        is_open = tops[0].open_before if tops else side.open_end
        headless = Provision(
            _HEADLESS, Kind.HEADING, "", {self.language: replace(wording, parts=own)}, items, 0, True, is_open
        )
        return replace(side, children=(headless, *tops))

    def _find_candidates(self, before: Provision | None, after: Provision | None) -> list[Provision]:
        """Return the provisions that a part of the excerpt may mean.

        A heading that is new to the book has none.
        """
        shown = before or after
        assert shown
        is_headless = shown.id == _HEADLESS
        lines = index_all_lines(before, self.language) or index_all_lines(after, self.language)
        if self.is_numbered or (is_headless and not (lines and self.free)):
            return [self.root]
        if before is None:
            return []
        named = [] if is_headless else [top for top in self.free if self._is_named(top, before)]
        if len(named) == 1:
            return named
        pool = named or [self.root, *self.free]
        held = [
            len(lines.keys() & index_own_lines(top, self.language, with_items=top is not self.root).keys())
            for top in pool
        ]
        best = [top for top, count in zip(pool, held, strict=True) if count == max(held)]
        if named:
            return self._under_shown_heading(best) or best
        if is_headless:
            return (
                best
                if max(held)
                else [top for top in pool if index_own_lines(top, self.language)] or [self.root]
            )
        return best if self._is_other_name(best[0], before, after) else []

    def _is_other_name(self, top: Provision, before: Provision, after: Provision | None) -> bool:
        """Tell whether a heading that the book lacks may stand for `top`, and so need not be a new one."""
        ours, struck = index_own_lines(top, self.language).keys(), self._struck_lines(before, after)
        if self.root.open_end or self.portion.marks is Marks.UNDERLINING_LOST:
            # The tables of a list share their column headings, so only struck words are evidence.
            return bool(struck & ours) or bool(struck and not self.root.open_end)
        return bool(
            ours & (index_all_lines(before, self.language) or index_all_lines(after, self.language)).keys()
        )

    def _is_named(self, top: Provision, shown: Provision) -> bool:
        words = self._words(shown).casefold()
        return words in (heading_of(top, self.language).casefold(), top.label.casefold())

    def _words(self, shown: Provision) -> str:
        return f"{shown.wordings[self.language].label} {heading_of(shown, self.language)}".strip()

    def _under_shown_heading(self, tops: Sequence[Provision]) -> list[Provision]:
        for upper in reversed(self.labels):
            if below := [top for top in tops if upper.split(UNDER)[-1] in top.label.split(UNDER)[:-1]]:
                return below
        return []

    def _struck_lines(self, before: Provision | None, after: Provision | None) -> set[str]:
        return index_all_lines(before, self.language).keys() - index_all_lines(after, self.language).keys()

    def _has_changes(self, before: Provision | None, after: Provision | None) -> bool:
        sides = [
            (side and self._words(side), list(index_all_lines(side, self.language)))
            for side in (before, after)
        ]
        return sides[0] != sides[1] or self.portion.marks is not Marks.INTACT

    def _is_sure(self, place: Provision, before: Provision | None, after: Provision | None) -> bool:
        """Tell whether the place is named, is the only one, or has all that the excerpt strikes."""
        if place is self.root or (before and self._is_named(place, before)) or len(self.root.children) == 1:
            return True
        return (
            self._struck_lines(before, after) <= index_own_lines(place, self.language, with_items=True).keys()
        )

    def _as_heading(self, shown: Provision, label: str) -> Provision:
        if shown.kind is Kind.HEADING:
            return replace(shown, label=label)
        wording = shown.wordings[self.language]
        wording = replace(
            wording,
            label="",
            heading=None,
            previous=wording.previous and replace(wording.previous, label="", heading=None),
        )
        return replace(shown, kind=Kind.HEADING, label=label, wordings={self.language: wording})

    def _new_label(self, base: Provision, before: Provision, after: Provision) -> str:
        was, now = self._words(before), self._words(after)
        if was == now or choose_label(base, after, self.language) != after.label:
            return base.label
        uppers, found, number = base.label.rpartition(was)
        return f"{uppers}{now}{number}" if found else now

    def _vacant_label(self, new: Provision) -> str:
        """Return the label of a new heading.

        If its words are in use, the new heading above it is put first.
        """
        in_use = any(self._is_named(top, new) for top in self.root.children)
        uppers = [
            label
            for label in self.labels
            if label
            and not any(c.label.endswith(f"{UNDER}{label}") or c.label == label for c in self.root.children)
        ]
        uppers = [label for label in uppers or self.labels if label and UNDER not in label]
        return (
            f"{uppers[-1]}{UNDER}{new.label}" if in_use and uppers and UNDER not in new.label else new.label
        )

    def _assemble_side(self, side: Provision, placed: dict[str, Provision]) -> Provision:
        """Return one side with its children as placed. Those that belong to the root become its own text."""
        children = [placed[child.id] for child in side.children if child.id in placed]
        parts: list[Part] = []
        kept: list[Provision] = []
        for child in children:
            wording = child.wordings[self.language]
            if child.id not in self.in_root:
                kept.append(child)
                continue
            # The first caption of a text is its title, for all that the root knows.
            caption = [wording.heading] if wording.heading and parts else []
            parts += [*[Gap()] * bool(child.open_before and parts), *caption, *wording.parts]
            kept += child.children
        if _HEADLESS not in self.in_root:
            parts = [Gap()] * bool(parts) + parts
        if any(child.kind in TOP_KINDS for child in kept):
            parts.append(Items(kept[-1].series))
        own = replace(side.wordings[self.language], parts=tuple(parts))
        is_cut = len(children) < len(side.children)
        return replace(
            side, wordings={self.language: own}, children=tuple(kept), open_end=side.open_end or is_cut
        )


def _first_text(shown: Provision, language: Language) -> Wording:
    """Return the first wording with any text, for a finding to quote."""
    wording = shown.wordings[language]
    return (
        _first_text(shown.children[0], language)
        if shown.children and not index_own_lines(shown, language)
        else wording
    )
