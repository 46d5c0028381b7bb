"""Applies a redline to the version that it amends, and checks its old side against that version."""

from msgspec.structs import replace

from rulebook.align.books.provisions import find_counterpart
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.provisions.tree_merge import (
    is_place_unknown,
    merge_children,
    owns_open_end,
    share_if_unchanged,
    share_unchanged_children,
)
from rulebook.consolidate.provisions.wordings import has_own_text, has_same_text, is_known, weaken_subtree
from rulebook.consolidate.redlines.appendix_parts import anchor_appendix_parts
from rulebook.consolidate.redlines.footnotes import renumber_footnotes, restore_footnotes
from rulebook.consolidate.redlines.headings import anchor_headings
from rulebook.consolidate.redlines.unplaced_changes import (
    UnplacedChange,
    find_left_behind,
    find_struck_elsewhere,
    report_unplaced,
)
from rulebook.consolidate.redlines.wording import Excerpt, merge_wording
from rulebook.language.structure.labels import read_item_labels
from rulebook.language.text.typesetting import own_text
from rulebook.model.address import Address, Kind
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Status

_UNITS = {Kind.SECTION, Kind.ARTICLE, Kind.DECIMAL}
_NOT_THERE = say("The document shows this provision as existing, but the version before has none.")
_UNSHOWN = say(
    "The version before has this provision, but the document neither shows nor omits it. It is kept."
)
_OCCUPIED = say(
    "The document puts a provision here, but the version before has another, which it does "
    "not repeal. The new one replaces it."
)
_DISPLACED = say(
    "The document gives this label to a provision, but does not show what becomes of the one "
    "that had it. That one is unknown from now on."
)


def apply_redline(root: Provision, step: ReplayStep) -> Provision:
    """Return the book after the redline. Provisions that it does not show are shared with `root`."""
    step.portion, unplaced = anchor_excerpt(root, step.portion)
    replay = _RedlineMerge(root, step)
    result = replay.result
    elsewhere = find_struck_elsewhere(replay.misplaced, result, step)
    return report_unplaced(result, [*unplaced, *elsewhere, *find_left_behind(root, result, step)], step)


def anchor_excerpt(root: Provision, portion: Portion) -> tuple[Portion, list[UnplacedChange]]:
    """Return the excerpt with the book's headings, parts and footnotes, and the changes with no sure place.

    Only the book tells which heading an excerpt means, and which of its lines are footnotes.
    """
    portion, lacking_heading = anchor_headings(root, portion)
    portion, lacking_part = anchor_appendix_parts(root, portion)
    portion, notes = restore_footnotes(root, portion)
    return renumber_footnotes(root, portion), lacking_heading + lacking_part + notes


