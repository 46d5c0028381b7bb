"""Turns the sentences on taking effect into stages and ends, for each article and provision.

A sentence that is not understood gives a stage with no day, never a guess.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import chain

from msgspec import Struct
from msgspec.structs import replace

from rulebook.language.periods.period_words import CHANGES_TO
from rulebook.language.text.stems import stems
from rulebook.model.address import TOP_KINDS, Address, Kind, Step
from rulebook.model.documents.document import Expiry, Stage
from rulebook.model.documents.instruction import InstructionPath, PathStep, TextUnit
from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.provisions.numbering import label_order, labels_between, romans_to_digits
from rulebook.model.status import Language
from rulebook.parse.commencement.clauses import CommencementClause, split_commencement_clauses
from rulebook.parse.commencement.subjects import ClauseSubject, read_subject

_MOST_ADDRESSES = 5000


class _Rule(Struct, frozen=True):
    """One day, and the part of the document that starts or ends on it."""

    day: date | None
    printed: str
    article: PathStep | None = None  # none: every article
    path: InstructionPath = ()  # items or provisions; none: all of the article
    fallback: bool = False  # holds only where no other rule names the same
    law: str = ""  # whose provisions it names

    def narrow_to(self, article: str, book: str) -> "_Rule | None":
        """Return the rule as it holds for an article, or None if it does not.

        A paragraph that amends a law of its own counts as an article: "3 (2)".
        """
        number, _, paragraph = article.removesuffix(")").partition(" (")
        if self.article and not _covers(self.article, number):
            return None
        if self.law and not (book and stems(book.partition(" (")[0]) == stems(self.law)):
            return None
        if not (paragraph and self.article):
            return self
        if not self.path or self.path[0].unit is not TextUnit.PARAGRAPH:
            return replace(self, fallback=self.fallback or not self.path)
        return replace(self, path=self.path[1:]) if _covers(self.path[0], paragraph) else None

    @property
    def names_provisions(self) -> bool:
        return bool(self.path) and self.path[0].unit.kind in TOP_KINDS


def _covers(leg: PathStep, label: str) -> bool:
    # Articles are cited as "II" and headed "2", or the other way round.
    low, own, high = (
        label_order(romans_to_digits(each)) for each in (leg.label, label, leg.last or leg.label)
    )
    return bool(label) and low <= own <= high


class Commencement(Struct, frozen=True):
    """When each part of a document starts and ends."""

    starts: tuple[_Rule, ...] = ()
    ends: tuple[_Rule, ...] = ()
    unclear_expiries: tuple[str, ...] = ()  # sentences by which something of this document ends, but not when

    def stages_for(self, article: str, labels: Iterable[str] = (), book: str = "") -> tuple[Stage, ...]:
        """Return an article's stages.

        The one that takes the rest comes first, if the document gives one. `labels` are those that the
        article shows, so that "§§ 3 bis 5" takes in a § 4a.
        """
        present = tuple(labels)
        rules = [own for rule in self.starts if (own := rule.narrow_to(article, book))]
        whole = [rule for rule in rules if not rule.path]
        general = [rule for rule in whole if rule.article] or whole
        stages = []
        if general:
            day, printed = _find_agreed_day(general)
            stages.append(Stage(day, printed=printed))
        claims: dict[tuple[bool, Address], list[_Rule]] = {}
        for rule in (rule for rule in rules if rule.path):
            for address in _expand_ranges(rule.path, present):
                claims.setdefault((rule.names_provisions, address), []).append(rule)
        partial: dict[tuple[date | None, str], Stage] = {}
        for (names_provisions, address), claimants in claims.items():
            # What is only taken out of one article's day has that of the whole document.
            is_left = all(rule.fallback and rule.article for rule in claimants)
            day, printed = _find_agreed_day(
                (is_left and [rule for rule in whole if not rule.article]) or claimants
            )
            stage = partial.get((day, printed), Stage(day, printed=printed))
            if names_provisions:
                stage = replace(stage, provisions=(*stage.provisions, address))
            else:
                stage = replace(stage, items=(*stage.items, tuple(step.label for step in address)))
            partial[day, printed] = stage
        return (*stages, *partial.values())

    def expiries_for(self, article: str, labels: Iterable[str] = (), book: str = "") -> tuple[Expiry, ...]:
        present = tuple(labels)
        expiries = (
            Expiry(
                rule.day,
                tuple(_expand_ranges(rule.path, present)) if rule.path else (),
                repeals=bool(rule.path) and not CHANGES_TO.search(rule.printed),
            )
            for rule in (each.narrow_to(article, book) for each in self.ends)
            if rule and rule.day
        )
        return tuple(dict.fromkeys(expiries))


def parse_commencement(paragraphs: Sequence[str], language: Language, published: date | None) -> Commencement:
    """Read a closing article, or the sentences of a cover letter. Other sentences give nothing."""
    starts: list[_Rule] = []
    ends: list[_Rule] = []
    unclear: list[str] = []
    before: tuple[CommencementClause, ClauseSubject] | None = None
    for clause in split_commencement_clauses(paragraphs, language, published):
        subject = read_subject(clause.subject)
        if clause.ends and subject.is_elided and not subject.is_older_act and before:
            subject = before[1] if before[0].printed == clause.printed else subject
        before = clause, subject
        if subject.is_other_law:
            continue
        if not clause.ends:
            starts += _build_rules(clause, subject)
        elif subject.law or (not subject.is_older_act and (subject.is_this or not subject.names_act)):
            rules = list(_build_rules(clause, subject))
            is_ours = subject.is_this or subject.exact
            if is_ours and all(rule.day and (rule.names_provisions or not rule.path) for rule in rules):
                ends += rules
            else:
                unclear.append(clause.printed)
    # What ends before this document starts is the act that it replaces.
    first = min((rule.day for rule in starts if rule.day), default=date.min)
    own = tuple(rule for rule in ends if rule.day and (rule.day >= first or rule.path))
    return Commencement(tuple(starts), own, tuple(dict.fromkeys(unclear)))


def _build_rules(clause: CommencementClause, subject: ClauseSubject) -> Iterator[_Rule]:
    is_sure = not (clause.conditional or subject.conditional or (subject.paths and not subject.exact))
    rule = _Rule(clause.day if is_sure else None, clause.printed, fallback=clause.excepted, law=subject.law)
    if not subject.paths:
        yield rule
    for path in subject.paths:
        article = path[0] if path[0].unit is TextUnit.ARTICLE else None
        below = _path_below_article(path[1:] if article else path)
        provisions = tuple(leg for leg in below if leg.unit.kind)
        is_placeless = not article and (not provisions or provisions[0].unit is TextUnit.PARAGRAPH)
        if subject.stray_labels or is_placeless:
            yield replace(rule, day=None, article=article, fallback=False)
        else:  # A stage cannot name a single sentence, so the day of its provision stays open.
            yield replace(
                rule, day=rule.day if provisions == below else None, article=article, path=provisions
            )


def _path_below_article(path: InstructionPath) -> InstructionPath:
    """Return the provisions of a path that names both the item and what the item amends."""
    if path and path[0].unit is TextUnit.NUMBER and "." in path[0].label:
        return (replace(path[0], unit=TextUnit.DECIMAL), *path[1:])
    return path[next((i for i, leg in enumerate(path) if leg.unit.kind in TOP_KINDS), 0) :]


def _find_agreed_day(rules: list[_Rule]) -> tuple[date | None, str]:
    """Return the day and the sentence that gives it. Sentences that give different days give none."""
    rules = [rule for rule in rules if not rule.fallback] or rules
    if len({rule.day for rule in rules}) == 1:
        return rules[0].day, rules[0].printed
    return None, " ".join(dict.fromkeys(rule.printed for rule in rules))


def _expand_ranges(path: InstructionPath, present: tuple[str, ...]) -> Iterator[Address]:
    """Yield the address of each provision that a path takes in."""
    choices = [
        [Step(leg.unit.kind or Kind.BOOK, label) for label in labels_between(leg.label, leg.last, present)]
        for leg in path
    ]
    # In "Nummer 9 bis 11 Buchstabe a", only the last number is narrowed.
    lasts = [steps[-1] for steps in choices]
    addresses = ((*lasts[:depth], step) for depth, steps in enumerate(choices) for step in steps[:-1])
    for count, address in enumerate(chain(addresses, [tuple(lasts)])):
        if count == _MOST_ADDRESSES:
            raise UnreadableError(
                say(
                    "its entry into force names more than {} provisions at once, which is the limit",
                    f"{_MOST_ADDRESSES:,}",
                )
            )
        yield address
