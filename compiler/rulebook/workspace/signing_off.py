"""The commands `confirm`, `review` and `approve`, by which a person vouches for what was compiled."""

from rulebook.model.errors import RulebookError
from rulebook.model.settings import Approval, Decision, Review
from rulebook.workspace.approving import sum_up_approval
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.decisions import Decider
from rulebook.workspace.results import Recorded


def confirm(recorder: Decider, name: str) -> Recorded:
    book = recorder.before.find_book(name)
    decision = Decision(by=recorder.by, on=recorder.today, reason=recorder.reason)
    return recorder.record([book], "confirmations", decision, f"{book} is current as of {recorder.today}.")


def review(recorder: Decider, name: str, rule: str) -> Recorded:
    from rulebook.parameters.rules import figures_to_review, wordings_to_review

    compiled = recorder.session.lazy_book(name)
    wordings, figures = wordings_to_review(compiled.rules, rule), figures_to_review(compiled.rules, rule)
    decision = Review(
        by=recorder.by,
        on=recorder.today,
        reason=recorder.reason,
        rule=rule,
        wordings=wordings,
        figures=figures,
    )
    books = [compiled.book.id] if wordings or figures else []
    names = ", ".join(dict.fromkeys(mark.rpartition(":")[0] for mark in figures))
    summary = f"The rule {rule} fits its provisions' wording" + f", and what became of {names}" * bool(names)
    return recorder.record(books, "reviews", decision, f"{summary}.")


def approve(recorder: Decider, name: str, reading: str | None) -> Recorded:
    document_id = find_document(recorder.before.corpus, name, recorder.before.notices)
    library, path = recorder.before.library, recorder.before.corpus.documents[document_id]
    status = recorder.before.approvals.status_of(document_id)
    if reading not in (None, status.reading):
        raise RulebookError(f"the reading of {path} has changed since it was shown; check it again")
    decision = Approval(
        by=recorder.by,
        on=recorder.today,
        reason=recorder.reason,
        document=document_id,
        reading=status.reading,
    )
    books = [] if status.is_approved_by(recorder.by) else [library.home_of(document_id)]

    def summarise(after: Compilation) -> str:
        findings, now = (
            after.findings_by_document.get(document_id, []),
            after.approvals.status_of(document_id),
        )
        if not now.is_approved_by(recorder.by):
            raise RulebookError(f"{path} cannot be approved where it lies; `rulebook add` it first")
        return sum_up_approval(path, now, after.needed_approvals, findings)

    return recorder.record_lines("approvals", [(book, decision) for book in books], summarise)
