"""A command fails after it has changed the corpus."""

import os
import signal

import pytest

import rulebook
from commands import FEES, FIRST, SECOND, fee_desk
from processes import held

pytestmark = pytest.mark.slow

PACKAGE = r"open \S*generated\.rulebook-partial/"
MISFIT = FIRST.replace("<del>500", "<del>450")  # it brings a finding
REPORT = "provisions", "parameters", "notices", "findings"


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def break_site(desk):
    (desk.root / "site/build").mkdir()
    (desk.root / "site/mkdocs.yml").write_text("site_name: [")


def test_an_add_whose_site_fails_prints_its_report_and_so_does_each_retry(desk):
    arrival = desk.file("a.txt", MISFIT)
    expected = desk.ok("add", arrival, "--dry-run", "--json").json
    assert expected["parameters"] and expected["findings"]
    break_site(desk)
    answers = [desk.run("add", arrival, "--json", *flags) for flags in ([], [], ["--no-site"])]
    assert [answer.code for answer in answers] == [2, 2, 0]
    assert all(words in answers[0].err for words in ("mkdocs.yml", "is filed", "package is up to date"))
    assert [answer.json["changed"] for answer in answers] == [True, False, False]
    assert [answer.json["documents"][0]["is_new"] for answer in answers] == [True, False, False]
    assert all(answer.json[key] == expected[key] for answer in answers for key in REPORT)


def test_an_interrupted_add_prints_its_report_and_says_that_the_package_is_old(desk, require):
    require(os.name == "posix", "signals")
    command = held(desk, PACKAGE, "add", desk.file("a.txt", FIRST))
    command.process.send_signal(signal.SIGINT)
    answer = command.finish()
    assert answer.code == 130
    assert all(words in answer.out for words in ("is filed as", "500", "600"))
    assert "package is not up to date" in answer.err


@pytest.mark.parametrize("moment", [PACKAGE, r"os\.(link|rename) \S+ \S*/202[12]-"])
def test_the_retry_of_a_killed_add_reports_all_its_documents(desk, moment):
    arrivals = desk.file("a.txt", FIRST), desk.file("b.txt", SECOND)
    expected = desk.ok("add", *arrivals, "--dry-run").out.partition("\n\n")[2]
    command = held(desk, moment, "add", *arrivals, "--no-site", times=2)
    command.release()
    assert command.wait() == "held"
    command.process.kill()
    command.finish()
    assert "750" in expected
    assert expected in desk.ok("add", *arrivals, "--no-site").out


def test_a_report_given_again_has_the_findings_that_the_document_causes_elsewhere(desk):
    rule = '@rule("§ 2 (1)", written_for="2020-01-02")\ndef fee(p):\n    return p.section_2.para_1.eur\n'
    desk.book_file("rules.py").write_text(f"from ... import rule\n\n{rule}", "utf-8")
    reworded = FIRST.replace("The admission", "The <ins>yearly </ins>admission")
    break_site(desk)
    first = desk.run("add", desk.file("a.txt", reworded), "--json").json["findings"]
    desk.ok("build", "--no-site")
    assert first and desk.add(reworded, "--json").json["findings"] == first


def test_a_document_whose_add_has_finished_is_not_reported_again(desk):
    desk.add(MISFIT)
    again = desk.add(MISFIT, "--json").json
    assert not any(again[key] for key in REPORT)
    assert "§ 2" not in desk.add(MISFIT).out


def test_a_decision_whose_build_fails_says_that_it_is_recorded(desk):
    break_site(desk)
    answer = desk.run("confirm", FEES, "--by", "desk-a")
    assert answer.code == 2
    assert f"Recorded in corpus/{FEES}/book.toml" in answer.out
    with pytest.raises(rulebook.RulebookError, match="The decision is recorded") as caught:
        rulebook.Workspace(desk.root).confirm(FEES, by="desk-b")
    assert caught.value.answer.files == (f"corpus/{FEES}/book.toml",)
