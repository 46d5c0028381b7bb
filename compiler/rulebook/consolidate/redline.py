"""Replays a redline over the version that it amends, and holds its old side against that version."""

from rulebook.consolidate.grafting import (
    counterpart,
    grafted,
    is_open_at,
    settled_end,
    sharing,
    unless_unchanged,
)
from rulebook.consolidate.replay_step import ReplayStep
from rulebook.consolidate.rewording import reworded
from rulebook.consolidate.wordings import is_known, same_text
from rulebook.model.address import Address, Kind
from rulebook.model.document import Marks
from rulebook.model.provision import Provision
from rulebook.model.status import Status
from rulebook.model.tree import walk


def apply_redline(root: Provision, step: ReplayStep) -> Provision:
    """The book after the redline. Provisions that it does not show are shared with `root`."""
    return _Replay(root, step).result


class _Replay:
    def __init__(self, root: Provision, step: ReplayStep) -> None:
        new, old = step.portion.new, step.portion.old or step.portion.new
        assert new and old
        self.step = step
        self.shows_old_side = step.portion.old is not None and step.portion.marks is Marks.INTACT
        self.old = {placed.provision.id: placed.provision for placed in walk(old)}
        self.surviving = {placed.provision.id for placed in walk(new)}
        self.bases: dict[str, Provision] = {}  # by the document's id
        self.claimed: set[str] = set()  # the ids of those
        self._match(old, root, ())
        self.result = unless_unchanged(self._rebuild(new, root, None, (), False), root)

    def _match(self, old: Provision, base: Provision, address: Address) -> None:
        self.bases[old.id] = base
        self.claimed.add(base.id)
        for child in old.children:
            place = (*address, child.step)
            wording = child.wordings[self.step.language]
            found = counterpart(base, child, self.claimed)
            if found and not self._is_done_already(child, found):
                self._match(child, found, place)
                if child.id not in self.surviving:
                    self.step.repealed |= {p.provision.id for p in walk(found)}
                    reworded(
                        found.wordings.get(self.step.language),
                        wording,
                        wording,
                        child.open_end,
                        place,
                        self.step,
                    )
            elif (
                not found
                and self.shows_old_side
                and child.kind is not Kind.DIVISION
                and not is_open_at(base, child)
            ):
                self.step.mismatch(
                    place,
                    "The document shows this provision as existing, but the version before has none.",
                    wording,
                )
        if self.shows_old_side and self.step.portion.marks_omissions and address:
            self._report_unshown(old, base, address)

    def _is_done_already(self, old: Provision, base: Provision) -> bool:
        """A provision that is struck whole is not repealed if another stands in its place by now."""
        ours, theirs = base.wordings.get(self.step.language), old.wordings[self.step.language]
        survivors = (self.old[key].wordings[self.step.language] for key in self.surviving & self.old.keys())
        if old.id in self.surviving or not ours or not is_known(ours) or same_text(ours, theirs):
            return False
        return any(same_text(ours, wording) for wording in survivors)

    def _report_unshown(self, old: Provision, base: Provision, address: Address) -> None:
        """What the version before has, where the document shows neither it nor an omission."""
        is_open = old.open_end or not old.wordings[self.step.language].is_whole
        opening = {
            self.bases[c.id].id: c.open_before or not c.wordings[self.step.language].is_whole
            for c in old.children
            if c.id in self.bases
        }
        new_labels = {c.label for key, parent in self.old.items() if key == old.id for c in parent.children}
        previous_ends_open = {
            self.bases[c.id].id
            for c in old.children
            if c.id in self.bases and (c.open_end or not c.wordings[self.step.language].is_whole)
        }
        for index in reversed(range(len(base.children))):
            child = base.children[index]
            is_absent = any(wording.status is Status.ABSENT for wording in child.wordings.values())
            follows_gap = any(sibling.id in previous_ends_open for sibling in base.children[:index])
            if child.id in opening:
                is_open = opening[child.id]
            elif not (is_open or is_absent or follows_gap or child.label in new_labels) and old.children:
                message = "The version before has this provision, but the document neither shows it nor marks an omission. It is kept."
                self.step.mismatch((*address, child.step), message, None)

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
        is_inserted = is_below_inserted or new.id not in self.old
        if base is None and parent and (occupant := counterpart(parent, new, self.claimed)):
            base = self._taken_over(occupant, new, address)
        elif base is not None and parent and base.label != new.label:
            self._check_vacancy(parent, new, address)
        is_inserted = base is None and (
            is_inserted or (not self.shows_old_side and not is_open_at(parent, new))
        )
        provision_id = base.id if base else step.new_id(address, is_inserted)
        step.repealed.discard(provision_id)
        step.shown |= {provision_id} if shown.status is not Status.UNKNOWN else set()
        children = [
            self._rebuild(c, self.bases.get(c.id), base, (*address, c.step), is_inserted)
            for c in new.children
        ]
        merged, open_end = grafted(base, children, self.claimed, new.open_end if base else settled_end(new))
        before = base.wordings.get(language) if base else None
        wording = reworded(
            before, shown.previous, shown, new.open_end, address, step, starts_list=_starts_list(new, base)
        )
        keeps_label = (
            base is not None and new.kind is Kind.DIVISION and new.label == self.old.get(new.id, new).label
        )
        return Provision(
            provision_id,
            base.kind
            if base and new.kind in (Kind.SECTION, Kind.ARTICLE) and base.kind in (Kind.SECTION, Kind.ARTICLE)
            else new.kind,
            base.label if base and keeps_label else new.label,
            {**(base.wordings if base else {}), language: wording},
            sharing(merged, base, {child.id for child in children}),
            new.series,
            new.open_before,
            open_end and (settled_end(new) or bool(merged) or new.kind is Kind.BOOK),
        )

    def _taken_over(self, occupant: Provision, new: Provision, address: Address) -> Provision:
        """The label of an inserted provision is in use. Often that is a placeholder, or the same text."""
        ours, theirs = occupant.wordings.get(self.step.language), new.wordings[self.step.language]
        if ours and is_known(ours) and ours.status is not Status.ABSENT and not same_text(ours, theirs):
            message = "The document puts a provision here, but the version before has another, which it does not repeal. The new one replaces it."
            self.step.mismatch(address, message, theirs)
        self.claimed.add(occupant.id)
        return occupant

    def _check_vacancy(self, parent: Provision, new: Provision, address: Address) -> None:
        occupant = counterpart(parent, new, self.claimed) if new.kind is not Kind.DIVISION else None
        if occupant and any(wording.status is not Status.ABSENT for wording in occupant.wordings.values()):
            message = "The document gives this label to a provision, but does not show what becomes of the one that had it. That one is unknown from now on."
            self.step.mismatch(address, message, new.wordings[self.step.language])


def _starts_list(new: Provision, base: Provision | None) -> bool:
    """The provision is shown from its first child, where it had none: its text has become that child's."""
    return bool(new.children) and not new.children[0].open_before and not (base and base.children)