class _RedlineMerge:
    """Pairs the redline's old side with the book, and then rebuilds the book from its new side."""

    def __init__(self, root: Provision, step: ReplayStep) -> None:
        new, old = step.portion.new, step.portion.old or step.portion.new
        assert new and old
        self.step = step
        self.shows_old_side = step.portion.old is not None and step.portion.marks is Marks.INTACT
        self.old = {placed.provision.id: placed.provision for placed in walk(old)}
        self.new = {placed.provision.id: placed.provision for placed in walk(new)}
        self.relabelled: set[str] = set()  # found by their words, since their labels are stale
        self.not_yet: set[str] = set()  # shown unmarked, but inserted by an amendment that comes later
        self.bases: dict[str, Provision] = {}  # by the document's id
        self.claimed: set[str] = set()  # the ids of those
        # What a mismatch of labels questions, by the document's id and by the book's.
        self.disputed: dict[str, tuple[Caveat, ...]] = {}
        self.unshown: dict[str, tuple[Caveat, ...]] = {}
        self.misplaced: list[Provision] = []  # shown as existing, where the book has none
        self._match_old_side(old, root, ())
        self.result = share_if_unchanged(self._rebuild(new, root, None, (), False), root)

    def _match_old_side(self, old: Provision, base: Provision, address: Address) -> None:
        self.bases[old.id] = base
        self.claimed.add(base.id)
        shifted = self._find_relabelled(old, base, address)
        self.claimed |= {found.id for found in shifted.values()}
        for child in old.children:
            place = (*address, child.step)
            wording = child.wordings[self.step.language]
            found = shifted.get(child.id) or find_counterpart(base, child, self.claimed)
            is_unknown = not found and is_place_unknown(base, child)
            if not found and not is_unknown and self._is_stale(base) and self._is_unmarked(child):
                self.not_yet.add(child.id)
            elif found:
                self._match_old_side(child, found, place)
                if child.id not in self.new:
                    self._repeal(found, Excerpt(place, wording, wording, child.open_end))
            elif self.shows_old_side and not is_unknown:
                self.misplaced.append(child)
                if child.kind is not Kind.DIVISION:
                    self.disputed[child.id] = self._report_mismatch(base, place, _NOT_THERE, wording)
        if self.shows_old_side and self.step.portion.marks_omissions and address:
            self._report_unshown(old, base, address)
        elif self.step.portion.is_only_marked and not address:
            self._report_left_out(base)

    def _report_left_out(self, root: Provision) -> None:
        """Report what a text leaves out if it shows most of its book and marks no omission.

        Such a text may be a new edition.
        """
        nodes = [(a, p) for a, p in walk(root) if a and any(map(has_own_text, p.wordings.values()))]
        left_out = [(a, p) for a, p in nodes if p.id not in self.claimed and not is_placeholder(p)]
        for address, provision in left_out if 2 * len(left_out) < len(nodes) else ():
            self.unshown[provision.id] = self._report_mismatch(root, address, _UNSHOWN, None)

    def _is_stale(self, parent: Provision) -> bool:
        """Tell whether the document may show the provision's children as they stood on another day."""
        return self.step.is_out_of_order or parent.id in self.step.overtaken

    def _report_mismatch(
        self, base: Provision, address: Address, message: Phrase, shown: Wording | None
    ) -> tuple[Caveat, ...]:
        ours = base.wordings.get(self.step.language)
        is_explained = ours is not None and ours.has_ground(Ground.MISSING_AMENDMENT)
        return self.step.report_mismatch(address, message, shown, is_explained)

    def _repeal(self, base: Provision, struck: Excerpt) -> None:
        self.step.repealed |= {placed.provision.id for placed in walk(base)}
        # Only to report it, if what is struck is not what the book has.
        merge_wording(
            base.wordings.get(self.step.language), struck, self.step.earlier_wordings(base), self.step
        )

    def _is_unmarked(self, old: Provision) -> bool:
        new = self.new.get(old.id)
        return new is not None and has_same_text(
            new.wordings[self.step.language], old.wordings[self.step.language]
        )

    def _find_relabelled(self, old: Provision, base: Provision, address: Address) -> dict[str, Provision]:
        """Find the children whose very words the base has under another label.

        Automatic numbers have no marks.
        """
        language = self.step.language
        shifted: dict[str, Provision] = {}
        for child in old.children:
            shown = child.wordings[language]
            shown = shown if is_known(shown) else self.new.get(child.id, child).wordings[language]
            if (
                child.kind is Kind.DIVISION
                or shown.status is Status.ABSENT
                or not shown.is_whole
                or not own_text(shown)
            ):
                continue
            there = find_counterpart(base, child)
            ours = there.wordings.get(language) if there else None
            if ours and has_same_text(ours, shown):
                continue
            # Where nothing is known of that label, it may well be another provision with the same words.
            if (not (ours and is_known(ours))) if there else is_place_unknown(base, child):
                continue
            alike = [
                c
                for c in base.children
                if c.kind is child.kind
                and language in c.wordings
                and has_same_text(c.wordings[language], shown)
            ]
            if (
                len(alike) == 1
                and not self._is_shown_in_place(alike[0], old)
                and alike[0] not in shifted.values()
            ):
                shifted[child.id] = alike[0]
        on_new_side = self.new.get(old.id)
        is_explained = not on_new_side or [c.id for c in on_new_side.children] != [c.id for c in old.children]
        if shifted and self.shows_old_side and not (is_explained or self._is_stale(base)):
            first = next(child for child in old.children if child.id in shifted)
            message = say("In the version before, this text has the label {}.", shifted[first.id].label)
            caveats = self._report_mismatch(base, (*address, first.step), message, first.wordings[language])
            self.disputed |= dict.fromkeys(shifted, caveats)
        self.relabelled |= shifted.keys() if self._is_stale(base) else set()
        return shifted

    def _is_shown_in_place(self, base: Provision, old: Provision) -> bool:
        ours = base.wordings[self.step.language]
        same_label = (c for c in old.children if c.step == base.step)
        sides = (side.wordings[self.step.language] for c in same_label for side in (c, self.new.get(c.id, c)))
        return any(has_same_text(ours, wording) for wording in sides)

    def _report_unshown(self, old: Provision, base: Provision, address: Address) -> None:
        """Report the children that the base has, where the document shows neither them nor an omission."""
        shown = {self.bases[child.id].id: child for child in old.children if child.id in self.bases}
        labels = {child.label for child in old.children}
        unshown: list[Provision] = []
        is_open = not old.children or not old.wordings[self.step.language].is_whole
        for child in (*base.children, None):
            in_document = shown.get(child.id) if child else None
            if child and not in_document:
                is_placeholder = any(wording.status is Status.ABSENT for wording in child.wordings.values())
                unshown += [child] * (not is_placeholder and child.label not in labels)
                continue
            for missing in (
                () if is_open or (in_document.open_before if in_document else old.open_end) else unshown
            ):
                if missing.id not in self.step.overtaken:
                    self.unshown[missing.id] = self._report_mismatch(
                        base, (*address, missing.step), _UNSHOWN, None
                    )
            unshown = []
            is_open = bool(
                in_document
                and (in_document.open_end or not in_document.wordings[self.step.language].is_whole)
            )

    def _rebuild(
        self,
        new: Provision,
        base: Provision | None,
        parent: Provision | None,
        address: Address,
        is_below_inserted: bool,
    ) -> Provision:
        step, language = self.step, self.step.language
        shown = new.wordings[language]
        if base and new.id in self.relabelled and new.label == self.old[new.id].label:
            label = base.wordings[language].label
            shown, new = replace(shown, label=label), replace(new, label=base.label)
        is_inserted = is_below_inserted or new.id not in self.old
        if base is None and parent and (occupant := find_counterpart(parent, new, self.claimed)):
            base = self._take_over(occupant, new, address)
        elif base is not None and parent and base.label != new.label:
            self._check_vacancy(parent, new, address)
        is_inserted = base is None and (
            is_inserted or (not self.shows_old_side and not is_place_unknown(parent, new))
        )
        provision_id = base.id if base else step.assign_id(address, is_inserted)
        step.repealed.discard(provision_id)
        # Where all but struck text is omitted, only the old side shows anything.
        if shown.status is not Status.UNKNOWN or (shown.previous and has_own_text(shown.previous)):
            step.shown.add(provision_id)
        children = [
            self._rebuild(c, self.bases.get(c.id), base, (*address, c.step), is_inserted)
            for c in new.children
            if c.id not in self.not_yet
        ]
        merged, open_end = merge_children(
            base, children, self.claimed, new.open_end if base else owns_open_end(new) and not is_inserted
        )
        before = base.wordings.get(language) if base else None
        excerpt = Excerpt(address, shown.previous, shown, new.open_end, _starts_list(new, base))
        wording = merge_wording(before, excerpt, step.earlier_wordings(base), step)
        if self.unshown:
            merged = tuple(weaken_subtree(child, *self.unshown.get(child.id, ())) for child in merged)
        keeps_label = (
            base is not None and new.kind is Kind.DIVISION and new.label == self.old.get(new.id, new).label
        )
        rebuilt = Provision(
            provision_id,
            base.kind if base and {new.kind, base.kind} <= _UNITS else new.kind,
            base.label if base and keeps_label else new.label,
            {**(base.wordings if base else {}), language: wording},
            share_unchanged_children(merged, base, {child.id for child in children}),
            new.series,
            new.open_before,
            open_end and (owns_open_end(new) or bool(merged) or new.kind is Kind.BOOK),
        )
        if step.portion.marks is Marks.LOST and address and base and self._renumbers(new, base):
            return weaken_subtree(rebuilt, Caveat(Ground.RENUMBERED_UNMARKED, step.document.id))
        return weaken_subtree(rebuilt, *self.disputed.get(new.id, ()))

    def _renumbers(self, new: Provision, base: Provision) -> bool:
        """Tell whether the redline renumbers the provision or one of its children.

        A label far beyond the end of its list is two labels run together: "43" is the old 4 and the new 3.
        """
        last = max((int(child.label) for child in base.children if child.label.isdecimal()), default=None)
        if last and any(child.label.isdecimal() and int(child.label) > last + 9 for child in new.children):
            return True
        moving = (new, *new.children) if new.kind is not Kind.DIVISION else ()
        # A label that is left in the text repeats another: one of the two is struck, or inserted.
        parts = (part for shown in moving for part in shown.wordings[self.step.language].parts)
        if any(isinstance(part, Passage) and read_item_labels(part.text) for part in parts):
            return True
        sides = (self.old, self.bases)
        return any(side.get(shown.id, shown).label != shown.label for shown in moving for side in sides)

    def _take_over(self, occupant: Provision, new: Provision, address: Address) -> Provision:
        """Claim the provision that has the label of an inserted one. Report it if it has another text."""
        ours, theirs = occupant.wordings.get(self.step.language), new.wordings[self.step.language]
        if ours and is_known(ours) and ours.status is not Status.ABSENT and not has_same_text(ours, theirs):
            self.disputed[new.id] = self._report_mismatch(occupant, address, _OCCUPIED, theirs)
        self.claimed.add(occupant.id)
        return occupant

    def _check_vacancy(self, parent: Provision, new: Provision, address: Address) -> None:
        occupant = find_counterpart(parent, new, self.claimed) if new.kind is not Kind.DIVISION else None
        if occupant and any(wording.status is not Status.ABSENT for wording in occupant.wordings.values()):
            self.disputed[new.id] = self._report_mismatch(
                occupant, address, _DISPLACED, new.wordings[self.step.language]
            )


def _starts_list(new: Provision, base: Provision | None) -> bool:
    """Tell whether the provision is shown from its first child where it had none.

    Its text has then become that child's.
    """
    return bool(new.children) and not new.children[0].open_before and not (base and base.children)
