"""Every error and warning names a command, and that command settles it."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from lxml import html

from commands import Desk
from fault_desks import with_fault
from faulty import FAULTS, fees
from german import english_in, phrases_of
from rulebook import Workspace
from rulebook.cli.program import program
from rulebook.language.translating import translate_phrase
from rulebook.model.findings.advice import complete_advice
from rulebook.model.findings.finding import Finding, Severity, Source

ONLY_NOTES = {
    "unread-unit",
    "unread-comparator",
    "book-missing",
    "not-a-notice",
    "not-rule-text",
    "stray-mark",
}
BLANK = re.compile(r"[A-Z]+(?:[ _][A-Z]+)*")


def commands_of(finding):
    return [shlex.split(line)[1:] for line in finding["advice"].split("\n") if line.startswith("rulebook ")]


def alarms(desk, *flags):
    return [f for f in desk.run("check", "--json", *flags).json["findings"] if f["severity"] != "note"]


def assert_commands_parse(findings):
    for finding in findings:
        assert commands_of(finding) and not re.search(r"\{\w+\}|DOCUMENT|PATH", finding["advice"]), finding
        for name, *words in commands_of(finding):
            program.get_command(None, name).make_context(name, words)


def run_filled(desk, words, fault):
    """Whether the fault has what the command needs, so that it was run."""
    blanks = {word: fault.blanks.get(word.replace(" ", "_")) for word in words if BLANK.fullmatch(word)}
    if None in blanks.values() or (words == ["build"] and not fault.edit):
        return False
    if "FILE" in blanks:
        blanks["FILE"] = desk.file("new.txt", blanks["FILE"])
    for name in ("book.toml", "rules.py") if words == ["build"] else ():
        if (path := desk.book_file(name)).exists():
            path.write_text(path.read_text("utf-8").replace(*fault.edit), "utf-8")
    desk.ok(*(blanks.get(word, word) for word in words), "--no-site")
    return True


@pytest.fixture(scope="module", params=FAULTS, ids=lambda fault: fault.code)
def faulty(request, tmp_path_factory):
    """A fault and its workspace, which tests only read."""
    return request.param, with_fault(tmp_path_factory.mktemp("faulty"), request.param)


def test_a_fault_is_explained_in_german(faulty):
    fault, desk = faulty
    findings = Workspace(desk.root).check(max_age=30).findings
    assert fault.code in [finding.code for finding in findings]
    for finding in findings:
        assert "de" in translate_phrase(finding.said)
        assert (str(finding.said), "\n".join(map(str, finding.advised))) == (finding.message, finding.advice)
    phrases = [*phrases_of(desk.root), *(each for f in findings for each in (f.said, *f.advised))]
    assert [text for text in map(english_in, phrases) if text] == []


def test_each_command_that_a_finding_names_settles_it(tmp_path, faulty):
    fault, desk = faulty
    flags = ("--max-age", "30") * (fault.code == "out-of-date")
    found = alarms(desk, *flags)
    assert_commands_parse(found)
    finding = next((each for each in found if each["code"] == fault.code), None)
    assert finding, found
    used = []
    for at, words in enumerate(commands_of(finding)):
        copy = Desk(tmp_path, f"copy-{at}")
        shutil.copytree(desk.root, copy.root)
        if run_filled(copy, words, fault):
            used += words
            assert finding["id"] not in [each["id"] for each in alarms(copy, *flags)], words
    assert used and fault.blanks.keys() <= {word.replace(" ", "_") for word in used}


def test_each_code_of_the_manual_has_a_fault_or_is_only_a_note():
    manual = (Path(__file__).parents[2] / "docs" / "findings.md").read_text("utf-8")
    codes = set(re.findall(r"`([a-z-]+)`", " ".join(re.findall(r"(?m)^\| (`[^|]+)", manual))))
    assert codes == {fault.code for fault in FAULTS} | ONLY_NOTES


def test_the_findings_of_the_sample_and_the_shared_cases_name_commands(tmp_path, shared):
    desk = Desk(tmp_path, "sample")
    desk.ok("init", "--sample")
    found = alarms(desk, "--max-age", "0")
    for folder in sorted((shared / "cases").glob("guesses/*/")):
        desk = Desk(tmp_path, folder.name)
        desk.ok("init")
        desk.run("add", *sorted(folder.glob("[0-9]*")), "--no-site")
        found += alarms(desk)
    assert len({finding["code"] for finding in found}) > 5
    assert_commands_parse(found)


def test_the_findings_of_published_documents_name_commands(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.ok(
        "add", *(path for path in (shared / "announcements").iterdir() if path.stem != "README"), "--no-site"
    )
    found = alarms(desk)
    assert {"error", "warning"} == {finding["severity"] for finding in found}
    assert_commands_parse(found)


@pytest.mark.parametrize("text", ["$(echo 5) `echo 6`", 'it\'s "5"; !x \\', "< 5 & {path}", "-5"])
def test_a_shell_hands_on_a_documents_words_as_they_are(require, text):
    require(shutil.which("sh"), "there is no shell")
    source = Source("0123456789ab", f"corpus/{text}")
    advice = "rulebook {path} {candidate}"
    line = complete_advice(Finding("any", Severity.ERROR, "", "", "", source, advice, (text,))).advice
    script = f"rulebook() {{ printf '%s\\n' \"$@\"; }}; {line}"
    assert subprocess.check_output(["sh", "-c", script], text=True).splitlines() == [source.path, text]


def test_a_candidate_cannot_start_a_line_of_its_own():
    finding = Finding("band-gap", Severity.ERROR, "", candidates=("5\nrulebook build",))
    assert complete_advice(finding).advice.splitlines()[1:] == [
        f"rulebook resolve {finding.id} --as 'TRUE TEXT' --reason \"...\""
    ]


def test_every_report_and_the_site_give_the_same_command(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    file = desk.file("fees.txt", fees("Years\tFee\n0 ≤ x ≤ 2\t1\n2 < x ≤ 6\t2\n6 > x\t3"))
    reports = {
        form: desk.ok("add", file, "--dry-run", "--format", form).out for form in ("text", "markdown", "html")
    }
    desk.ok("add", file)
    finding = alarms(desk)[0]
    line = f"rulebook resolve {finding['id']} --as '6 < x' --reason \"...\""
    (page,) = (desk.root / "site" / "build").rglob("findings.html")
    assert line in finding["advice"].split("\n") and f"  {line}\n" in reports["text"]
    assert f"`{line}`" in reports["markdown"]
    assert all(line in html.fromstring(t).text_content() for t in (reports["html"], page.read_text("utf-8")))
