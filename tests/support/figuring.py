"""Runs the parameters stage on drafted documents, and reads its result."""

from datetime import date
from decimal import Decimal

from drafting import book_of, day, full_text
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.books.lock import Lock
from rulebook.model.settings import BookSettings, Resolution
from rulebook.parameters import extract_parameters
from rulebook.parameters.tables.band_checks import band_covers

LATE = "2099-01-01"


class Figures:
    def __init__(self, *texts, lock=None, **settings):
        self.texts, self.settings = texts, settings
        book = book_of(*texts, settings=BookSettings("test/fees", **settings))
        self.extraction = extract_parameters(book, lock or Lock())
        self.book, self.lock = self.extraction.book, self.extraction.lock
        self.parameters = {name: p for p in self.extraction.parameters for name in (p.name, *p.aliases)}
        self.names = [parameter.name for parameter in self.extraction.parameters]
        self.findings = self.extraction.findings
        self.codes = [finding.code for finding in self.findings if finding.severity != "note"]

    def adding(self, *texts, **settings):
        return Figures(*self.texts, *texts, lock=self.lock, **self.settings | settings)

    def finding(self, code):
        (finding,) = (finding for finding in self.findings if finding.code == code)
        return finding

    def resolving(self, code, text=""):
        decision = Resolution(
            finding=self.finding(code).id,
            code=code,
            text=text,
            by="desk",
            on=date(2024, 1, 2),
            reason="asked",
        )
        return self.adding(resolutions=(*self.settings.get("resolutions", ()), decision))

    def setting(self, name, on=LATE, known_on=None):
        version = self.book.on(day(on), known_on and day(known_on))
        return entry_at(self.parameters[name].settings, self.book, version)

    def said(self, name, on=LATE, known_on=None):
        """As `describe` gives it, or the status of a parameter that has no cell."""
        setting = self.setting(name, on, known_on)
        return describe(setting.cells[0].value) if setting.cells else setting.status.value

    def table(self, name, on=LATE):
        return {" / ".join(cell.key): describe(cell.value) for cell in self.setting(name, on).cells}

    def in_band(self, name, number, *keys, on=LATE):
        setting = self.setting(name, on)
        found = [
            describe(cell.value)
            for cell in setting.cells
            if cell.key[:-1] == keys and cell.band and band_covers(cell.band, Decimal(number))
        ]
        assert len(found) <= 1
        return found[0] if found else setting.uncovered.value


def describe(value):
    """Such as ">= 3 %", "4 EUR inferred" or "unresolved 230|250". A stated value does not say so."""
    if not value.status.has_value:
        return f"{value.status.value} {'|'.join(map(str, value.candidates))}".strip()
    figure = value.text or f"{value.number:f}"
    pieces = (value.comparator, figure, value.unit, value.status != "stated" and value.status.value)
    return " ".join(piece for piece in pieces if piece)


def of_section(body, language="en", **settings):
    """A full text whose § 1 has this body."""
    heading = {"en": "§ 1 Fees", "de": "§ 1 Gebühren"}[language]
    return Figures(full_text(f"{heading}\n{body}", language=language), **settings)
