"""Random changes to random rulebooks, each written once as a redline and once as instructions."""

from random import Random

import pytest

from amending import lines_of
from drafting import consolidated, day, full_text, ordinance
from rulebook.model.address import format_address
from rulebook.model.provisions.tree import walk

PHRASES = {
    "de": {
        "sentence": "Das Entgelt {} beträgt {} Euro.",
        "section": "§ {} wird wie folgt geändert:",
        "figure": "In Absatz {} Satz {} wird die Angabe „{}“ durch die Angabe „{}“ ersetzt.",
        "drop sentence": "Absatz {} Satz {} wird aufgehoben.",
        "add sentence": "Dem Absatz {} wird folgender Satz angefügt:\n„{}“",
        "recast": "Absatz {0} wird wie folgt gefasst:\n„({0}) {1}“",
        "insert": "Nach Absatz {0} wird folgender Absatz {1} eingefügt:\n„({1}) {2}“",
        "repeal": "Absatz {} wird aufgehoben.",
        "renumber": "Der bisherige Absatz {} wird Absatz {}.",
    },
    "en": {
        "sentence": "The fee {} is EUR {} each.",
        "section": "Section {} is amended as follows:",
        "figure": "In paragraph {} sentence {}, the figure “{}” is replaced by “{}”.",
        "drop sentence": "Paragraph {} sentence {} is deleted.",
        "add sentence": "In paragraph {}, the following sentence is added:\n“{}”",
        "recast": "Paragraph {0} shall read as follows:\n“({0}) {1}”",
        "insert": "After paragraph {0}, the following paragraph {1} is inserted:\n“({1}) {2}”",
        "repeal": "Paragraph {} is repealed.",
        "renumber": "The former paragraph {} becomes paragraph {}.",
    },
}


class History:
    def __init__(self, seed, language):
        self.random, self.say = Random(seed), PHRASES[language]
        self.before, self.redline, self.instructions = [], [], []
        for number in range(1, 4):
            self._section(number)

    def _sentence(self):
        name = "".join(self.random.choices("bcdfgklmnprstw", k=6)).capitalize()
        figure = self.random.randint(1, 12)  # few, so that other sentences have the same
        return self.say["sentence"].format(name, figure), figure

    def _section(self, number):
        self.before.append(f"§ {number} Tarif")
        self.redline.append(f"§ {number} Tarif")
        paragraphs = [
            [self._sentence() for _ in range(self.random.randint(2, 3))]
            for _ in range(self.random.randint(2, 4))
        ]
        texts = [" ".join(text for text, _ in sentences) for sentences in paragraphs]
        self.before += [f"({old}) {text}" for old, text in enumerate(texts, 1)]
        pivot, shift = self.random.randint(1, len(paragraphs) - 1), self.random.choice((-1, 0, 1))
        commands = []
        for old, sentences in enumerate(paragraphs, 1):
            if old == pivot and shift < 0:
                commands.append(self.say["repeal"].format(old))
                self.redline.append(f"<del>({old}) {texts[old - 1]}</del>")
            elif old > pivot and shift:
                commands.append(self.say["renumber"].format(old, old + shift))
                self.redline.append(f"(<del>{old}</del><ins>{old + shift}</ins>) {texts[old - 1]}")
            else:
                command, marked = self._change(old, sentences)
                commands.append(command)
                self.redline.append(f"({old}) {marked}")
            if old == pivot and shift > 0:
                text = self._sentence()[0]
                commands.append(self.say["insert"].format(old, old + 1, text))
                self.redline.append(f"<ins>({old + 1}) {text}</ins>")
        self.instructions.append(f"{number}. {self.say['section'].format(number)}")
        self.instructions += [f"{'abcdef'[index]}) {command}" for index, command in enumerate(commands)]

    def _change(self, paragraph, sentences):
        kind = self.random.choice(("figure", "drop sentence", "add sentence", "recast"))
        texts, new = [text for text, _ in sentences], self._sentence()[0]
        index = self.random.randrange(len(texts))
        if kind == "figure":
            old = sentences[index][1]
            texts[index] = texts[index].replace(str(old), f"<del>{old}</del><ins>{old + 20}</ins>")
            return self.say[kind].format(paragraph, index + 1, old, old + 20), " ".join(texts)
        if kind == "drop sentence":
            texts[index] = f"<del>{texts[index]}</del>"
            return self.say[kind].format(paragraph, index + 1), " ".join(texts)
        old_side = " ".join(texts) if kind == "add sentence" else f"<del>{' '.join(texts)}</del>"
        return self.say[kind].format(paragraph, new), f"{old_side} <ins>{new}</ins>"


def outcome(history, amendment, language):
    """The new text, and for each provision its status and where it stood before."""
    book, findings = consolidated(full_text("\n".join(history.before), language=language), amendment)
    assert [finding.message for finding in findings if finding.severity != "note"] == []
    old, new = (book.on(day(on)).root for on in ("2021-02-28", "2021-03-01"))
    stood = {node.id: format_address(address) for address, node in walk(old)}
    assert lines_of(new, language) != lines_of(old, language)
    return lines_of(new, language), [
        (node.wordings[language].status, stood.get(node.id)) for _, node in walk(new)
    ]


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("seed", range(25))
def test_a_redline_and_the_same_change_as_instructions_agree(seed, language):
    history = History(seed, language)
    redline = ordinance("\n".join(history.redline), language=language, legend="marked")
    instructions = ordinance("\n".join(history.instructions), language=language, legend=False)
    assert outcome(history, instructions, language) == outcome(history, redline, language)
