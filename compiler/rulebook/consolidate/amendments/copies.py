"""Gathers the copies of one ordinance, in any format and language, into one act."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.align.books.copies import amounts_of, find_differing_amounts, find_differing_context
from rulebook.align.books.provisions import match_by_label
from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.provisions.wordings import is_known, weaken_own_text
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Form, Marks
from rulebook.model.findings.advice import WITHDRAW
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import TreeRewriter, walk
from rulebook.model.settings import BookSettings, Filing

_RANK_OF_MARKS = {Marks.INTACT: 0, Marks.UNDERLINING_LOST: 1, Marks.LOST: 2}
_FORMATS = ("docx", "pdf", "html", "xml")  # tracked changes are surest; a PDF can show the place


def gather_acts(entries: Sequence[PortionEntry], settings: BookSettings) -> tuple[list[Act], list[Finding]]:
    """Return the acts, each with the best copy of each language chosen, and findings where copies differ."""
    withdrawn = _withdrawal_days(entries, settings)
    acts: list[Act] = []
    by_day: dict[date, list[Act]] = defaultdict(list)

    def order(entry: PortionEntry) -> tuple[int, bool, int, str, str]:
        form = entry.document.format
        rank = _FORMATS.index(form) if form in _FORMATS else len(_FORMATS)
        return (
            _RANK_OF_MARKS[entry.portion.marks],
            entry.portion.language != settings.binding,
            rank,
            entry.document.id,
            entry.portion.article,
        )

    for entry in sorted(entries, key=order):
        filing = settings.filings.get(entry.document.id, Filing())
        frame = entry.document.frame
        days = set(
            filter(None, (filing.effective, entry.first_day, frame.signed, frame.decided, frame.published))
        )
        near = (
            act
            for day in sorted(days)
            for act in by_day[day]
            if act.withdrawn == withdrawn.get(entry.document.id)
        )
        act = next((act for act in near if _is_copy(entry, filing, act)), None)
        if act is None:
            acts.append(act := Act([], withdrawn.get(entry.document.id), filing, settings.binding))
        act.copies.append(entry)
        act.filing = Filing(
            *(getattr(act.filing, name) or getattr(filing, name) for name in Filing.__struct_fields__)
        )
        for day in days:
            by_day[day].append(act)
    findings: list[Finding] = []
    for act in acts:
        for entry in act.copies:
            if all(used.portion.language != entry.portion.language for used in act.used):
                act.used.append(_check_against_copies(entry, act, findings))
    return acts, findings


def _withdrawal_days(entries: Sequence[PortionEntry], settings: BookSettings) -> dict[str, date]:
    """Return, by document, the day from which it is no longer believed. Its translations go with it."""
    days = {withdrawal.document: withdrawal.on for withdrawal in reversed(settings.withdrawals)}
    for entry in entries:
        filing = settings.filings.get(entry.document.id, Filing())
        known = entry.document.frame.known or filing.effective or entry.first_day
        if filing.supersedes and known:
            days[filing.supersedes] = min(known, days.get(filing.supersedes, known))
    for gone in [entry for entry in entries if entry.document.id in days]:
        act = Act([gone], None, settings.filings.get(gone.document.id, Filing()))
        for entry in entries:
            filing = settings.filings.get(entry.document.id, Filing())
            is_translation = entry.portion.language != gone.portion.language and not filing.supersedes
            is_as_old = (entry.first_day, entry.document.frame.known) == (
                gone.first_day,
                gone.document.frame.known,
            )
            if is_translation and is_as_old and _is_copy(entry, filing, act):
                days.setdefault(entry.document.id, days[gone.document.id])
    return days


def is_same_amendment(one: Act, other: Act) -> bool:
    """Tell whether two acts would be copies of one amendment of one day, if neither were withdrawn."""
    ours, theirs = one.states[0], other.states[0]
    return ours.lead.first_day == theirs.lead.first_day and _is_copy(ours.lead, ours.filing, theirs)


def _is_copy(entry: PortionEntry, filing: Filing, act: Act) -> bool:
    other = act.copies[0]
    ours, theirs = entry.document.frame, other.document.frame
    if (entry.portion.form.is_whole) != act.is_whole or filing.appendix != act.filing.appendix:
        return False
    if any(
        c.document.id == entry.document.id and c.portion.language == entry.portion.language
        for c in act.copies
    ):
        return False
    same_day = (filing.effective or entry.first_day or ours.known) == (
        act.filing.effective or other.first_day or theirs.known
    )
    if act.is_whole:
        is_sheet = Form.TABLE in (entry.portion.form, other.portion.form)
        return same_day and (
            not is_sheet
            or (entry.portion.form is other.portion.form and entry.portion.title == other.portion.title)
        )
    facts = ours.facts_beside(theirs)
    shown, others = entry.shown_beside(other), other.shown_beside(entry)
    if not all(facts) or not (shown & others or not shown):
        return False
    if (ours.ordinal and theirs.ordinal) or (ours.number and theirs.number):
        return entry.portion.article == other.portion.article or same_day
    is_signed_alike = not (ours.signed and theirs.signed) or ours.signed == theirs.signed
    return (
        same_day and is_signed_alike and shown == others and (bool(facts) or _shows_same_places(entry, other))
    )


def _shows_same_places(one: PortionEntry, other: PortionEntry) -> bool:
    """Tell whether two documents show the same places. That decides where their frames do not."""
    if not (one.portion.new and other.portion.new):
        return [i.target for i in one.portion.instructions] == [
            i.target for i in other.portion.instructions
        ] or bool(one.portion.new or other.portion.new)
    return one.portion.language != other.portion.language or [p.address for p in walk(one.portion.new)] == [
        p.address for p in walk(other.portion.new)
    ]


def _check_against_copies(entry: PortionEntry, act: Act, findings: list[Finding]) -> PortionEntry:
    """Return the entry with a caveat wherever an intact copy has other figures, and report those."""
    root, language = entry.portion.new, entry.portion.language
    disputed: dict[str, Caveat] = {}
    for copy in act.copies if root else ():
        if copy is entry or (copy.portion.language, copy.portion.marks) != (language, Marks.INTACT):
            continue
        for address, ours, theirs in _pair_provisions(root, copy.portion.new, ()):
            wordings = ours.wordings[language], theirs.wordings[language]
            if all(map(is_known, wordings)) and wordings[0].is_whole == wordings[1].is_whole:
                own = amounts_of(wordings[0], language, entry.document.decimal_separator)
                others = amounts_of(wordings[1], language, copy.document.decimal_separator)
                differing = [f"{value} {unit}".strip() for value, unit in find_differing_amounts(own, others)]
                if differing := differing or (find_differing_context(*wordings, language) if own else []):
                    findings.append(_copies_differ_finding(entry, copy, format_address(address), differing))
                    disputed[ours.id] = Caveat(Ground.COPIES_DIFFER, findings[-1].key)

    def weaken(provision: Provision) -> Provision:
        return weaken_own_text(provision, *([disputed[provision.id]] if provision.id in disputed else []))

    return (
        PortionEntry(entry.document, replace(entry.portion, new=TreeRewriter(weaken)(root)))
        if disputed and root
        else entry
    )


def _pair_provisions(
    ours: Provision | None, theirs: Provision | None, address: Address
) -> Iterator[tuple[Address, Provision, Provision]]:
    if ours and theirs:
        yield address, ours, theirs
        for own, other, _ in match_by_label(ours.children, theirs.children).matches:
            yield from _pair_provisions(own, other, (*address, own.step))


def _copies_differ_finding(
    entry: PortionEntry, copy: PortionEntry, provision: str, amounts: list[str]
) -> Finding:
    ids = sorted((entry.document.id, copy.document.id))
    listed = ", ".join(amounts[:6])
    return report(
        "copies-differ",
        Severity.ERROR,
        say(
            "Documents {} and {} are copies of one text, but their figures, or the words beside them, "
            "differ here ({}).",
            ids[0],
            ids[1],
            say("{} and more", listed) if len(amounts) > 6 else listed,
        ),
        provision=provision,
        source=Source(entry.document.id, entry.document.path, provision),
        advice=(say("Withdraw the wrong one:"), *(WITHDRAW.format(document=key) for key in ids)),
        key=f"{' '.join(ids)} {provision}",
    )
