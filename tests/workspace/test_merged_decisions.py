"""Each case is a book of its own in one repository, so that one merge does them all."""

import random
import tomllib
from datetime import date
from itertools import product

import pytest

from branching import Repository
from commands import FEES, FULL_TEXT, Desk, fee_desk
from rulebook.model import settings as made
from rulebook.model.settings import BookSettings, Filing
from rulebook.workspace.toml_files.book_edits import (
    append_decision,
    mend_book_file,
    new_book_file,
    set_filings,
)
from rulebook.workspace.toml_files.book_file import read_book_file
from rulebook.workspace.toml_files.decision_kinds import DECISIONS

DAY, DOCUMENT = date(2024, 5, 6), "0123456789ab"
RECORDS = {
    "resolutions": (made.Resolution, {"finding": "1a2b3c4d", "code": "draft"}),
    "overrides": (made.Override, {"name": "fee", "value": "1", "first_day": DAY, "key": {"product": "FUTA"}}),
    "continuations": (made.Continuation, {"name": "fee", "first_day": DAY, "to": made.Pointer("§ 2")}),
    "withdrawals": (made.Withdrawal, {"document": DOCUMENT}),
    "reviews": (made.Review, {"rule": "cap", "wordings": ("en:1",)}),
    "confirmations": (made.Decision, {}),
    "corrections": (made.Correction, {"document": DOCUMENT, "old": "1", "new": "2", "number": 3}),
    "redatings": (made.Redating, {"document": DOCUMENT, "effective": DAY}),
    "approvals": (made.Approval, {"document": DOCUMENT, "reading": "abcd"}),
}
KINDS = (*DECISIONS, "filings")
OF_THE_RELEASE = (
    'format = 1\ntitles = ["Fee Regulations for the Testbörse"]\n\n'
    "# Decisions, one a line, so that they merge in git.\n"
    "resolutions = [\n]\noverrides = [\n]\nwithdrawals = [\n]\nreviews = [\n]\nconfirmations = [\n]\n"
)
FILES = {
    "new": new_book_file(BookSettings("a/b", titles=("Fees",))),
    "release": OF_THE_RELEASE.encode(),
    "by-hand": b'# Ours\ntitles = [\n"Fees",\n]\nreviews = []\n[names]\nfee = { provision = "2" }  # why\n',
    "tables": b'format = 1\r\n[[confirmations]]\r\nby = "desk-c"  # why\r\non = 2020-01-01\r\n',
}


def decided(data, kinds, by):
    for number, kind in enumerate(kinds):
        if kind == "filings":
            data = set_filings(data, {f"{by[-1]}{number:011}": Filing(pinned=True)})
        else:
            record, fields = RECORDS[kind]
            data = append_decision(data, kind, record(by=by, on=DAY, reason=f"No. {number} }} # [", **fields))
    return data


def entries(data):
    settings = read_book_file("a/b", "corpus/a/b", data, None).settings
    rows = [(kind, repr(each)) for kind in DECISIONS for each in getattr(settings, kind)]
    return sorted(
        [*rows, *(("filings", key) for key in settings.filings), *(("names", n) for n in settings.names)]
    )


def merged(folder, cases, how="merge", style="merge"):
    """Of each case, the base and the two sides; None for a file that is not there."""
    desk = Desk(folder)
    desk.ok("init")
    paths = [desk.book_file(book=f"a/b{number}") for number in range(len(cases))]

    def write(side):
        for path, case in zip(paths, cases, strict=True):
            path.parent.mkdir(parents=True, exist_ok=True)
            if case[side] is not None:
                path.write_bytes(case[side])

    write(0)
    repository = Repository(desk.root, style)
    repository.branch("a", lambda: write(1))
    repository.branch("b", lambda: write(2))
    assert repository.join("a", "b", how) == []
    return [path.read_bytes() for path in paths]


def assert_whole(case, result):
    base, ours, theirs = (entries(data or b"") for data in case)
    assert entries(result) == sorted(ours + [each for each in theirs if each not in base]), result.decode()
    tidy = mend_book_file(result)
    assert (entries(tidy), mend_book_file(tidy)) == (entries(result), tidy)
    assert tomllib.loads(tidy.decode())
    assert {line for line in result.splitlines() if b"#" in line} <= set(tidy.splitlines())


