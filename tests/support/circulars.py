"""Circulars to one small book, and what the workspace then says of its figures."""

import shutil
from functools import cache
from tempfile import TemporaryDirectory

from commands import Desk

BOOK = "testboerse/trading-conditions"
TEXT = {
    "en": """Trading Conditions for the Testbörse

As of 02.01.2024

1.1 Scope

These Conditions apply to all transactions.

2.1 Fees

The fee for FALP is EUR {fee}.

2.2 Block Trades

The minimum block size is {block} contracts.

2.3 Terms

| Product ID | Group ID | Term in months |
|---|---|---|
| AAAF | FR01 | {french} |
| BBBF | DE01 | {german} |
| CCCF | CH01 | 12 |
""",
    "de": """Handelsbedingungen für die Testbörse

Stand: 02.01.2024

1.1 Geltungsbereich

Diese Bedingungen gelten für alle Geschäfte.

2.1 Entgelte

Das Transaktionsentgelt für FALP beträgt EUR {fee}.

2.2 Block-Geschäfte

Die Mindestblockgröße beträgt {block} Kontrakte.

2.3 Laufzeiten

| Produkt-ID | Gruppenkennung | Laufzeit in Monaten |
|---|---|---|
| AAAF | FR01 | {french} |
| BBBF | DE01 | {german} |
| CCCF | CH01 | 12 |
""",
}
OLD = {"fee": 5, "block": 250, "french": 24, "german": 18}
_HEAD = {
    "en": "Testbörse Circular {}\n\nRelease date: {}\n\n",
    "de": "Testbörse-Rundschreiben {}\n\nDatum: {}\n\n",
}
_ATTACHMENT = {
    "en": "Attachment 1 to Testbörse Circular {}\n\n{}\n\nInsertions are underlined, deletions are "
    "crossed out.",
    "de": "Anhang 1 zum Testbörse-Rundschreiben {}\n\n{}\n\nErgänzungen sind unterstrichen, Löschungen sind "
    "durchgestrichen.",
}


def letter(words, number="025/24", day="11.03.2024", language="en"):
    return (
        _HEAD[language].format(number, day) + words.replace("\n", "\n\n").replace("|\n\n|", "|\n|") + "\n\n"
    )


def attachment(number="021/24", language="en", **changes):
    """`changes`: a new value for each figure, or the old and the new one."""
    pairs = {k: v if isinstance(v, tuple) else (OLD[k], v) for k, v in (changes or {"fee": 6}).items()}
    marked = {key: f"<del>{old}</del><ins>{new}</ins>" for key, (old, new) in pairs.items()}
    title, _, *paragraphs = TEXT[language].format(**OLD | marked).split("\n\n")
    sections = ["\n\n".join(pair) for pair in zip(paragraphs[::2], paragraphs[1::2], strict=True)]
    shown = [section for section in sections if "<ins>" in section]
    return "\n\n[...]\n\n".join([_ATTACHMENT[language].format(number, title), *shown, ""])


def circular(words, number="021/24", day="26.02.2024", language="en", **changes):
    return letter(words, number, day, language) + attachment(number, language, **changes)


@cache
def _first_text_added(language):
    """Return a folder that lasts as long as the process, and in it the desk that every test starts with."""
    folder = TemporaryDirectory()
    desk = Desk(folder.name)
    desk.ok("init")
    desk.add(TEXT[language].format(**OLD), "--book", BOOK)
    return folder


class Circulars(Desk):
    def __init__(self, folder, *texts, language="en"):
        super().__init__(folder)
        shutil.copytree(_first_text_added(language).name, folder, dirs_exist_ok=True)
        if texts:
            self.ok("add", *(self.file(f"{at}.txt", text) for at, text in enumerate(texts)), "--no-site")

    def on(self, day, *flags):
        """The figures that differ from the first text, or are not stated: "6", or "6 inferred"."""
        day = day if len(day) > 5 else f"2024-{day}"
        entries = self.ok("params", BOOK, "--on", day, "--json", *flags).json["parameters"]
        figures = [
            e for e in entries if not e.get("is_text") and str(e["value"])[:2] not in ("FR", "DE", "CH")
        ]
        said = [f"{e['value']} {e['status']}".removesuffix(" stated") for e in figures]
        return " ".join(text for text in said if text not in {"12", *map(str, OLD.values())})

    def timeline(self, *days):
        return [self.on(day) for day in days]

    @property
    def alarms(self):
        return [f["code"] for f in self.run("check", "--json").json["findings"] if f["severity"] != "note"]
