import tomllib

import pytest

from branching import Repository
from commands import FEES, FIRST, FULL_TEXT, Desk, amendment, fee_desk, snapshot

NAME, NEXT = "section_2.para_1.eur_2", "section_2.para_1.eur_3"


def insertion(sentence, **dates):
    return amendment(1, 2, **dates).replace("<del>1</del><ins>2</ins>.", f"500. <ins>{sentence}</ins>")


REMINDER = insertion("A reminder costs EUR 9.")
COPY = insertion("A certified copy costs EUR 4.", effective="1 April 2021", ordinal="Second")


def figures(desk):
    listed = desk.ok("params", FEES, "--on", "2022-01-03", "--json").json["parameters"]
    return {entry["name"]: entry["value"] for entry in listed}


def two_branches(desk, ours, theirs, style="merge"):
    repository = Repository(desk.root, style)
    repository.branch("a", lambda: desk.add(ours))
    repository.branch("b", lambda: desk.add(theirs))
    return repository


def test_documents_of_one_day_from_two_branches_are_both_kept(tmp_path):
    desk = fee_desk(tmp_path)
    order = amendment(2, 3, ordinal="Second").replace("(1) The admission fee", "(2) The fee for each order")
    assert two_branches(desk, FIRST, order).join("a", "b") == []
    assert desk.values("2021-03-01")[:2] == ["600", "3"]
    assert desk.ok("build", "--no-site", "--json").json["gone"] == []
    assert "could be" in desk.refused("withdraw", "2021-03-01.en.txt", "--reason", "Wrong")


def test_a_file_in_which_git_has_mixed_two_documents_stops_add_and_build(tmp_path):
    desk = fee_desk(tmp_path)
    repository, file = Repository(desk.root), desk.book_file("2021-03-01.en.txt")
    repository.branch("a", lambda: file.write_text(FIRST, "utf-8"))
    repository.branch("b", lambda: file.write_text(amendment(500, 700), "utf-8"))
    assert repository.join("a", "b") == [f"corpus/{FEES}/{file.name}"]
    assert f"{file.name}: line 9 is a marker of a merge conflict" in desk.refused("build")
    moved = file.rename(desk.inbox / "mixed.txt")
    assert "mixed.txt: line 9 is a marker" in desk.refused("add", moved)


@pytest.mark.parametrize("how", ["merge", "rebase"])
def test_the_older_figure_keeps_a_name_whichever_way_the_branches_are_joined(tmp_path, how):
    desk = fee_desk(tmp_path)
    repository, results = two_branches(desk, REMINDER, COPY), []
    for sides in ("ab", "ba"):
        assert repository.join(*sides, how) == []
        asked = figures(desk)
        assert (asked[NAME], asked[NEXT]) == ("9", "4")
        (moved,) = desk.ok("build", "--no-site", "--json").json["moved"]
        assert all(name in moved["message"] for name in (NAME, NEXT, "2021-04-01"))
        assert figures(desk) == asked
        desk.ok("build", "--check")
        results.append([snapshot(desk.root / folder) for folder in ("corpus", "generated")])
    assert results[0] == results[1]


def test_the_warning_about_a_moved_name_lasts_until_it_is_accepted(tmp_path):
    desk = fee_desk(tmp_path)
    repository = two_branches(desk, REMINDER, COPY)
    repository.join("a", "b")
    assert NEXT in desk.ok("build", "--no-site").out
    repository.commit()
    clone = Desk(tmp_path, "clone")
    repository.git("clone", ".", clone.root)
    (finding,) = clone.findings("name-moved")
    assert finding["severity"] == "warning"
    clone.ok("resolve", finding["id"], "--reason", "Our code is mended")
    assert NEXT not in clone.ok("build", "--no-site").out
    assert (clone.findings("name-moved"), figures(clone)[NEXT]) == ([], "4")