@pytest.mark.parametrize(("name", "kind"), list(product(FILES, DECISIONS)))
def test_a_decision_adds_one_line_to_any_file(name, kind):
    before = FILES[name]
    for by in ("desk-a", "desk-b"):
        after = decided(before, [kind], by)
        assert [line for line in after.splitlines() if by.encode() not in line] == before.splitlines()
        assert len(after.splitlines()) == len(before.splitlines()) + 1
        before = after


@pytest.mark.slow
@pytest.mark.parametrize("how", ["merge", "rebase"])
def test_each_pair_of_decisions_merges_to_valid_toml(tmp_path, how):
    cases = [
        (base, decided(base, [ours], "desk-a"), decided(base, [theirs], "desk-b"))
        for base, ours, theirs in product(FILES.values(), KINDS, KINDS)
    ]
    for case, result in zip(cases, merged(tmp_path, cases, how), strict=True):
        assert tomllib.loads(result.decode())
        assert_whole(case, result)


@pytest.mark.slow
@pytest.mark.parametrize("style", ["merge", "diff3"])
def test_many_decisions_on_each_side_all_survive(tmp_path, style):
    chance = random.Random(1)
    cases = []
    for file in [*FILES.values()] * 15:
        base = decided(file, chance.choices(KINDS, k=chance.randrange(4)), "desk-c")
        cases.append((base, *(decided(base, chance.choices(KINDS, k=6), by) for by in ("desk-a", "desk-b"))))
    created = (
        [decided(FILES[n], chance.choices(KINDS, k=4), f"desk-{d}") for n, d in zip(pair, "ab", strict=True)]
        for pair in product(("new", "release"), repeat=2)
        for _ in range(5)
    )
    cases += [(None, *sides) for sides in created]
    for case, result in zip(cases, merged(tmp_path, cases, style=style), strict=True):
        assert_whole(case, result)
        if style == "merge" and (case[0] or b"").startswith(FILES["new"][:30]):
            assert mend_book_file(result) == result


def test_a_filing_that_lands_under_the_other_sides_names_is_a_filing(tmp_path):
    base = decided(FILES["new"], ["filings"], "desk-c")
    case = base, base + b'\n[names]\nfee = { provision = "2" }\n', decided(base, ["filings"], "desk-b")
    assert_whole(case, *merged(tmp_path, [case]))


def test_the_later_of_two_decisions_of_one_day_stays_the_later():
    data = FILES["by-hand"]
    for by in ("desk-b", "desk-a", "desk-b"):
        data = decided(data, ["confirmations"], by)
    confirmations = read_book_file("a/b", "corpus/a/b", data, None).settings.confirmations
    assert [each.by for each in confirmations] == ["desk-b", "desk-a", "desk-b"]


def test_a_build_puts_a_merged_file_in_order_and_questions_work_before_it(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file().write_text(OF_THE_RELEASE, "utf-8")
    repository = Repository(desk.root)

    def work(name, value):
        desk.ok("override", FEES, name, value, "--from", "2024-01-02", "--reason", "Relief", "--by", "desk-a")
        desk.ok("confirm", FEES, "--by", name)
        desk.ok(
            "withdraw",
            desk.add(FULL_TEXT.replace("2020", f"203{value}"), "--json").json["documents"][0]["id"],
            "--reason",
            "Wrong",
        )

    repository.branch("a", lambda: work("section_2.para_1.eur", "7"))
    repository.branch("b", lambda: work("section_2.para_2.eur", "8"))
    assert repository.join("a", "b") == []
    with pytest.raises(tomllib.TOMLDecodeError):
        tomllib.loads(desk.book_file().read_text("utf-8"))
    assert desk.values("2024-01-02")[:2] == ["7", "8"]
    assert f"corpus/{FEES}/book.toml" in desk.run("build", "--check").out
    desk.ok("build", "--no-site")
    stored = tomllib.loads(desk.book_file().read_text("utf-8"))
    assert [len(stored[kind]) for kind in ("overrides", "withdrawals", "confirmations")] == [2, 2, 2]
    desk.ok("build", "--check")


@pytest.mark.parametrize(("note", "stays"), [("", False), ("# Ask compliance first.\n", True)])
def test_a_book_of_the_release_goes_with_its_last_document_unless_it_was_edited(tmp_path, note, stays):
    desk = fee_desk(tmp_path)
    filings = desk.book_file().read_text("utf-8").partition("[filings]")
    desk.book_file().write_text(f"{OF_THE_RELEASE}{note}\n{''.join(filings[1:])}", "utf-8")
    desk.add(FULL_TEXT, "--book", "other/fees")
    assert desk.book_file().exists() is stays
