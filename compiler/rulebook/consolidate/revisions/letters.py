"""Applies a letter that postpones, extends, corrects, replaces or withdraws an announcement.

A revised announcement keeps each earlier state, which is believed until the day of the next letter.
"""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.align.covers.dates import apply_ends
from rulebook.align.covers.stages import choose_stages
from rulebook.align.covers.subjects import Attachment, find_changed_lines
from rulebook.consolidate.amendments.acts import ONE_DAY, Act, change_portions, keep_earlier_state
from rulebook.consolidate.amendments.claims import DateQuestion
from rulebook.consolidate.amendments.stages import cut_to_stages
from rulebook.language.dates.whole_dates import find_dates
from rulebook.model.address import Address
from rulebook.model.documents.document import CoverDate, Expiry, Letter, RevisionKind, Stage
from rulebook.model.documents.ledger import DateCue, DateMention


class LetterReviser:
    """Applies one letter to one announcement. Each step returns whether the letter is accounted for."""

    def __init__(self, act: Act, letter: Letter, acts: Sequence[Act]) -> None:
        self.act, self.letter, self.revision = act, letter, letter.revision
        document, self.portion = min(act.used, key=lambda copy: copy.portion.language != letter.language)
        self.attachment = Attachment(self.portion, document.frame, letter.titles, document.frame.title)
        self.asides = [aside for aside in self.revision.asides if not self.attachment.is_touched_by(aside)]
        self.dates = [said for said in letter.dates if said.aside not in self.asides]
        self.subject = self.attachment.subject(" ".join(self.revision.operative))
        self.known = letter.known or act.known or date.min
        self.stages = (Stage(act.filing.effective),) if act.filing.effective else self.portion.stages
        self.days = {stage.effective for stage in self.stages}
        self.first_day = min(filter(None, self.days), default=None)
        self.is_ahead = self.first_day is None or self.known <= self.first_day
        self.ends = [expiry.last_day for expiry in self.portion.expiries if not expiry.provisions]
        own = (other for other in acts if any(c.document.id in letter.attachments for c in other.copies))
        self.successor = next((other for other in own if other is not act), None)

    def apply(self) -> bool:
        """Change the act as the letter says.

        Return False if the letter is about it and was not understood.
        """
        kind = self.revision.kind
        if self.subject.is_foreign or not (self.revision.name or self.revision.is_given or self._may_mean_it):
            return True
        if kind is RevisionKind.RECALLS:
            return self._apply_reminder()
        if self.successor:
            return self._replace_by(self.successor)
        if kind is RevisionKind.WITHDRAWS:
            return self._withdraw()
        if kind is RevisionKind.EXTENDS or (self.dates and not any(said.stages for said in self.dates)):
            return self._move_end()
        return self._move_start() if kind is RevisionKind.POSTPONES or self.dates else self._only_recalls

    def revive(self) -> None:
        """Bring withdrawn changes back if the letter gives them a new day. `apply` then sets that day."""
        days = (stage.effective for said in self.dates if self._is_about_it(said) for stage in said.stages)
        if (
            not self.letter.attachments
            and self.is_about_all
            and any(day and day >= self.known for day in days)
        ):
            self._revise(stages=(Stage(None, printed=self.revision.printed),), rival_stages=())
            self.act.withdrawn = None

    @property
    def is_about_all(self) -> bool:
        """Whether each sentence that revises is about all changes.

        A heading counts if there is no sentence.
        """
        operative = self.revision.operative
        sentences = [text for text in operative if text.endswith(".")] or operative
        is_partial = any(self.attachment.subject(text).is_partial for text in operative)
        is_whole = all(self.attachment.subject(text).names_all for text in sentences)
        return self.letter.is_sure and is_whole and not is_partial

    @property
    def question(self) -> DateQuestion | None:
        """What a redating must give to answer the letter. None where it may change the text."""
        kind = self.revision.kind
        is_of_text = kind in (RevisionKind.CORRECTS, RevisionKind.REPLACES) and not self.dates
        if self.successor or is_of_text:
            return None
        has_end = any(said.last_day not in (None, *self.ends) for said in self.dates) or any(
            mention.cue is DateCue.END and mention.day not in self.ends for mention in self._mentions()
        )
        is_late = kind is RevisionKind.RECALLS and not self.is_ahead
        is_of_end = has_end or is_late or kind in (RevisionKind.EXTENDS, RevisionKind.WITHDRAWS)
        return DateQuestion(is_of_end, self.is_about_all)

    @property
    def _may_mean_it(self) -> bool:
        """Whether a letter that names no announcement may mean this one."""
        is_due = self._is_running if self.revision.kind is RevisionKind.EXTENDS else self.is_ahead
        return is_due and self.subject.is_about_it

    @property
    def _is_running(self) -> bool:
        return any(end >= self.known for end in self.ends)

    @property
    def _only_recalls(self) -> bool:
        """Whether a later text only recalls what is long in force, and does not name it by its number."""
        return bool(self.letter.attachments) and not (self.is_ahead or self.revision.number)

    def _apply_reminder(self) -> bool:
        """Apply a reminder, which can give the day that was open, or contradict the days that were given."""
        dates = [said for said in self.dates if self._is_about_it(said)]
        stages, rivals = choose_stages(dates, self.attachment)
        others = tuple(
            s
            for s in (*stages, *rivals)
            if s.effective not in self.days and (s.effective or date.min) >= self.known
        )
        if others and self.first_day is None and self.is_about_all:
            self._revise(stages=stages, rival_stages=rivals)
        elif others and self.is_ahead and not self.act.filing.effective:
            self._revise(rival_stages=self.portion.rival_stages + others)
        elif others and not self.is_ahead and self.is_about_all and not self.letter.attachments:
            return False  # a new day for what is in force may be its end
        if self.successor and not self.is_ahead and self._is_overwritten_by(self.successor):
            return True
        if not self.letter.attachments and any(said.last_day not in (None, *self.ends) for said in dates):
            return self._move_end()
        if not self.letter.attachments and self._says_more_than_was_understood():
            return False
        return all(any(aside.holds(source) for aside in self.asides) for source in self.letter.noticed)

    def _says_more_than_was_understood(self) -> bool:
        """Tell whether the letter says something unknown of changes that have yet to start or to end.

        That includes a day beside the announcement's name, or a start under a heading that names it.
        """
        understood = {*self.days, *self.ends, *(s.effective for said in self.dates for s in said.stages)}
        has_other_day = any(
            mention.printed in self.revision.printed
            or (self.revision.is_in_heading and mention.cue is DateCue.START)
            for mention in self._mentions()
            if mention.day not in understood and mention.cue is not DateCue.SIMULATION
        )
        return (self.is_ahead or self._is_running) and (self.revision.is_unexplained or has_other_day)

    def _is_about_it(self, said: CoverDate) -> bool:
        """Tell whether a date is about the announcement.

        A notice that mentions it has days of its own too.
        """
        printed = said.stages[0].printed if said.stages else said.subject
        return printed in self.revision.printed or self.attachment.subject(said.subject).names_all

    def _withdraw(self) -> bool:
        """Withdraw the announcement. What is in force ends, on the letter's day unless it gives another."""
        days = {stage.effective for said in self.dates for stage in said.stages} - self.days
        last_days = {said.last_day for said in self.dates if said.last_day} | {d - ONE_DAY for d in days if d}
        if not self.is_about_all or len(last_days) > 1 or None in days:
            return self._only_recalls
        last_day = min(last_days, default=None if self.revision.is_retroactive else self.known - ONE_DAY)
        if self.first_day is None or last_day is None or last_day < self.first_day:
            self.act.withdrawn = self.known
        elif all(end > last_day for end in self.ends):
            self._revise(expiries=(Expiry(last_day),))
        return True

    def _move_start(self) -> bool:
        starts = self._new_starts()
        new_days = {stage.effective for said in starts for stage in said.stages}
        if new_days <= self.days or (self.act.filing.effective and self.portion.stages):
            return True
        stages = self._moved_stages(starts) if self.letter.is_sure else ()
        if not stages:
            return False
        moved = apply_ends(self.dates, self.attachment, stages)
        # Whether its end moves along, the letter must say.
        old_ends = [end for end in self.ends if all(said.last_day != end for said in self.dates)]
        doubtful = old_ends if moved.expiries == self.portion.expiries else []
        given = [expiry.last_day for expiry in moved.expiries if expiry.is_given]
        if any(end < (stage.effective or date.min) for end in (*doubtful, *given) for stage in stages):
            return False
        rival_ends = tuple(dict.fromkeys((*self.portion.rival_ends, *moved.rival_ends, *doubtful)))
        self._revise(stages=stages, rival_stages=(), expiries=moved.expiries, rival_ends=rival_ends)
        return True

    def _new_starts(self) -> list[CoverDate]:
        """Return the letter's starts, without the old day that it recalls. With none, the new day is open."""
        words = " ".join(self.revision.operative)
        starts = [said for said in self.dates if said.stages]
        # "It gave a wrong effective date" leaves no day open, where the letter goes on to give one.
        dated = [said for said in starts if any(find_dates(said.stages[0].printed))]
        starts = starts if self.revision.has_no_day else dated or starts
        new = [said for said in starts if said.stages[0].effective not in self.days]
        kept = [said for said in starts if said not in new and self._keeps_old_day(said)]
        if not new:
            is_open = not kept and self.revision.kind is RevisionKind.POSTPONES
            return [CoverDate(words, (Stage(None, printed=self.revision.printed),))] if is_open else []
        # "New date: 3 May" is about what the letter says that it postpones.
        return (
            [*new, *kept] if kept or len(new) > 1 else [replace(new[0], subject=f"{words} {new[0].subject}")]
        )

    def _keeps_old_day(self, said: CoverDate) -> bool:
        is_recalled = any(said.stages[0].printed in text for text in self.revision.operative)
        return not is_recalled and not self.attachment.subject(said.subject).is_about_all

    def _moved_stages(self, starts: Sequence[CoverDate]) -> tuple[Stage, ...]:
        """Return all the stages after the letter. Empty where it is not sure which changes move."""
        due = self.days & set(self.letter.called_off) or {d for d in self.days if not d or d >= self.known}
        kept = [stage for stage in self.stages if stage.effective not in due]
        moved = list(dict.fromkeys(s.effective for said in starts for s in said.stages))
        if self.stages and not due:
            return ()
        if len(self.stages) > 1:
            new = [day for day in moved if day not in self.days]
            if len(due) == len(new) == 1 and (self.is_about_all or kept):
                return tuple(s if s in kept else replace(s, effective=new[0]) for s in self.stages)
            if kept or not self.is_about_all:
                return ()
        if self.is_about_all and len(moved) == 1:
            return starts[0].stages
        # The old day stays for what the letter does not speak of.
        rest = [CoverDate("", self.stages)] if self.days.isdisjoint(moved) else []
        stages, rivals = choose_stages([*starts, *rest], self.attachment)
        is_part = len({stage.effective for stage in stages}) > 1
        return stages if is_part and not rivals else ()

    def _move_end(self) -> bool:
        last_days = {said.last_day for said in self.dates if said.last_day}
        last_days = last_days - set(self.ends) or last_days
        is_temporary = bool(self.ends or self.act.filing.until)
        is_lifted = not last_days and self.revision.has_no_day and is_temporary
        if not self.is_about_all or not (is_lifted or len(last_days) == 1):
            return False
        if not (is_temporary or self.revision.ends_early):
            return False
        if self.act.filing.until and self.act.filing.until >= max(last_days, default=date.max):
            return True
        named = tuple(expiry for expiry in self.portion.expiries if expiry.provisions)
        self._revise(expiries=(*named, *map(Expiry, last_days)), rival_ends=())
        self.act.filing = replace(self.act.filing, until=None)
        return True

    def _replace_by(self, successor: Act) -> bool:
        """Apply a letter that has its own text for this book.

        If that starts no later, it replaces what it repeats.
        """
        kind, own = self.revision.kind, successor.lead.portion
        if kind is RevisionKind.CORRECTS and not own.stages and not successor.filing.effective:
            _set_fields(successor, stages=self.stages, expiries=self.portion.expiries)
        if kind is RevisionKind.EXTENDS:
            # Its own text moves the end, or repeats the change for the further time.
            return bool(own.expiries) or not self.portion.expiries or self._move_end()
        first_day = successor.filing.effective or successor.lead.first_day or self.known
        has_applied = not self.is_ahead and first_day > (self.first_day or date.max)
        if has_applied or not self.letter.is_sure:
            return self._is_overwritten_by(successor) or self._only_recalls
        redone = self._addresses_redone_by(successor)
        is_replaced = kind in (RevisionKind.REPLACES, RevisionKind.WITHDRAWS) and self.is_about_all
        is_all_redone = bool(redone) and all(line.address in redone for line in self.attachment.lines)
        if is_replaced or is_all_redone or (self.act.is_whole and successor.is_whole):
            self.act.withdrawn = self.known
            return True
        if kind is RevisionKind.POSTPONES and not self._move_start():
            return False
        if redone:
            self._revise()
            parts = [Stage(None), Stage(None, provisions=redone)]
            change_portions(self.act, lambda portion: cut_to_stages(portion, parts, {0}) or portion)
        return kind in (RevisionKind.CORRECTS, RevisionKind.POSTPONES)

    def _is_overwritten_by(self, successor: Act) -> bool:
        """Tell whether the new text leaves none of the announcement's changes standing."""
        theirs = {line.address for line in find_changed_lines(successor.lead.portion)}
        return successor.is_whole or all(line.address in theirs for line in self.attachment.lines)

    def _addresses_redone_by(self, successor: Act) -> tuple[Address, ...]:
        """Return where both acts change the same old text. Elsewhere a correction may build on the error."""
        theirs = {(line.address, line.struck) for line in find_changed_lines(successor.lead.portion)}
        ours = self.attachment.lines
        standing = {line.address for line in ours if (line.address, line.struck) not in theirs}
        return tuple(dict.fromkeys(line.address for line in ours if line.address not in standing))

    def _revise(self, **fields: object) -> None:
        act = self.act
        keep_earlier_state(act, self.known)
        if "stages" in fields:
            act.filing = replace(act.filing, effective=None)
        former = {*self.days, *(end.last_day for end in self.portion.expiries)}
        act.letter_dates = tuple(m for m in (*act.letter_dates, *self._mentions()) if m.day not in former)
        _set_fields(act, **fields)

    def _mentions(self) -> list[DateMention]:
        """Return the letter's days that may be about the changes. One that was not understood is in doubt."""
        return [
            mention
            for mention in self.letter.mentions
            if mention.day and mention.day > self.known and mention.day not in self.letter.called_off
            if not any(aside.holds(mention.source) for aside in self.asides)
        ]


def _set_fields(act: Act, **fields: object) -> None:
    change_portions(act, lambda portion: replace(portion, **fields))
