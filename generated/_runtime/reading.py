"""Turns the plain data of `values.py` into figures, or into the reason why there is none."""

from __future__ import annotations

from decimal import Decimal

from .book import View
from .errors import REFUSALS, NoAnswer, NotApplicable
from .figure import Entry, Facts, Figure, Source, show_number
from .rows import subscript
from .stored_rows import Fields

_CAUSES = {
    "unresolved": "is unresolved",
    "unknown": "is unknown",
    "absent": "is not in force",
    "needs-review": "needs review",
}
_ADVICE = {
    "unresolved": "`rulebook check` says how to settle it.",
    "unknown": "Add a document that covers that date.",
}


class Reader:
    """Reads one parameter or rule in one version."""

    __slots__ = ("name", "view")

    def __init__(self, view: View, name: str) -> None:
        self.view, self.name = view, name

    @property
    def label(self) -> str:
        book = self.view.book
        parameter = book.parameters.get(self.name, {})
        label: str = parameter.get("label", "")
        if not (labels := parameter.get("labels")):
            return label
        return next((labels[each] for each in book.lineage(self.view.version) if each in labels), label)

    def source(self, fields: Fields) -> Source:
        document = fields.get("document", "")
        path, unit = self.view.book.documents.get(document, ("", "line"))
        source = Source(
            fields.get("provision", ""), document, path, unit, fields.get("at"), fields.get("quote", "")
        )
        if (approvers := self.view.book.approvers.get(document)) and not fields.get("overridden"):
            vars(source)["approved_by"] = approvers
        if fields.get("correction"):
            vars(source)["printed"], vars(source)["corrected"] = fields["correction"]
        return source

    def refusal(
        self,
        fields: Fields,
        subject: str = "",
        advice: str = "",
        kinds: dict[str, type[NoAnswer]] = REFUSALS,
    ) -> NoAnswer:
        """Return the error that says why the fields give no answer."""
        status, candidates = fields["status"], fields.get("candidates", ())
        place = str(self.source(fields))
        shown = (show_number(Decimal(each), fields.get("unit", "")) for each in candidates)
        sentences = (
            f"{self.view.book.id}: {self.name}{subject} {_CAUSES[status]} {self.view.period}"
            + (f" ({place})" if place else ""),
            fields.get("reason", ""),
            f"Candidates: {', '.join(shown)}" if candidates else "",
            advice or _ADVICE.get(status, ""),
        )
        message = " ".join(f"{s.rstrip('.')}." for s in _capitalise_sentences(sentences))
        return kinds[status](message, self.name, tuple(map(Decimal, candidates)))

    def require(self, fields: Fields, subject: str = "") -> None:
        """Raise unless the fields hold something that may be used."""
        status = fields["status"]
        if fields.get("not_applicable"):
            raise self.refusal(fields, subject, "`get` gives a default for it.", {status: NotApplicable})
        if status in REFUSALS:
            raise self.refusal(fields, subject)
        if status == "inferred" and self.view.strict:
            doubt = {"status": "unresolved", "candidates": [fields["value"]] if "value" in fields else []}
            advice = "It is only inferred, which strict=True refuses."
            raise self.refusal(fields | doubt, subject, advice)

    def figure(self, fields: Fields, key: tuple[str, ...] = ()) -> Figure:
        self.require(fields, subscript(key))
        facts = Facts(
            self.name,
            key,
            fields.get("unit", ""),
            fields.get("comparator"),
            fields["status"],
            fields.get("reason", ""),
            fields.get("printed") or fields["value"],
            self.source(fields),
            tuple(fields.get("notes", ())),
            fields.get("zone"),
            fields.get("per"),
            self.label,
            self.view.book.id,
        )
        figure = Figure(fields["value"], facts)
        self.view.note(figure)
        return figure

    def entry(self, fields: Fields, text: str, is_listed: bool = True) -> Entry:
        self.require(fields, subscript((text,)))
        details = tuple(fields.get("details", {}).items())
        entry = Entry(self.name, text, details, fields["status"], self.source(fields), is_listed)
        self.view.note(entry)
        return entry


def _capitalise_sentences(sentences: tuple[str, ...]) -> list[str]:
    first, *rest = filter(None, sentences)
    return [first, *(sentence[0].upper() + sentence[1:] for sentence in rest)]


BUILD = "2e9e3e53540f"