@pytest.mark.parametrize("style", ["merge", "diff3"])
def test_a_lock_with_conflict_markers_is_mended_too(tmp_path, style):
    desk = fee_desk(tmp_path)
    (desk.root / ".gitattributes").unlink()
    assert two_branches(desk, REMINDER, COPY, style).join("a", "b") == [f"corpus/{FEES}/book.lock"]
    assert NEXT in desk.ok("build", "--no-site").out
    assert len(tomllib.loads(desk.book_file("book.lock").read_text("utf-8"))["documents"]) == 3


@pytest.mark.parametrize("style", ["merge", "diff3"])
def test_two_branches_may_create_the_same_book(tmp_path, style):
    desk = Desk(tmp_path)
    desk.ok("init")
    repository = Repository(desk.root, style)
    later = (
        FULL_TEXT.replace("2020", "2021").replace("EUR 500", "EUR 550").replace("for the Test", "of the Test")
    )
    repository.branch("a", lambda: desk.add(FULL_TEXT, "--book", FEES))
    repository.branch("b", lambda: desk.add(later, "--book", FEES))
    assert repository.join("a", "b") == []
    built = desk.ok("build", "--no-site", "--json").json
    assert (built["errors"], built["warnings"]) == (0, 0)
    assert [desk.values(day)[0] for day in ("2020-06-01", "2021-06-01")] == ["500", "550"]
    stored = tomllib.loads(desk.book_file().read_text("utf-8"))
    assert (len(stored["titles"]), len(stored["filings"])) == (2, 2)


@pytest.mark.parametrize(
    "disturb",
    [
        lambda text, line: text + line,
        lambda text, line: text + text,
        lambda text, line: "format = 1\n" + text,
        lambda text, line: line + text,
        lambda text, line: text + line.replace("origin = ", "origin = 1"),
        lambda text, line: text + line.replace("}", ", alias = true}"),
    ],
    ids=["line", "all", "format", "misplaced", "stale-anchor", "alias"],
)
def test_what_a_merge_doubles_in_a_lock_goes_without_a_word(tmp_path, disturb):
    desk = fee_desk(tmp_path, REMINDER)
    lock, before = desk.book_file("book.lock"), figures(desk)
    text = lock.read_text("utf-8")
    lock.write_text(disturb(text, next(line for line in text.splitlines(True) if NAME in line)), "utf-8")
    assert figures(desk) == before
    assert desk.ok("build", "--no-site", "--json").json["warnings"] == 0
    assert tomllib.loads(lock.read_text("utf-8"))["names"].keys() == tomllib.loads(text)["names"].keys()


def test_a_figure_with_a_name_from_each_branch_answers_to_both(tmp_path):
    desk = fee_desk(tmp_path, REMINDER)
    lock = desk.book_file("book.lock")
    text = lock.read_text("utf-8")
    line = next(line for line in text.splitlines(True) if NAME in line)
    lock.write_text(text + line.replace(NAME, NEXT), "utf-8")
    assert desk.ok("build", "--no-site", "--json").json["warnings"] == 0
    assert desk.values("2022-01-03", NAME) == desk.values("2022-01-03", NEXT) == ["9"]


def test_a_line_that_no_build_wrote_is_refused_with_its_number(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file("book.lock").write_text("[names]\n[names]\nfee = {document = 3}\n")
    assert "book.lock:3: " in desk.refused("build")


def test_figures_that_two_branches_add_by_corrections_get_a_name_each(tmp_path):
    desk = fee_desk(tmp_path)
    repository = Repository(desk.root)

    def correct(old, new):
        desk.ok("correct", "2020-01-02.en.txt", old, new, "--reason", "A line was missed")

    repository.branch("a", lambda: correct("(1) The", "(1) A reminder costs EUR 9. The"))
    repository.branch("b", lambda: correct("500.", "500. A copy costs EUR 4."))
    assert repository.join("a", "b") == []
    assert len(desk.ok("build", "--no-site", "--json").json["moved"]) == 1
    found = figures(desk)
    assert (found["section_2.para_1.eur"], {found[NAME], found[NEXT]}) == ("500", {"4", "9"})
