"""Applies one event to the book, with the operation that fits its action and its document's form."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align import thresholds
from rulebook.align.provisions import share_kept
from rulebook.consolidate.acts import Act
from rulebook.consolidate.edit_log import EditLog, changed_by, entries, overtaken_by, record_edits
from rulebook.consolidate.events import Action, Event
from rulebook.consolidate.full_text import apply_full_text, restate_in_part
from rulebook.consolidate.old_side import fill_from_old_side
from rulebook.consolidate.redline import apply_redline
from rulebook.consolidate.replay_step import ReplayStep
from rulebook.consolidate.reverting import Temporary
from rulebook.consolidate.rewording import only_deletes
from rulebook.consolidate.sheet import replace_appendix
from rulebook.consolidate.staging import changed_addresses
from rulebook.consolidate.translations import with_stale_marks, with_translation
from rulebook.consolidate.tree_merge import is_open_at
from rulebook.consolidate.validity import end_amendment, end_whole_text
from rulebook.consolidate.weakening import settle, shows, weaken
from rulebook.consolidate.wordings import weakened
from rulebook.language.editions import without_edition
from rulebook.model.address import Kind
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Form
from rulebook.model.edit import ProvisionEdit
from rulebook.model.finding import Finding, Severity, Source, report
from rulebook.model.names import stems
from rulebook.model.pending import Reach
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.settings import BookSettings
from rulebook.model.tree import differing, find, walk


class State(NamedTuple):
    root: Provision
    used_ids: frozenset[str]  # every id that a provision has had
    # The ids that a retroactive amendment gave. The full texts that it replays over do not have them.
    unannounced: frozenset[str] = frozenset()
    temporary: tuple[Temporary, ...] = ()  # the amendments that are yet to end
    log: EditLog | None = None
    bounded: tuple[Event, ...] = ()  # the events whose caveats are not settled yet


EMPTY = State(Provision("book", Kind.BOOK, "", open_end=True), frozenset({"book"}))


@dataclass
class Replayed:
    state: State
    edits: tuple[ProvisionEdit, ...] = ()  # of the text
    findings: list[Finding] = field(default_factory=list)
    with_intact_marks: set[str] = field(default_factory=set)  # documents that prove to have lost no marks


class Replay(NamedTuple):
    """What holds for all events of one book."""

    settings: BookSettings
    is_rulebook: bool  # it is more than spreadsheets, so a sheet replaces only an appendix


def apply_event(state: State, event: Event, is_amended_today: bool, options: Replay) -> Replayed:
    """Return the book after the event. `is_amended_today` says that an amendment of its day came before."""
    root = state.root
    match event.action:
        case Action.MISS_AMENDMENT:
            root = weakened(root, *event.caveats)
        case Action.WEAKEN:
            root = _weakened(state, event)
            state = state._replace(bounded=(*state.bounded, event)) if event.is_bounded else state
        case Action.SETTLE:
            (caveat,) = event.caveats
            root = settle(root, caveat)
            state = state._replace(
                bounded=tuple(e for e in state.bounded if e.caveats != event.caveats),
                temporary=tuple(t._replace(before=settle(t.before, caveat)) for t in state.temporary),
            )
        case Action.EXPIRE:
            return _still_in_doubt(_expire(state, event, options))
        case Action.OLD_SIDE | Action.EVE:
            return _still_in_doubt(_old_sides(state, event, options))
        case Action.AMEND | Action.AMEND_AGAIN | Action.RESTATE:
            return _still_in_doubt(_amend(state, event, is_amended_today, options))
    return Replayed(state._replace(root=root))


def _expire(state: State, event: Event, options: Replay) -> Replayed:
    assert event.act
    if event.act.is_whole:
        return Replayed(
            state._replace(root=end_whole_text(state.root, event, state.log, options.is_rulebook))
        )
    root, temporary, findings = end_amendment(state.root, state.temporary, event, state.log, options.settings)
    ids = {placed.provision.id for pair in differing(state.root, root) for placed in pair if placed}
    edits = record_edits(state.root, root, ids, ids)
    log = EditLog(event, state.root, root, edits, state.log)
    return Replayed(state._replace(root=root, temporary=temporary, log=log), edits, findings)


def _weakened(state: State, event: Event) -> Provision:
    (caveat,), scope, act = event.caveats, event.scope, event.act
    if act and act.is_whole and scope.reach in (Reach.BOOK, Reach.CITED) and not shows(state.root, scope):
        texts = (entry.event.act for entry in entries(state.log) if entry.event.action is Action.RESTATE)
        if next(texts, act) is not act and act.days and act.days[0] <= event.day:
            return state.root  # a later full text has replaced the one that it is about
    if scope.reach is not Reach.CHANGES or not act:
        return weaken(state.root, caveat, scope)
    # What the document has not changed yet is known only by its addresses.
    due = act.used if not act.days or event.day < act.days[-1] else []
    cited = (*scope.cited, *(address for entry in due for address in changed_addresses(entry.portion)))
    return weaken(state.root, caveat, replace(scope, cited=cited), changed_by(state.log, act))


def _still_in_doubt(result: Replayed) -> Replayed:
    """Put the caveats that are not settled yet on the text that the event has brought."""
    for event in result.state.bounded:
        result.state = result.state._replace(root=_weakened(result.state, event))
    return result


def _steps(state: State, event: Event, used_ids: frozenset[str], options: Replay) -> list[ReplayStep]:
    """Return a step for each copy.

    An old side is replayed as of the day on which its redline takes effect.
    """
    assert event.act
    day = event.first_day or event.day
    overtaken = overtaken_by(state.log, event.act.signed or event.act.issued or day)
    # A redline may be drafted against the lasting text, without a temporary amendment.
    for stage in (stage for stage in state.temporary if stage.act is not event.act):
        for old, new in differing(stage.before, stage.after):
            if placed := new or old:
                overtaken.setdefault(placed.provision.id, []).append(old.provision if old else None)
    return [
        ReplayStep(
            *copy, day, used_ids, options.settings, event.is_out_of_order, overtaken, event.act.beliefs
        )
        for copy in event.copies
    ]


def _old_sides(state: State, event: Event, options: Replay) -> Replayed:
    result = Replayed(state)
    for step in _steps(state, event, state.used_ids, options):
        root, step.used_ids = result.state.root, result.state.used_ids
        root = fill_from_old_side(root, step, is_eve=event.action is Action.EVE)
        result.state = state._replace(
            root=root, used_ids=step.used_ids | step.new_ids if step.new_ids else step.used_ids
        )
        result.findings += step.findings
    return result


def _amend(state: State, event: Event, is_amended_today: bool, options: Replay) -> Replayed:
    """Apply an amendment or a full text. Each language replays over the same version, and they are merged."""
    assert event.act
    used_ids = state.used_ids
    if event.action is Action.AMEND_AGAIN:
        used_ids -= state.unannounced - {placed.provision.id for placed in walk(state.root)}
    steps = _steps(state, event, used_ids, options)
    roots = []
    for step in steps:
        if step.portion.form is Form.REDLINE:
            roots.append(apply_redline(state.root, step))
        elif step.portion.form is Form.INSTRUCTIONS:
            roots.append(_by_instruction(state.root, step))
        elif step.portion.form is Form.TABLE and options.is_rulebook:
            roots.append(replace_appendix(state.root, step, event.act.filing.appendix))
        else:
            if step.portion.form is Form.TABLE:
                _take_language_of(state.root, step)
            restated = apply_full_text(state.root, step, is_amended_today, state.unannounced)
            roots.append(weakened(restated, *_other_title(state, event.act, step)))
    leader, root = steps[0], roots[0]
    for step, translated in zip(steps[1:], roots[1:], strict=True):
        root = with_translation(root, translated, leader, step)
    root = with_stale_marks(state.root, root, steps)
    if event.stages:
        root = restate_in_part(state.root, root, event, leader, state.log)
    findings = [] if event.is_quiet else [finding for step in steps for finding in step.findings]
    unannounced = state.unannounced | leader.new_ids if event.is_quiet else state.unannounced
    edits = record_edits(state.root, root, leader.inserted, leader.repealed)
    after = state._replace(
        root=root,
        used_ids=state.used_ids | leader.new_ids if leader.new_ids else state.used_ids,
        unannounced=unannounced,
        log=EditLog(event, state.root, root, edits, state.log),
    )
    if event.is_temporary:
        stage = Temporary(event.act, state.root, root, frozenset(leader.inserted), after.log)
        after = after._replace(temporary=(*state.temporary, stage))
    with_intact_marks = {step.document.id for step in steps if only_deletes(state.root, step.portion)}
    return Replayed(after, edits, findings, with_intact_marks)


def _other_title(state: State, act: Act, step: ReplayStep) -> list[Caveat]:
    """Report a text under another title that would remove most of the book, and return its caveat."""
    portion, language = step.portion, step.language
    if portion.form is not Form.FULL_TEXT or act.filing.form == "full-text":
        return []
    copies = (copy for entry in entries(state.log) for copy in entry.event.copies)
    printed = (title for copy in copies if copy.portion.language == language for title in copy.titles)
    titles = {stems(without_edition(title)) for title in printed}
    own = [stems(without_edition(title)) for title in (portion.title, *portion.other_titles)]
    if not titles or not titles.isdisjoint(own):
        return []
    if not portion.new or share_kept(state.root, portion.new, language) >= thresholds.KEPT_BY_A_NEW_EDITION:
        return []
    finding = report(
        "other-title",
        Severity.WARNING,
        say(
            "As a full text of {}, “{}” would remove most of that book.",
            step.settings.id,
            portion.title or say("a text with no title"),
        ),
        step.settings.id,
        source=Source(step.document.id, step.document.path, quote=portion.title),
        key=step.document.id,
    )
    step.findings.append(finding)
    return [] if step.settings.accepts(finding.id) else [Caveat(Ground.OTHER_TITLE, finding.key)]


def _take_language_of(root: Provision, step: ReplayStep) -> None:
    """Give a sheet the language of the book. It has too few words for another to mean a translation."""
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
    from rulebook.consolidate.instructions.apply import apply_instructions

    result, step.findings = apply_instructions(
        root, step.portion.instructions, step.language, step.document, step.assign_id
    )
    for old, new in differing(root, result):
        if old and not new:
            step.repealed.add(old.provision.id)
        elif new and not old:
            parents = (find(root, new.address[:depth]) for depth in reversed(range(len(new.address))))
            depth, parent = next((i, parent) for i, parent in enumerate(parents) if parent)
            inserted = find(result, new.address[: len(new.address) - depth])
            step.inserted |= {new.provision.id} if inserted and not is_open_at(parent, inserted) else set()
        if new and new.provision.wordings.get(step.language) is not (
            old and old.provision.wordings.get(step.language)
        ):
            step.shown.add(new.provision.id)
    return result
