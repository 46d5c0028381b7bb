"""Applies one event to the book, with the operation that fits its action and its document's form."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align import thresholds
from rulebook.align.books.provisions import share_of_words_kept
from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.amendments.stages import changed_addresses
from rulebook.consolidate.provisions.tree_merge import is_place_unknown
from rulebook.consolidate.provisions.weakening import contains_scope, remove_caveat, weaken_scope
from rulebook.consolidate.provisions.wordings import weaken_subtree
from rulebook.consolidate.redlines.apply import apply_redline
from rulebook.consolidate.redlines.old_side import fill_from_old_side
from rulebook.consolidate.redlines.wording import only_deletes
from rulebook.consolidate.replay.edit_log import (
    EditLog,
    ids_changed_by,
    provisions_changed_since,
    record_edits,
    walk_log,
)
from rulebook.consolidate.replay.expiry import end_amendment, end_whole_text
from rulebook.consolidate.replay.full_text import apply_due_provisions, apply_full_text
from rulebook.consolidate.replay.revert_provisions import TemporaryStage
from rulebook.consolidate.replay.sheet import replace_appendix
from rulebook.consolidate.replay.translations import mark_stale_translations, merge_translation
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent
from rulebook.language.documents.editions import strip_edition
from rulebook.language.text.stems import stems
from rulebook.model.address import Kind
from rulebook.model.documents.document import Form
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import Reach
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import ProvisionEdit
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import find, pair_differing, walk
from rulebook.model.settings import BookSettings


class ReplayState(NamedTuple):
    root: Provision
    used_ids: frozenset[str]  # every id that a provision has had
    # The ids that a retroactive amendment gave. The full texts that it replays over do not have them.
    unannounced: frozenset[str] = frozenset()
    temporary: tuple[TemporaryStage, ...] = ()  # the amendments that are yet to end
    log: EditLog | None = None
    bounded: tuple[ReplayEvent, ...] = ()  # the events whose caveats are not settled yet


EMPTY_STATE = ReplayState(Provision("book", Kind.BOOK, "", open_end=True), frozenset({"book"}))


@dataclass
class ReplayResult:
    state: ReplayState
    edits: tuple[ProvisionEdit, ...] = ()  # of the text
    findings: list[Finding] = field(default_factory=list)
    with_intact_marks: set[str] = field(default_factory=set)  # documents that prove to have lost no marks


class ReplayOptions(NamedTuple):
    """What holds for all events of one book."""

    settings: BookSettings
    is_rulebook: bool  # it is more than spreadsheets, so a sheet replaces only an appendix


def apply_event(
    state: ReplayState, event: ReplayEvent, is_amended_today: bool, options: ReplayOptions
) -> ReplayResult:
    """Return the book after the event. `is_amended_today` says that an amendment of its day came before."""
    root = state.root
    match event.action:
        case EventAction.MISS_AMENDMENT:
            root = weaken_subtree(root, *event.caveats)
        case EventAction.WEAKEN:
            root = _apply_caveat(state, event)
            state = state._replace(bounded=(*state.bounded, event)) if event.is_bounded else state
        case EventAction.SETTLE:
            (caveat,) = event.caveats
            root = remove_caveat(root, caveat)
            state = state._replace(
                bounded=tuple(e for e in state.bounded if e.caveats != event.caveats),
                temporary=tuple(t._replace(before=remove_caveat(t.before, caveat)) for t in state.temporary),
            )
        case EventAction.EXPIRE:
            return _reapply_open_caveats(_expire(state, event, options))
        case EventAction.OLD_SIDE | EventAction.EVE:
            return _reapply_open_caveats(_apply_old_sides(state, event, options))
        case EventAction.AMEND | EventAction.AMEND_AGAIN | EventAction.RESTATE:
            return _reapply_open_caveats(_amend(state, event, is_amended_today, options))
    return ReplayResult(state._replace(root=root))


def _expire(state: ReplayState, event: ReplayEvent, options: ReplayOptions) -> ReplayResult:
    assert event.act
    if event.act.is_whole:
        return ReplayResult(
            state._replace(root=end_whole_text(state.root, event, state.log, options.is_rulebook))
        )
    root, temporary, findings = end_amendment(state.root, state.temporary, event, state.log, options.settings)
    ids = {placed.provision.id for pair in pair_differing(state.root, root) for placed in pair if placed}
    edits = record_edits(state.root, root, ids, ids)
    log = EditLog(event, state.root, root, edits, state.log)
    return ReplayResult(state._replace(root=root, temporary=temporary, log=log), edits, findings)


def _apply_caveat(state: ReplayState, event: ReplayEvent) -> Provision:
    (caveat,), scope, act = event.caveats, event.scope, event.act
    if (
        act
        and act.is_whole
        and scope.reach in (Reach.BOOK, Reach.CITED)
        and not contains_scope(state.root, scope)
    ):
        texts = (
            entry.event.act for entry in walk_log(state.log) if entry.event.action is EventAction.RESTATE
        )
        if next(texts, act) is not act and act.days and act.days[0] <= event.day:
            return state.root  # a later full text has replaced the one that it is about
    if scope.reach is not Reach.CHANGES or not act:
        return weaken_scope(state.root, caveat, scope)
    # What the document has not changed yet is known only by its addresses.
    due = act.used if not act.days or event.day < act.days[-1] else []
    cited = (*scope.cited, *(address for entry in due for address in changed_addresses(entry.portion)))
    return weaken_scope(state.root, caveat, replace(scope, cited=cited), ids_changed_by(state.log, act))


def _reapply_open_caveats(result: ReplayResult) -> ReplayResult:
    """Put the caveats that are not settled yet on the text that the event has brought."""
    for event in result.state.bounded:
        result.state = result.state._replace(root=_apply_caveat(result.state, event))
    return result


def _make_steps(
    state: ReplayState, event: ReplayEvent, used_ids: frozenset[str], options: ReplayOptions
) -> list[ReplayStep]:
    """Return a step for each copy.

    An old side is replayed as of the day on which its redline takes effect.
    """
    assert event.act
    day = event.first_day or event.day
    overtaken = provisions_changed_since(state.log, event.act.signed or event.act.issued or day)
    # A redline may be drafted against the lasting text, without a temporary amendment.
    for stage in (stage for stage in state.temporary if stage.act is not event.act):
        for old, new in pair_differing(stage.before, stage.after):
            if placed := new or old:
                overtaken.setdefault(placed.provision.id, []).append(old.provision if old else None)
    return [
        ReplayStep(
            *copy, day, used_ids, options.settings, event.is_out_of_order, overtaken, event.act.beliefs
        )
        for copy in event.copies
    ]


def _apply_old_sides(state: ReplayState, event: ReplayEvent, options: ReplayOptions) -> ReplayResult:
    result = ReplayResult(state)
    for step in _make_steps(state, event, state.used_ids, options):
        root, step.used_ids = result.state.root, result.state.used_ids
        root = fill_from_old_side(root, step, is_eve=event.action is EventAction.EVE)
        result.state = state._replace(
            root=root, used_ids=step.used_ids | step.new_ids if step.new_ids else step.used_ids
        )
        result.findings += step.findings
    return result


def _amend(
    state: ReplayState, event: ReplayEvent, is_amended_today: bool, options: ReplayOptions
) -> ReplayResult:
    """Apply an amendment or a full text. Each language replays over the same version, and they are merged."""
    assert event.act
    used_ids = state.used_ids
    if event.action is EventAction.AMEND_AGAIN:
        used_ids -= state.unannounced - {placed.provision.id for placed in walk(state.root)}
    steps = _make_steps(state, event, used_ids, options)
    roots = []
    for step in steps:
        if step.portion.form is Form.REDLINE:
            roots.append(apply_redline(state.root, step))
        elif step.portion.form is Form.INSTRUCTIONS:
            roots.append(_apply_instruction_step(state.root, step))
        elif step.portion.form is Form.TABLE and options.is_rulebook:
            roots.append(replace_appendix(state.root, step, event.act.filing.appendix))
        else:
            if step.portion.form is Form.TABLE:
                _take_language_of(state.root, step)
            restated = apply_full_text(state.root, step, is_amended_today, state.unannounced)
            roots.append(weaken_subtree(restated, *_check_title(state, event.act, step)))
    leader, root = steps[0], roots[0]
    for step, translated in zip(steps[1:], roots[1:], strict=True):
        root = merge_translation(root, translated, leader, step)
    root = mark_stale_translations(state.root, root, steps)
    if event.stages:
        root = apply_due_provisions(state.root, root, event, leader, state.log)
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
        stage = TemporaryStage(event.act, state.root, root, frozenset(leader.inserted), after.log)
        after = after._replace(temporary=(*state.temporary, stage))
    with_intact_marks = {step.document.id for step in steps if only_deletes(state.root, step.portion)}
    return ReplayResult(after, edits, findings, with_intact_marks)


def _check_title(state: ReplayState, act: Act, step: ReplayStep) -> list[Caveat]:
    """Report a text under another title that would remove most of the book, and return its caveat."""
    portion, language = step.portion, step.language
    if portion.form is not Form.FULL_TEXT or act.filing.form == "full-text":
        return []
    copies = (copy for entry in walk_log(state.log) for copy in entry.event.copies)
    printed = (title for copy in copies if copy.portion.language == language for title in copy.titles)
    titles = {stems(strip_edition(title)) for title in printed}
    own = [stems(strip_edition(title)) for title in (portion.title, *portion.other_titles)]
    if not titles or not titles.isdisjoint(own):
        return []
    if (
        not portion.new
        or share_of_words_kept(state.root, portion.new, language) >= thresholds.KEPT_BY_A_NEW_EDITION
    ):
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


def _apply_instruction_step(root: Provision, step: ReplayStep) -> Provision:
    # Most books have no instructions, and need not wait for their grammar.
    from rulebook.consolidate.instructions.apply import apply_instructions

    result, step.findings = apply_instructions(
        root, step.portion.instructions, step.language, step.document, step.assign_id
    )
    for old, new in pair_differing(root, result):
        if old and not new:
            step.repealed.add(old.provision.id)
        elif new and not old:
            parents = (find(root, new.address[:depth]) for depth in reversed(range(len(new.address))))
            depth, parent = next((i, parent) for i, parent in enumerate(parents) if parent)
            inserted = find(result, new.address[: len(new.address) - depth])
            step.inserted |= (
                {new.provision.id} if inserted and not is_place_unknown(parent, inserted) else set()
            )
        if new and new.provision.wordings.get(step.language) is not (
            old and old.provision.wordings.get(step.language)
        ):
            step.shown.add(new.provision.id)
    return result
