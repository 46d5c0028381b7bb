"""Takes stock of a wording's figures, tables and stray numbers, once for each wording."""

from bisect import bisect_right
from collections.abc import Mapping

from rulebook.audit.figures import audit_inventory
from rulebook.language.figures import Scan
from rulebook.language.sentences import split_sentences
from rulebook.model.caveat import Caveat
from rulebook.model.document import Document
from rulebook.model.figure import Figure
from rulebook.model.finding import Severity
from rulebook.model.inventory import Entry, Inventory, Item, PassageFinding, Place, damage_over, origin_of
from rulebook.model.parameter import Shape
from rulebook.model.provision import Wording
from rulebook.model.status import LANGUAGES, Language
from rulebook.model.text import Grid, Passage
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.place_keys import PlaceKeys
from rulebook.parameters.scanning import Scanner
from rulebook.parameters.tables.columns import Captions
from rulebook.parameters.tables.reading import read_table


class Inventories:
    def __init__(self, documents: Mapping[str, Document], decisions: Decisions) -> None:
        self.places = PlaceKeys(documents)
        self.scanners = {
            language: Scanner(documents, language, self.places, decisions) for language in LANGUAGES
        }
        self._taken: dict[int, Inventory] = {}  # each holds its wording, so the id stays

    def of(self, wording: Wording, language: Language) -> Inventory:
        if id(wording) not in self._taken:
            self._taken[id(wording)] = _take(wording, self.scanners[language])
        return self._taken[id(wording)]


def _take(wording: Wording, scanner: Scanner) -> Inventory:
    inventory = Inventory(wording, scanner.language)
    if wording.heading:
        in_heading = [f for f in scanner.scan(wording.heading).figures if f.unit and not f.in_words]
        _note(inventory, Place(-1), wording.heading, tuple((f.start, f.end) for f in in_heading))
    lead_in, tables = "", 0
    for index, part in enumerate(wording.parts):
        if isinstance(part, Passage):
            lead_in = part.text[-160:]
            _add_prose(inventory, Place(index), part, scanner.scan(part))
        elif isinstance(part, Grid):
            tables += 1
            after = next((p.text for p in wording.parts[index + 1 : index + 2] if isinstance(p, Passage)), "")
            captions = Captions(lead_in, after, wording.heading.text if wording.heading else "")
            table, lead_in = read_table(part, index, tables, captions, scanner), ""
            inventory.items += table.items
            inventory.findings += table.findings
            inventory.figures += [(index, passage, figures) for passage, figures in table.figures]
            inventory.keys += table.keys
            for place, passage, scan in table.prose:
                _add_prose(inventory, place, passage, scan)
    _audit(inventory, scanner)
    return inventory


def _audit(inventory: Inventory, scanner: Scanner) -> None:
    for finding, ground, entries in audit_inventory(inventory):
        inventory.findings.append(finding)
        key = scanner.keys(finding.passage, finding.span)[0] if entries else ""
        is_accepted = finding.severity is not Severity.ERROR and scanner.decisions.is_accepted(
            finding.code, key
        )
        for entry in entries:
            if ground is None and entry.figure:
                entry.figure = entry.figure._replace(comparator=None, is_compared=False)
            elif ground and not is_accepted:
                entry.caveats += (Caveat(ground, key, finding.message.rstrip(".")),)


def _add_prose(inventory: Inventory, place: Place, passage: Passage, scan: Scan) -> None:
    sentences = split_sentences(passage.text, inventory.language) if scan.figures else []
    if scan.figures:
        inventory.figures.append((place.part, passage, scan.figures))
    for figure in scan.figures:
        start, end = _sentence_of(figure, sentences)
        sentence = passage.text[start:end]
        entry = Entry(place, passage, figure, sentence, -start)
        origin = origin_of(passage, figure.digits[0])
        inventory.items.append(Item(Shape.FIGURE, figure.unit or "", origin, [entry], sentence))
    _note(inventory, place, passage, scan.strays)


def _sentence_of(figure: Figure, sentences: list[tuple[int, int]]) -> tuple[int, int]:
    first, last = (
        bisect_right(sentences, at, key=lambda span: span[0]) - 1 for at in (figure.start, figure.end - 1)
    )
    return sentences[max(first, 0)][0], sentences[last][1]


def _note(inventory: Inventory, place: Place, passage: Passage, spans: tuple[tuple[int, int], ...]) -> None:
    for start, end in spans:
        if damage_over(passage, start, end):
            continue
        message = f"“{passage.text[start:end]}” was not taken as a figure, so no parameter holds it."
        advice = "If a rule turns on this number, read it in the text."
        inventory.findings.append(
            PassageFinding("unread-number", Severity.NOTE, message, advice, place, passage, (start, end))
        )
