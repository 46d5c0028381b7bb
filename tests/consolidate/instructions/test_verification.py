"""A parser that misreads a sentence must not get its result past the check."""

import pytest
from msgspec.structs import replace

import amending
from amending import amended
from rulebook.model.documents.instruction import OperationKind

BOOK = "§ 1 Entgelt\nDas Entgelt am Kai beträgt 5 Euro. Es ist sofort fällig."
ENGLISH = "§ 1 Fee\nThe fee at the quay is EUR 5. It is due at once."
BOTH = (
    "In § 1 wird nach dem Wort „Das“ das Wort „tägliche“ eingefügt und werden die Wörter „am Kai“ gestrichen."
)
REPLACES = "In § 1 wird die Angabe „5“ durch die Angabe „6“ ersetzt."


def misread(monkeypatch, book, sentence, mistake, language="de"):
    parse = amending.parse_instructions

    def faulty(*arguments):
        return [replace(each, edits=tuple(mistake(each))) for each in parse(*arguments)]

    monkeypatch.setattr(amending, "parse_instructions", faulty)
    return amended(book, sentence, language)


def quoted(instruction, words):
    start = instruction.printed.text.index(words)
    return instruction.printed.slice(start, start + len(words))


def inserts_what_it_deletes(instruction):
    first, second = instruction.edits
    return [first, replace(second, new=quoted(instruction, second.old))]


@pytest.mark.parametrize(
    ("sentence", "mistake", "cause"),
    [
        (BOTH, lambda i: i.edits[:1], '"am Kai" is to go, and would stay'),
        (BOTH, lambda i: i.edits[1:], '"tägliche" is to be inserted, and would not be there'),
        (BOTH, inserts_what_it_deletes, '"am Kai" is not to be inserted, and would be'),
        (
            REPLACES,
            lambda i: [replace(i.edits[0], new=None)],
            '"6" is to be inserted, and would not be there',
        ),
        (REPLACES, lambda i: [replace(i.edits[0], action=OperationKind.INSERT_WORDS_AFTER)], '"5" is to go'),
        (REPLACES, lambda i: [replace(i.edits[0], old="5 Euro")], "remove words that it does not quote"),
        (
            "§ 1 Satz 2 wird wie folgt gefasst:\n„Es wird gestundet.“",
            lambda i: [replace(i.edits[0], action=OperationKind.REPEAL)],
            'its new text "Es wird gestundet." would not be there',
        ),
    ],
)
def test_a_misread_instruction_changes_nothing_and_leaves_its_place_unresolved(
    monkeypatch, sentence, mistake, cause
):
    result = misread(monkeypatch, BOOK, sentence, mistake)
    (finding,) = result.findings
    assert (result.text, result.unresolved, finding.code) == (BOOK, ["§ 1"], "not-applied")
    assert cause in finding.message


@pytest.mark.parametrize(
    "sentence",
    [
        "In Section 1, “EUR 5” is replaced by “EUR 6” and the words “at the quay” are deleted.",
        "Section 1 is amended by inserting “daily” after “The” and by striking “at the quay”.",
        "In section 1, for “5” substitute “6” and omit “at the quay”.",
    ],
)
def test_english_verbs_are_checked_too(monkeypatch, sentence):
    assert amended(ENGLISH, sentence, "en").findings == []
    (finding,) = misread(monkeypatch, ENGLISH, sentence, lambda i: i.edits[:1], "en").findings
    assert '"at the quay" is to go' in finding.message
