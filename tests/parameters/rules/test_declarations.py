import pytest

from rulebook.model.settings import BookSettings
from rulebook.parameters.rules.declarations import read_declarations

SOUND = '@rule("§ 1", written_for="2020-01-01")\ndef fee(p):\n    return {}\n'


def read(text):
    return read_declarations(BookSettings("demo/fees", rules=text), {"fees"})[1:]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("x = 0\ndef fee(p:\n", 2, "syntax error"),
        ("\n\nreturn 0\n", 3, "syntax error"),
        ("\n@rule\ndef fee(p): ...", 2, "names no provision"),
        ('@rule("§ 1")\ndef fee(p): ...', 1, "needs written_for"),
        ('@rule("§ 1", since="soon")\ndef fee(p): ...', 1, "not an ISO date"),
        ('@rule("§ 1", until="2020-01-01")\ndef fee(p): ...', 1, "no option until"),
        ('@rule("§ fee", since="2020-01-01")\ndef fee(p): ...', 1, "not a provision"),
        ('@rule(PLACE, since="2020-01-01")\ndef fee(p): ...', 1, "only literal strings"),
        ('@rule("§ 1", since="2020-01-01", name="a b")\ndef fee(p): ...', 1, "cannot be a rule's name"),
        ('@rule("§ 1", since="2020-01-01")\ndef fees(p): ...', 1, "would hide"),
        ('@rule("§ 1", since="2020-01-01")\ndef fee(): ...', 2, "first argument"),
        ('class A:\n  @rule("§ 1", since="2020-01-01")\n  def fee(p): ...', 2, "top-level"),
        (SOUND + SOUND, 5, "defined twice"),
        (SOUND + '@rule("§ 1", written_for="2021-01-01", name="fee")\ndef later(p): ...', 1, "same day"),
    ],
)
def test_fault_is_reported_with_its_line_and_voids_the_file(text, line, cause):
    declarations, (finding,) = read(text)
    assert (declarations, finding.code, finding.severity) == ([], "invalid-rule", "error")
    assert (finding.source.path, finding.source.number) == ("corpus/demo/fees/rules.py", line)
    assert cause in finding.message


@pytest.mark.parametrize("text", ["x = '\0'", "x = " + "-" * 100_000 + "y"], ids=["nul", "deep"])
def test_what_python_cannot_read_is_a_finding(text):
    assert [finding.code for finding in read(text)[1]] == ["invalid-rule"]


@pytest.mark.parametrize(
    "expression", ["p.a * 2", "0.3", 'Decimal("0.30")', "p.a <= 1", "p.a < Decimal(100)", "round(p.a * 3, 2)"]
)
def test_figure_of_its_own_is_reported_with_its_line(expression):
    declarations, (finding,) = read(SOUND.format(expression))
    assert (len(declarations), finding.code, finding.source.number) == (1, "figure-in-rule", 3)


@pytest.mark.parametrize(
    "expression", ["p.a * 100 / p.b > p.c", "p.a + 1 > 0", "p.t[2]", "round(p.a, 2)", '"FESX 2"', "True"]
)
def test_arithmetic_is_no_figure(expression):
    assert read(SOUND.format(expression))[1] == []


def test_file_is_never_run(tmp_path):
    declarations, _ = read(f"open({str(tmp_path / 'ran')!r}, 'w')\n" + SOUND)
    assert [declaration.name for declaration in declarations] == ["fee"]
    assert not (tmp_path / "ran").exists()
