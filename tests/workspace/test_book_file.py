import tomllib
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulebook.model.books.lock import Anchor, Lock
from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Decision, Filing, Override, Pointer
from rulebook.workspace.toml_files.book_edits import append_decision, new_book_file, set_filings
from rulebook.workspace.toml_files.book_file import apply_preset, read_book_file
from rulebook.workspace.toml_files.lock_file import format_lock, read_lock

CONFIRMED = Decision(by="desk-a", on=date(2024, 5, 6))


def read(text, rules=None):
    return read_book_file("a/b", "corpus/a/b", text if isinstance(text, bytes) else text.encode(), rules)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('format = 1\ntitles = ["open\n', 2, "not TOML"),
        ('format = 1\n# titels = []\ntitels = ["x"]\n', 3, "unknown key `titels`"),
        ('format = 1\n\nbinding = "fr"\n', 3, "binding"),
        ("[filings]\nab = {pinned = true}\nab = {}\n", 3, "twice"),
        ('id = "c/d"\n', 1, "unknown key `id`"),
        ("\nformat = 2\nnovelty = true\n", 2, "upgrade"),
        ('format = "1"\n', 1, "whole number"),
        ('[names]\n"a.b" = { provision = "§ 1" }\n"a.c" = { provision = "§ 1", value = 3 }\n', 3, "`value`"),
        ('[names]\n"a b" = { provision = "§ 1" }\n', 2, "no name"),
        ("[filings.0123456789ab]\nuntil = 2020-01-01\n[filings.0123456789ac]\n\nuntil = 3\n", 5, "until"),
        ("[filings]\nabc = { pinned = true }\n", 2, "12 hex digits"),
        ('confirmations = [\n{ by = "a", on = 2020-01-01 },\n{ by = "b" },\n]\n', 3, "`on`"),
        ('[[confirmations]]\nby = "a"\non = 2020-01-01\n[[confirmations]]\nby = "b"\non = "x"\n', 6, "date"),
        (
            'overrides = [\n{by="a", on=2020-01-01, name="x", value="NaN", first_day=2020-01-01}]',
            2,
            "decimal",
        ),
        ('review.a1 = {by="a", on=2020-01-01, rule="r", wordings=[]}\nreview.b2 = {by="a"}\n', 2, "`on`"),
        ('reviews = [\n]\nreviews = [\n]\nbinding = "de"\nbinding = "en"\n', 6, "twice"),
        ('withdrawals = [\n{by = "a", on = 2020-01-01},\n]\n', 2, "`document`"),
        ("format = 1\n<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> other\n", 2, "merge conflict"),
        (b'format = 1\ntitles = ["B\xf6rse"]\n', 2, "UTF-8"),
    ],
)
def test_a_mistake_names_the_file_and_the_line(text, line, cause):
    with pytest.raises(RulebookError) as raised:
        read(text)
    assert str(raised.value).startswith(f"corpus/a/b/book.toml:{line}: ")
    assert cause in str(raised.value)


def test_a_decision_is_one_new_line():
    before = new_book_file(BookSettings("a/b", titles=("Fees",)))
    after = append_decision(before, "confirmations", CONFIRMED)
    added = [line for line in after.splitlines() if line not in before.splitlines()]
    assert [line.strip() for line in added] == [b'{by = "desk-a", on = 2024-05-06},']
    assert len(after.splitlines()) == len(before.splitlines()) + 1


@pytest.mark.parametrize(
    "text",
    [
        '# mine\n[names]\nfee = { provision = "§ 1" }  # why\n',
        '# mine\r\n[[confirmations]]\r\nby = "b"  # why\r\non = 2020-01-01\r\n',
        '# mine\nconfirmations = [{ by = "b", on = 2020-01-01 }]  # why',
        "# mine\n[filings.0123456789ac]\npinned = true  # why\n",
        "# mine\nfilings = { 0123456789ac = { pinned = true } }  # why\n",
    ],
)
def test_edits_keep_comments_in_a_file_written_by_hand(text):
    edited = append_decision(text.encode(), "confirmations", CONFIRMED)
    edited = set_filings(edited, {"0123456789ab": Filing(effective=date(2020, 2, 3))})
    settings = read(edited).settings
    assert settings.confirmations == (*read(text).settings.confirmations, CONFIRMED)
    assert settings.filings == read(text).settings.filings | {
        "0123456789ab": Filing(effective=date(2020, 2, 3))
    }
    assert b"# mine" in edited
    assert b"# why" in edited
    assert edited.count(b"\r\n") in (0, edited.count(b"\n"))


@given(st.text(), st.text())
def test_any_text_survives_in_a_decision(reason, key):
    day = date(2024, 5, 6)
    decision = Override(by="a", on=day, reason=reason, name="x", value="1", first_day=day, key={key: reason})
    edited = append_decision(new_book_file(BookSettings("a/b")), "overrides", decision)
    assert read(edited).settings.overrides == (decision,)


def test_decisions_are_taken_in_order_of_time_however_a_merge_left_them():
    settings = read('confirmations = [{ by = "b", on = 2021-01-01 }, { by = "a", on = 2020-01-01 }]').settings
    assert [decision.by for decision in settings.confirmations] == ["a", "b"]


def test_a_preset_lies_under_what_the_user_gave():
    names = {"fee": Pointer("§ 1"), "limit": Pointer("§ 2")}
    preset = BookSettings("x/y", titles=("Theirs",), binding="en", names=names, rules="theirs")
    merged = apply_preset(read('titles = ["Mine"]\nnames.fee = { provision = "§ 9" }'), preset)
    assert (merged.id, merged.titles, merged.binding, merged.rules) == (
        "a/b",
        ("Mine", "Theirs"),
        "en",
        "theirs",
    )
    assert merged.names == {"fee": Pointer("§ 9"), "limit": Pointer("§ 2", optional=True)}
    overruled = apply_preset(read('binding = "de"', rules=b""), preset)
    assert (overruled.binding, overruled.rules) == ("de", "")


def test_the_lock_has_a_line_for_each_name():
    lock = Lock(names={"a.b": Anchor("0123456789ab", "§ 1", keys=("x",)), "c": Anchor("0123456789ab", "§ 2")})
    text = format_lock(lock)
    assert read_lock("book.lock", text) == lock
    assert tomllib.loads(text.decode())["format"] == 2
    assert sum(b"0123456789ab" in line for line in text.splitlines()) == 2
