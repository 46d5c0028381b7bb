"""Compiles two small books with one phrase of the tables of words turned off, and prints their figures.

    python tests/support/phrase_switch.py TOPIC WORD

Patterns are built on import, so each phrase needs a process of its own. The audit's cues stay on.
"""

import ast
import json
import re
import sys
import tempfile
from importlib.machinery import SourceFileLoader
from pathlib import Path

LANGUAGE = Path(__file__).parents[2] / "compiler" / "rulebook" / "language"
FOLDERS = ("german", "english")
DAYS = ("2020-06-01", "2021-02-25", "2021-06-01", "2022-03-01", "2022-08-01", "2023-06-01")
# Not an escape, and not the name of a group or a placeholder.
_WORD = re.compile(r"(?:(?<=\\b)|(?<![\\\w<]))(?!(?<=\\)b)[^\W\d_]{3,}(?![\w>])")

ENGLISH = (
    """Fee Regulations for the Testbörse

As of 2 January 2020

§ 1 Fees

(1) The admission fee is EUR 500. It is due within 14 days.

(2) An order costs 0.5 per cent of its value, but at least 2 euros and at most EUR 40.

(3) A block must not exceed EUR 2.5 million. The spread may not be more than 15 basis points.

(4) Quotes are held for twenty-five minutes, pursuant to § 2 Paragraph 1.

§ 2 Sizes

(1) Trading ends at 5:30 p.m. Orders of less than 300 contracts lapse after three exchange days.

(2) The limits are:

| Product | Limit in thousand EUR |
|---|---|
| FUTA | 70 |
| OPTB | 80 |
""",
    """First Amendment Ordinance to the Fee Regulations for the Testbörse

Article 1 Amendment to the Fee Regulations for the Testbörse

The Fee Regulations for the Testbörse are amended as follows:

Insertions are underlined, deletions are crossed out.

§ 1 Fees

(1) The admission fee is EUR ~~500~~ <u>600</u>. It is due within 14 days.

[...]

Article 2 Entry into force

This ordinance enters into force on 1 March 2021.

Teststadt, 10 February 2021
""",
    """Second Amendment Ordinance to the Fee Regulations for the Testbörse

Article 1 Amendment to the Fee Regulations for the Testbörse

The Fee Regulations for the Testbörse are amended as follows:

1. In § 1 (2), the words "EUR 40" are replaced by the words "EUR 45".

2. § 1 (4) is repealed.

Article 2 Entry into force

This ordinance takes effect on 1 July 2022. It expires on 31 December 2022.

Teststadt, 10 February 2022
""",
)
GERMAN = (
    """Börsenordnung für die Probebörse

Stand: 2. Januar 2020

§ 1 Grenzen

(1) Die Sicherheit beträgt 3 Millionen Euro. Sie ist binnen zwei Wochen zu leisten.

(2) Der Abstand beträgt mindestens 1,5 Prozent und höchstens 12 Prozent.

(3) Eine Order darf 900 Stück nicht überschreiten. Der Spread darf nicht mehr als 7 Basispunkte betragen.

§ 2 Zeiten

(1) Der Handel endet um 17:30 Uhr. Die Frist nach § 1 Absatz 2 beträgt fünf Börsentage.

(2) Die Mahngebühr beträgt 25 Euro.

Anlage 1 Größen

| Produkt | Größe in Mio. EUR |
|---|---|
| FUTA | 4 |
| OPTB | 6 |
""",
    """Erste Änderungssatzung zur Börsenordnung für die Probebörse

Artikel 1 Änderung der Börsenordnung für die Probebörse

Die Börsenordnung für die Probebörse wird wie folgt geändert:

1. In § 1 Absatz 2 wird die Angabe „12 Prozent“ durch die Angabe „11 Prozent“ ersetzt.

2. § 2 Absatz 2 wird wie folgt gefasst:

„(2) Die Mahngebühr beträgt 35 Euro.“

3. § 1 Absatz 3 Satz 2 wird aufgehoben.

Artikel 2 Inkrafttreten

(1) Diese Satzung tritt vorbehaltlich des Absatzes 2 am 1. März 2021 in Kraft.

(2) Artikel 1 Nummer 2 tritt am 1. Juli 2022 in Kraft.

Probestadt, den 10. Februar 2021
""",
)


def _strings(tree):
    """Yield the strings of a table's entries. A key, which code looks up, is no phrase."""
    for statement in tree.body:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            nodes = list(ast.walk(statement))
            keys = [key for node in nodes if isinstance(node, ast.Dict) for key in node.keys if key]
            in_keys = {id(node) for key in keys for node in ast.walk(key)}
            for node in nodes:
                if isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in in_keys:
                    yield node


def phrases():
    """Return each (topic, word) of the tables that the documents use."""
    used = set(re.findall(r"[^\W\d_]+", " ".join([*ENGLISH, *GERMAN]).lower()))
    return sorted(
        {
            (path.stem, word)
            for folder in FOLDERS
            for path in (LANGUAGE / folder).glob("*.py")
            if not path.stem.startswith("audit_")
            for node in _strings(ast.parse(path.read_text("utf-8")))
            for word in _WORD.findall(re.sub(r"\s# .*", "", node.value))
            if not (path.stem == "currencies" and word.isupper())  # the unit that a name gives
            if any(each == word.lower() or (len(word) > 3 and word.lower() in each) for each in used)
        }
    )


def turn_off(topic, word):
    """Misspell the word in the topic's tables when they are imported."""
    get_code = SourceFileLoader.get_code
    tables = [f"rulebook.language.{folder}.{topic}" for folder in FOLDERS]

    def altered(loader, name):
        if name not in tables:
            return get_code(loader, name)
        tree = ast.parse(loader.get_source(name))
        for node in _strings(tree):
            node.value = _WORD.sub(lambda found: f"ŋ{word[1:]}" if found[0] == word else found[0], node.value)
        return compile(tree, loader.path, "exec")

    SourceFileLoader.get_code = altered


def compiled_figures(texts):
    """The figures of the first text's book by day, and the findings. Refusal is a finding."""
    import rulebook

    with tempfile.TemporaryDirectory() as folder:
        workspace, books = rulebook.Workspace.init(Path(folder, "desk")), []
        for text in texts:
            Path(folder, "arrived.txt").write_text(text, "utf-8")
            try:
                books += workspace.add(Path(folder, "arrived.txt"), site=False).documents[0].books
            except rulebook.RulebookError:
                return {"figures": {}, "findings": ["refused"]}
        figures = {
            day: [
                [f"{value.number.normalize():f}", value.unit, value.comparator, value.status]
                for value in (entry.value for entry in workspace.params(books[0], on=day).entries)
                if value.number is not None
            ]
            for day in DAYS
        }
        return {"figures": figures, "findings": [finding.code for finding in workspace.check().findings]}


if __name__ == "__main__":
    turn_off(*sys.argv[1:])
    print(json.dumps([compiled_figures(texts) for texts in (ENGLISH, GERMAN)]))
