"""The commands `confirm`, `review` and `approve`, by which a person vouches for what was compiled."""

from rulebook.model.errors import RulebookError
from rulebook.model.settings import Approval, Decision, Review
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compiling.approvals import summarise_approval
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.decisions.recorder import DecisionRecorder


def confirm_book(recorder: DecisionRecorder, name: str) -> Recorded:
    book = recorder.before.find_book(name)
    decision = Decision(by=recorder.by, on=recorder.today, reason=recorder.reason)
    return recorder.record([book], "confirmations", decision, f"{book} is current as of {recorder.today}.")


def review_rule(recorder: DecisionRecorder, name: str, rule: str) -> Recorded:
    from rulebook.parameters.rules import list_figures_to_review, list_wordings_to_review

    compiled = recorder.session.lazy_book(name)
    wordings, figures = (
        list_wordings_to_review(compiled.rules, rule),
        list_figures_to_review(compiled.rules, rule),
    )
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


def approve_document(recorder: DecisionRecorder, name: str, reading: str | None) -> Recorded:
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
        return summarise_approval(path, now, after.needed_approvals, findings)

    return recorder.record_lines("approvals", [(book, decision) for book in books], summarise)
