"""Undoes a temporary amendment by a three-way merge of the book before it, with it, and as it is now."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align import thresholds
from rulebook.align.tokens import similarity, words_of
from rulebook.align.wordings.segments import split_segments, text_of
from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.finding_keys import key_by_first_day
from rulebook.consolidate.provisions.addresses import covers
from rulebook.consolidate.provisions.tree_merge import find_insertion_point, share_if_unchanged
from rulebook.consolidate.provisions.wordings import (
    has_own_text,
    has_same_text,
    is_known,
    map_wordings,
    weaken_own_text,
    weaken_subtree,
)
from rulebook.consolidate.replay.edit_log import EditLog
from rulebook.consolidate.replay.revert_text import LaterMarks, revert_text
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Expiry, Marks
from rulebook.model.findings.caveat import Absence, Caveat, Ground, Lack
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import say
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Passage
from rulebook.model.provisions.tree import pair_differing, placed_at, walk
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language


class TemporaryStage(NamedTuple):
    """One stage of an amendment that has an end."""

    act: Act
    before: Provision
    after: Provision
    inserted: frozenset[str]
    log: EditLog | None  # as the stage left it


class AmendmentEnd(NamedTuple):
    """The end of a temporary amendment, or of some of its changes."""

    day: date  # the first without the amendment
    named: Sequence[Address]  # where its changes end; if empty, everywhere
    expiry: Expiry
    later: Sequence[EditLog]  # the amendments since that still hold
    settings: BookSettings

    def reaches(self, addresses: Sequence[Address]) -> bool:
        """Tell whether the end covers a provision, given its addresses before and with the amendment.

        A user names a renumbered provision by its new label.
        """
        own = addresses[-1:] if self.expiry.is_given else addresses
        is_named = not self.named or any(covers(named, each) for named in self.named for each in own)
        return is_named and not any(covers(spared, addresses[-1]) for spared in self.expiry.spared)


def revert_amendment(
    root: Provision, temporary: TemporaryStage, ending: AmendmentEnd
) -> tuple[Provision, list[Finding]]:
    """Return the book without the amendment's own changes, and a finding for each provision amended again."""
    reversal = _Reversal(root, temporary, ending)
    return reversal.revert_provision(root, ()), list(reversal.findings.values())


def changes_existing_text(temporary: TemporaryStage, named: Address) -> bool:
    """Tell whether the amendment changes the text of a provision that was there before it."""
    pairs = list(pair_differing(temporary.before, temporary.after))
    if any(new and new.address == named and new.provision.id in temporary.inserted for _, new in pairs):
        return False
    return any(
        covers(named, placed.address) and not (old and new and _is_worded_alike(old.provision, new.provision))
        for old, new in pairs
        if (placed := new or old)
    )


