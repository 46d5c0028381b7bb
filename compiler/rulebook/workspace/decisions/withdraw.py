"""The command `withdraw`: records that a document is no longer believed."""

from datetime import date

from rulebook.model.settings import Withdrawal
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import find_document
from rulebook.workspace.decisions.recorder import DecisionRecorder


def withdraw_document(recorder: DecisionRecorder, name: str, on: date | None) -> Recorded:
    document_id = find_document(recorder.before.corpus, name, recorder.before.notices)
    library = recorder.before.library
    books = [
        book
        for book in library.books_of(document_id)
        or [book for k, book in library.routing.homes.items() if k == document_id]
        if all(earlier.document != document_id for earlier in library.settings(book).withdrawals)
    ]
    day = on or recorder.today
    recorded = None if day == recorder.today else recorder.today
    decision = Withdrawal(
        by=recorder.by, on=day, reason=recorder.reason, document=document_id, recorded=recorded
    )
    return recorder.record(
        books, "withdrawals", decision, f"{library.documents[document_id].path} is withdrawn."
    )
