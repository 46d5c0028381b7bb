"""Finds the places at which a name continues, one after another, as the user has decided in `book.toml`."""

from collections import defaultdict
from collections.abc import Container, Hashable, Mapping
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rulebook.model.books.lock import Anchor
from rulebook.model.findings.advice import BUILD
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import Continuation
from rulebook.parameters.lineage.records import Lineage, candidates_agree
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.anchors import fingerprint_pointer, make_anchor
from rulebook.parameters.naming.automatic import NameRegister, find_name_problem
from rulebook.parameters.naming.lock_conflicts import LockedFigure
from rulebook.parameters.naming.pointers import ProseList, resolve_pointer

MEND = (say("Delete or mend its line among the continuations in book.toml, and then:"), BUILD)


class NamePeriod(NamedTuple):
    """The figure that a name gives from one day until its next period starts."""

    first_day: date
    lineage: Lineage  # with no provisions, where the place is not found


class ContinuedNames(NamedTuple):
    """Names with the same periods. The first period is where they stood before any decision."""

    names: tuple[str, ...]  # the best first
    periods: tuple[NamePeriod, ...]
    is_listed_first: bool  # no better name stays at the first place


class ContinuationResolver:
    """Resolves the continuations in `book.toml`, and collects their anchors and findings."""

    def __init__(self, lineages: Lineages, locked: Mapping[str, LockedFigure]) -> None:
        self._lineages, self._locked = lineages, locked
        self._lists: dict[Hashable, Lineage] = {}
        self._nowhere = Lineage()
        self.anchors: dict[str, Anchor] = {}  # for the lock, under keys that no name can have
        self.targets: dict[Lineage, tuple[str, Anchor]] = {}  # each with a name that continues there
        self.findings: list[Finding] = []

    def unify(self, lineage: Lineage) -> Lineage:
        """Return one lineage for all pointers that cut the same list out of the prose."""
        if not isinstance(lineage, ProseList):
            return lineage
        own = lineage.pointer
        key = (*lineage.provisions, own.context, own.after, own.before, own.nth, own.of)
        return self._lists.setdefault(key, lineage)

    def find_periods(
        self, homes: Mapping[str, Lineage], anchors: Mapping[str, Anchor], register: NameRegister
    ) -> dict[str, tuple[NamePeriod, ...]]:
        """Return the periods of each name that has several. Of two decisions for a day, the later holds."""
        decided: dict[str, dict[date, Continuation]] = defaultdict(dict)
        for made in self._lineages.book.settings.continuations:
            decided[made.name][made.first_day] = made
        continued = {}
        for name, by_day in sorted(decided.items()):
            if name not in homes and not self._register_new_name(by_day[min(by_day)], register):
                continue
            periods = [NamePeriod(date.min, homes.get(name, self._nowhere))]
            shape = anchors[name].shape if name in anchors else ""
            for day, made in sorted(by_day.items()):
                lineage = self._find_target(made, shape)
                shape = shape or (self.targets[lineage][1].shape if lineage.provisions else "")
                periods += [NamePeriod(day, lineage)] * (lineage is not periods[-1].lineage)
            if len(periods) > 1:
                continued[name] = tuple(periods)
        return continued

    def _register_new_name(self, made: Continuation, register: NameRegister) -> bool:
        """Register a name with no first place, such as a preset's that finds nothing, if it is valid."""
        if objection := find_name_problem(made.name, register.obstacle(made.name)):
            self._warn("invalid-name", made, say("The name {} cannot be given: {}.", made.name, objection))
            return False
        if made.name not in self._lineages.book.settings.names:
            message = say("The book has no name {}, so it is unknown before {}.", made.name, made.first_day)
            self._warn("pointer-not-found", made, message, "home")
        register.add(made.name)
        return True

    def _find_target(self, made: Continuation, shape: str) -> Lineage:
        key = f"{made.name} from {made.first_day} {fingerprint_pointer(made.to)}"
        lineage, objection = resolve_pointer(made.to, self._lineages)
        anchor, held = self._locked.get(key, (None, None))
        if held and held.provisions and not (isinstance(lineage, ProseList) and isinstance(held, ProseList)):
            lineage = held
        elif lineage:
            anchor = make_anchor(lineage, {})
        self.anchors |= {key: anchor} if anchor else {}
        lead = describe_continuation(made.name, made.to.provision, made.first_day)
        if not (lineage and anchor):
            self._warn(
                "pointer-not-found", made, say("{}, but {}. It is unknown from then on.", lead, objection)
            )
            return self._nowhere
        if shape not in ("", anchor.shape):
            cause = say("its shape is “{}”, and there it is “{}”", shape, anchor.shape)
            self._warn("invalid-name", made, say("{}, but {}. It is unknown from then on.", lead, cause))
            return self._nowhere
        lineage = self.unify(lineage)
        self.targets.setdefault(lineage, (made.name, anchor))
        return lineage

    def _warn(self, code: str, made: Continuation, message: Phrase, topic: str = "to") -> None:
        book, key = self._lineages.book.id, f"{made.name} {made.first_day} {topic}"
        self.findings.append(
            report(code, Severity.WARNING, message, book, made.to.provision, advice=MEND, key=key)
        )


def describe_continuation(name: str, provision: str, day: date) -> Phrase:
    """Return the words with which each finding on a continuation starts."""
    if provision:
        return say("From {}, {} goes on at {}", day, name, provision)
    return say("From {}, {} goes on at the preamble", day, name)


def group_continued_names(
    periods: Mapping[str, tuple[NamePeriod, ...]], listed: Container[str]
) -> list[ContinuedNames]:
    """Group the names with equal periods, in order. `listed` are the best names of their first places."""
    names: dict[tuple[NamePeriod, ...], list[str]] = defaultdict(list)
    for name, own in periods.items():
        names[own].append(name)
    return [ContinuedNames(tuple(each), own, each[0] in listed) for own, each in names.items()]


def outlasts_period(period: NamePeriod, following: NamePeriod, lineages: Lineages) -> bool:
    """Tell whether the text, as believed now, still has the figure once the next period has begun."""
    book, lineage, day = lineages.book, period.lineage, following.first_day
    versions = [book.on(day), *(version for version in book.versions if version.start > day)]
    states = (lineages.state(provision, version) for provision in lineage.provisions for version in versions)
    return any(state and lineage in state.occurrences for state in states)


def settle_unclear_names(
    continued: list[ContinuedNames], chosen: Container[Lineage], lineages: Lineages
) -> None:
    """End the old figure of each `unclear-name` whose name continues at one of the candidates.

    The finding stays for the `chosen` figures, which have another name that somebody relies on.
    """
    for (_, left), (day, target) in (pair for group in continued for pair in pairwise(group.periods)):
        asking = [
            (state, state.questions[left])
            for provision in (() if left in chosen else left.provisions)
            for number, state in lineages.histories[provision].items()
            if left in state.questions and lineages.book.states[number].start >= day
        ]
        answered = {question.keys for _, question in asking if target in question.candidates}
        for state, question in asking:
            candidates = [state.occurrences[candidate][0] for candidate in question.candidates]
            # While all candidates are equal, the old figure's other names still have a value.
            if question.keys in answered and not candidates_agree(question.was, candidates):
                del state.questions[left]