class _Reversal:
    def __init__(self, root: Provision, temporary: TemporaryStage, ending: AmendmentEnd) -> None:
        self.act, self.inserted, self.ending = temporary.act, temporary.inserted, ending
        self.documents = {copy.document.id for copy in self.act.copies}
        self.findings: dict[str, Finding] = {}
        self.before: dict[str, Provision] = {}
        self.during: dict[str, Provision] = {}
        self.ends: set[str] = set()  # the ids of the provisions whose changes end
        for pair in pair_differing(temporary.before, temporary.after):
            for side, placed in zip((self.before, self.during), pair, strict=True):
                if placed:
                    side[placed.provision.id] = placed.provision
                    if ending.reaches([each.address for each in pair if each]):
                        self.ends.add(placed.provision.id)
        self.now = {provision.id: provision for _, provision in walk(root)}

    def revert_provision(self, now: Provision, address: Address) -> Provision:
        old, own = self.before.get(now.id), self.during.get(now.id)
        result = replace(now, children=self._revert_children(now, address))
        if own and now.id in self.ends:
            label = old.label if old and now.label == own.label else now.label
            result = replace(result, label=label, wordings=self._revert_wordings(old, own, now, address))
        return share_if_unchanged(result, now)

    def _revert_children(self, now: Provision, address: Address) -> tuple[Provision, ...]:
        old, own = self.before.get(now.id), self.during.get(now.id)
        was, temporary = ({child.id for child in side.children} if side else set() for side in (old, own))
        children: list[Provision] = []
        is_open = False
        for child in now.children:
            place = (*address, child.step)
            has_come = child.id in temporary - was and (child.id in self.inserted or child.id in self.before)
            goes = has_come and child.id in self.ends
            kept = self._remove_inserted(child, place) if goes else self.revert_provision(child, place)
            if kept:
                children.append(replace(kept, open_before=True) if is_open else kept)
            is_open = not kept and (is_open or child.open_before)
        gained = [c for w in now.wordings.values() for c in w.caveats if c.ground is Ground.MISSING_AMENDMENT]
        at = 0
        for child in old.children if old else ():
            if child.id in temporary or child.id not in self.ends:
                at = next((i + 1 for i, each in enumerate(children) if each.id == child.id), at)
            elif not self._is_back(child, children, address):
                later = (i for i in range(at, len(children)) if children[i].id in was)
                at = find_insertion_point(children, child, at, next(later, len(children)))
                children.insert(at, weaken_subtree(self._restore(child, address), *gained))
                at += 1
        return tuple(children)

    def _remove_inserted(self, now: Provision, address: Address) -> Provision | None:
        """Return what stays of an inserted provision: whatever has since been amended or added in it."""
        own = self.during.get(now.id)
        if now.id in self.before:
            return None  # it has only moved here, and goes back
        if any(_inserts_again(entry, now) for entry in self.ending.later):
            return now
        children = tuple(filter(None, (self._remove_inserted(c, (*address, c.step)) for c in now.children)))
        if not (own and _is_worded_alike(own, now)) and not is_placeholder(now):
            return weaken_own_text(replace(now, children=children), *self._report(address))
        if not children:
            return None
        ended = Lack(Absence.EXPIRED, str(self.ending.day))
        shell = map_wordings(now, lambda w: remove_text(w, ended) if has_own_text(w) else w)
        return replace(shell, children=children)

    def _restore(self, old: Provision, address: Address) -> Provision:
        """Return a provision that the amendment took away.

        One that had only moved keeps its later changes.
        """
        if old.id in self.during and old.id in self.now:
            return self.revert_provision(self.now[old.id], (*address, old.step))
        return replace(old, children=tuple(self._restore(c, (*address, old.step)) for c in old.children))

    def _is_back(self, old: Provision, children: list[Provision], address: Address) -> bool:
        """Tell whether a later document has the deleted provision again. One that differs is weakened."""
        for at, child in enumerate(children):
            is_successor = (
                child.id not in self.during and child.id not in self.before and child.step == old.step
            )
            if child.id == old.id or (is_successor and _has_the_same_text(old, child)):
                return True
            if is_successor and is_placeholder(child):
                del children[at]
                return False
            if is_successor and (not address or _is_reworded(old, child)):
                children[at] = weaken_subtree(child, *self._report((*address, child.step)))
                return True
        return False

    def _revert_wordings(
        self, old: Provision | None, own: Provision, now: Provision, address: Address
    ) -> dict[Language, Wording]:
        wordings = dict(now.wordings)
        for language, wording in now.wordings.items():
            was, temporary = old.wordings.get(language) if old else None, own.wordings.get(language)
            if temporary and temporary is not was and not temporary.stale:
                wordings[language] = self._revert_wording(was, temporary, wording, now.id, language, address)
        reverted = [key for key, wording in wordings.items() if not has_same_text(wording, now.wordings[key])]
        is_untouched = _is_worded_alike(own, now)
        for language, wording in now.wordings.items():
            was, temporary = old.wordings.get(language) if old else None, own.wordings.get(language)
            if temporary and temporary.stale and wording.stale:
                wordings[language] = replace(wording, stale=not was or was.stale or not is_untouched)
            elif reverted and not (temporary and not temporary.stale):
                # It was first shown with the amendment in it, so nothing tells its words without.
                is_covered = any(not wordings[key].stale for key in reverted)
                wordings[language] = (
                    replace(wording, stale=True) if is_covered else wording.weakened(*self._report(address))
                )
        return wordings

    def _revert_wording(
        self, was: Wording | None, own: Wording, now: Wording, key: str, language: Language, address: Address
    ) -> Wording:
        old = self._old_side(was, own)
        is_untouched = has_same_text(own, now) and own.lack == now.lack
        if old is None:
            if not (has_own_text(own) or own.lack) or not is_known(own):
                return now
            lapsed = remove_text(now, Lack(Absence.LAPSED, str(self.ending.day)))
            return lapsed if is_untouched else now.weakened(*self._report(address))
        gained = [caveat for caveat in now.caveats if caveat not in own.caveats]
        label = (
            old.label if normalise_typesetting(now.label) == normalise_typesetting(own.label) else now.label
        )
        later_marks = _find_later_marks(self.ending.later, key, language)
        if is_untouched and not any(later_marks) and set(now.caveats_on_words) <= set(own.caveats_on_words):
            result = old if (label, now.stale) == (old.label, old.stale) else replace(old, stale=now.stale)
            result = result if label == old.label else replace(result, label=label)
        elif old.lack or own.lack or now.lack:
            is_settled = now.lack or (has_same_text(old, now) and not old.lack) or any(later_marks.renewed)
            return now if is_settled else now.weakened(*self._report(address))
        else:
            conflict = self._caveat(address)
            parts = revert_text(old.parts, own.parts, now.parts, language, later_marks, conflict)
            heading = old.heading if _is_same_heading(own.heading, now.heading) else now.heading
            result = replace(now, label=label, heading=heading, parts=parts, previous=None)
            result = replace(result, caveats=tuple(c for c in now.caveats if c in old.caveats))
            if conflict in result.caveats_on_words:
                self._report(address)
        if not result.is_whole and not result.lack:
            # In an excerpt, only an old side tells a row that has gone from one that is not shown.
            result = replace(result, document=own.document, previous=replace(now, previous=None))
        return result.weakened(*gained)

    def _old_side(self, was: Wording | None, own: Wording) -> Wording | None:
        """Return the text without the amendment: the book's, or its own old side where that says more."""
        marked = own.previous if own.document in self.documents and is_known(own.previous) else None
        is_marked = marked and not has_same_text(marked, own)
        if (
            was
            and is_known(was)
            and not (marked and (not was.is_whole or (is_marked and has_same_text(was, own))))
        ):
            return was
        return marked

    def _finding(self, address: Address) -> Finding:
        provision, document = format_address(address), self.act.lead.document
        finding = report(
            "amended-meanwhile",
            Severity.ERROR,
            say(
                "A temporary amendment no longer applies from {}, but what it changed here has been "
                "amended again, so it is not clear what holds from then on.",
                self.ending.day,
            ),
            self.ending.settings.id,
            provision=provision,
            source=Source(document.id, document.path, provision),
            may_be_harmless=True,
        )
        ends = (state.last_days[0] + timedelta(days=1) for state in self.act.earlier if state.last_days)
        days, name = [*ends, self.ending.day], self.act.id
        return key_by_first_day(finding, days, lambda day: f"{name} {day} {provision}", self.ending.settings)

    def _caveat(self, address: Address) -> Caveat | None:
        """Return the caveat for a provision that was amended again, or None if a user has accepted it."""
        finding = self._finding(address)
        is_accepted = self.ending.settings.accepts(*finding.ids)
        return None if is_accepted else Caveat(Ground.AMENDED_MEANWHILE, finding.key)

    def _report(self, address: Address) -> tuple[Caveat, ...]:
        finding, caveat = self._finding(address), self._caveat(address)
        self.findings[finding.key] = finding
        return (caveat,) if caveat else ()


