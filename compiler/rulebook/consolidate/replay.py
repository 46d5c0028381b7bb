"""What each kind of event does to the book."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.amendments import Act
from rulebook.consolidate.events import Action, Event
from rulebook.consolidate.full_text import apply_full_text
from rulebook.consolidate.grafting import is_open_at
from rulebook.consolidate.old_side import fill_from_old_side
from rulebook.consolidate.redline import apply_redline
from rulebook.consolidate.replay_step import ReplayStep
from rulebook.consolidate.rewording import only_deletes
from rulebook.consolidate.sheet import replace_appendix
from rulebook.consolidate.translations import with_stale_marks, with_translation
from rulebook.consolidate.validity import doubted, expired, resumed, settled
from rulebook.consolidate.wordings import as_inferred, with_all_wordings
from rulebook.model.address import Kind
from rulebook.model.document import Form
from rulebook.model.finding import Finding
from rulebook.model.provision import Provision
from rulebook.model.tree import differing, find, walk


class State(NamedTuple):
    root: Provision
    taken: frozenset[str]  # every id that a provision has had
    # The ids that a retroactive amendment gave. The full texts that it replays over do not have them.
    unannounced: frozenset[str] = frozenset()
    covered: tuple[tuple[Act, Provision], ...] = ()  # each sheet with an end, and the book before it


EMPTY = State(Provision("book", Kind.BOOK, "", open_end=True), frozenset({"book"}))


@dataclass
class Outcome:
    state: State
    inserted: set[str] = field(default_factory=set)
    repealed: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)
    unharmed: set[str] = field(default_factory=set)  # documents that prove to have lost no marks


def apply_event(state: State, event: Event, is_amended_today: bool, is_rulebook: bool) -> Outcome:
    """`is_rulebook`: the book is more than spreadsheets, so a sheet replaces only an appendix."""
    root = state.root
    match event.action:
        case Action.LOSE_TRACK:
            root = with_all_wordings(root, lambda wording: as_inferred(wording, event.reason))
        case Action.DOUBT:
            root = doubted(root, event.provisions, event.reason)
        case Action.SETTLE:
            root = settled(root, event.reason)
        case Action.EXPIRE:
            earlier = next((before for act, before in state.covered if act is event.act), None)
            covered = tuple(
                (act, expired(before, event)) for act, before in state.covered if act is not event.act
            )
            root, state = resumed(root, event, earlier), state._replace(covered=covered)
        case Action.OLD_SIDE | Action.EVE:
            return _old_sides(state, event)
        case Action.AMEND | Action.AMEND_AGAIN | Action.RESTATE:
            return _amend(state, event, is_amended_today, is_rulebook)
    return Outcome(state._replace(root=root))


def _old_sides(state: State, event: Event) -> Outcome:
    outcome = Outcome(state)
    for document, portion in event.copies:
        root, taken = outcome.state[:2]
        step = ReplayStep(document, portion, event.day, taken)
        root = fill_from_old_side(root, step, is_eve=event.action is Action.EVE)
        outcome.state = state._replace(root=root, taken=taken | step.given if step.given else taken)
        outcome.findings += step.findings
    return outcome


def _amend(state: State, event: Event, is_amended_today: bool, is_rulebook: bool) -> Outcome:
    """Each language replays over the same version, and the second then lends its wordings to the first."""
    assert event.act
    taken = state.taken
    if event.action is Action.AMEND_AGAIN:
        taken -= state.unannounced - {placed.provision.id for placed in walk(state.root)}
    steps = [
        ReplayStep(*copy, event.first_day or event.day, taken, event.is_out_of_order) for copy in event.copies
    ]
    roots = []
    for step in steps:
        if step.portion.form is Form.REDLINE:
            roots.append(apply_redline(state.root, step))
        elif step.portion.form is Form.INSTRUCTIONS:
            roots.append(_by_instruction(state.root, step))
        elif step.portion.form is Form.TABLE and is_rulebook:
            roots.append(replace_appendix(state.root, step, event.act.filing.appendix))
        else:
            if step.portion.form is Form.TABLE:
                _take_language_of(state.root, step)
            roots.append(apply_full_text(state.root, step, is_amended_today, state.unannounced))
    leader, root = steps[0], roots[0]
    for step, translated in zip(steps[1:], roots[1:], strict=True):
        root = with_translation(root, translated, leader, step)
    root = with_stale_marks(state.root, root, steps)
    findings = [] if event.is_quiet else [finding for step in steps for finding in step.findings]
    unannounced = state.unannounced | leader.given if event.is_quiet else state.unannounced
    after = State(
        root, state.taken | leader.given if leader.given else state.taken, unannounced, state.covered
    )
    if leader.portion.form is Form.TABLE and (event.act.filing.until or leader.portion.expiries):
        after = after._replace(covered=(*state.covered, (event.act, state.root)))
    unharmed = {step.document.id for step in steps if only_deletes(state.root, step.portion)}
    return Outcome(after, leader.inserted, leader.repealed, findings, unharmed)


def _take_language_of(root: Provision, step: ReplayStep) -> None:
    """A sheet has too few words for its language to mean a translation, so later ones keep the first's."""
    language = next(iter(root.wordings), step.language)
    if language != step.language and step.portion.new:

        def moved(provision: Provision) -> Provision:
            children = tuple(map(moved, provision.children))
            return replace(
                provision, wordings={language: provision.wordings[step.language]}, children=children
            )

        step.portion = replace(step.portion, new=moved(step.portion.new), language=language)


def _by_instruction(root: Provision, step: ReplayStep) -> Provision:
    # Most books have no instructions, and need not wait for their grammar.
    from rulebook.consolidate.instructions import apply_instructions

    result, step.findings = apply_instructions(
        root, step.portion.instructions, step.language, step.document, step.new_id
    )
    for old, new in differing(root, result):
        if old and not new:
            step.repealed.add(old.provision.id)
        elif new and not old:
            parents = (find(root, new.address[:depth]) for depth in reversed(range(len(new.address))))
            depth, parent = next((i, parent) for i, parent in enumerate(parents) if parent)
            newcomer = find(result, new.address[: len(new.address) - depth])
            step.inserted |= {new.provision.id} if newcomer and not is_open_at(parent, newcomer) else set()
        if new and new.provision.wordings.get(step.language) is not (
            old and old.provision.wordings.get(step.language)
        ):
            step.shown.add(new.provision.id)
    return result