def remove_text(wording: Wording, lack: Lack) -> Wording:
    """Return the wording with only its lists left, and `lack` as the reason."""
    lists = tuple(part for part in wording.parts if isinstance(part, Items))
    parts = (Gap(), *lists) if lack.absence is Absence.LAPSED else lists
    return replace(wording, parts=parts, lack=lack, caveats=(), previous=None, stale=False)


def _is_same_heading(one: Passage | None, other: Passage | None) -> bool:
    return normalise_typesetting(one.text if one else "") == normalise_typesetting(
        other.text if other else ""
    )


def _is_worded_alike(one: Provision, other: Provision) -> bool:
    shared = one.wordings.keys() & other.wordings.keys()
    return all(has_same_text(one.wordings[language], other.wordings[language]) for language in shared)


def _has_the_same_text(one: Provision, other: Provision) -> bool:
    ours, theirs = ([each for _, each in walk(side)] for side in (one, other))
    return len(ours) == len(theirs) and all(map(_is_worded_alike, ours, theirs))


def _is_reworded(old: Provision, new: Provision) -> bool:
    languages = old.wordings.keys() & new.wordings.keys()
    texts = ([words_of(own_text(side.wordings[language])) for side in (old, new)] for language in languages)
    return any(similarity(*pair) >= thresholds.SAME_PROVISION for pair in texts)


def _find_rewordings(later: Sequence[EditLog], key: str) -> Iterator[tuple[EditLog, Provision, Provision]]:
    for entry in later:
        for edit in entry.edits:
            if edit.id == key and edit.old is not None and edit.new is not None:
                yield (
                    entry,
                    placed_at(entry.before, edit.old).provision,
                    placed_at(entry.after, edit.new).provision,
                )


def _find_later_marks(later: Sequence[EditLog], key: str, language: Language) -> LaterMarks:
    renewed: set[str] = set()
    returned: set[str] = set()
    for entry, old, new in _find_rewordings(later, key):
        was, wording = old.wordings.get(language), new.wordings.get(language)
        documents = {copy.document.id for copy in entry.event.copies}
        if was and wording and wording is not was and wording.document in documents and wording.previous:
            had, unmarked, has = (
                set(map(text_of, split_segments(each.parts, language)))
                for each in (was, wording.previous, wording)
            )
            renewed |= (has - unmarked) & had
            returned |= has - unmarked - had
    return LaterMarks(renewed, returned)


def _inserts_again(entry: EditLog, provision: Provision) -> bool:
    """Tell whether a later redline inserts the very provision once more."""
    for _, portion in entry.event.copies:
        if portion.old and portion.new and portion.marks is Marks.INTACT:
            unmarked = {each.id for _, each in walk(portion.old)}
            fresh = (each for _, each in walk(portion.new) if each.id not in unmarked)
            if any(each.step == provision.step and _is_worded_alike(each, provision) for each in fresh):
                return portion.language in provision.wordings
    return False
