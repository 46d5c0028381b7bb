import subprocess
import sys
from pathlib import Path

import pytest

from drafting import ordinance
from generated_code import load, write_package
from real_books import compile_announcements
from rulebook.workspace.toml_files.book_file import load_presets

CONDITIONS = "fwb/conditions-for-transactions"
TITLE = "Conditions for Transactions on the Frankfurter Wertpapierbörse"
USERS_PROGRAM = """
from datetime import date
from decimal import Decimal

from generated import Unresolved
from generated.eurex import exchange_rules
from generated.fwb import conditions_for_transactions
from generated.tradegate import spot_trading

p = conditions_for_transactions.on(date(2014, 5, 2), known_on="2014-05-01", strict=True)
threshold: Decimal = p.mistrade.funds.other
line: int | None = p.mistrade.by_maturity.federal[4.5].source.line
answer: bool = p.mistrade_in_auction("DAX", 10.3, 10) and p.mistrade.funds.other.met_by(4.0)
explained: bool = p.mistrade_in_auction.explain("DAX", 10.3, market_price=10).answer
listed: bool = "DE0007164600" in spot_trading.on("2016-07-18").continuous_quote.securities
try:
    base: Decimal = exchange_rules.on("2016-05-01").order_to_trade.mm_base["OINX", 0.4]
except Unresolved as error:
    base = min(error.candidates)

p.mistrade.funds.othre  # wrong
p.mistrade.funds.other = p.mistrade.funds.bonds  # wrong
p.mistrade_in_auction("SDAX", 10.3, 10)  # wrong
p.mistrade_in_action  # wrong
p.mistrade.funds.other["key"]  # wrong
"""


@pytest.fixture
def sixth(shared):
    return (shared / "announcements/fwb-conditions-6th-amendment.en.txt").read_text("utf-8")


def conditions(*texts):
    return compile_announcements({f"{n}.txt": text.encode() for n, text in enumerate(texts)})[CONDITIONS]


def test_every_name_finds_its_figure_and_every_rule_its_wording(compiled):
    assert compiled.keys() == load_presets().keys()
    for whole in compiled.values():
        assert whole.book.settings.names.keys() <= {parameter.name for parameter in whole.parameters}
        assert whole.rules
        assert whole.findings == ()


def test_rules_carry_the_fingerprints_of_the_published_wording(compiled):
    for whole in compiled.values():
        for rule in whole.rules:
            latest = rule.fingerprints[max(rule.fingerprints)].split()[0]
            assert latest in whole.book.settings.rules, f"{rule.name} needs {latest} in `wordings`"


@pytest.mark.parametrize(
    ("title", "language", "book"),
    [
        ("Börsenordnung für die Frankfurter Wertpapierbörse", "de", "fwb/exchange-rules"),
        ("Bedingungen für Geschäfte an der Frankfurter Wertpapierbörse", "de", CONDITIONS),
        ("Börsenordnung für die Eurex Deutschland und die Eurex Zürich", "de", "eurex/exchange-rules"),
        ("Börsenordnung für die Eurex Deutschland", "de", "eurex/exchange-rules"),
        ("Exchange Rules of Eurex Deutschland", "en", "eurex/exchange-rules"),
    ],
)
def test_book_is_known_by_its_title_and_its_rules_ask_nothing_of_other_provisions(title, language, book):
    text = ordinance(
        "[...]\n§ 3 Status\n(1) EUR <del>5</del><ins>6</ins>.\n[...]", title=title, language=language
    )
    assert compile_announcements({"a.txt": text.encode()})[book].findings == ()


def test_rule_raises_unknown_where_its_provision_is_lacking(tmp_path):
    package, book = load(
        tmp_path, conditions(ordinance("[...]\n§ 3 Fee\nIt is <ins>low</ins>.", title=TITLE))
    )
    with pytest.raises(package.Unknown, match=r"§ 27 \(2\)"):
        book.on("2021-03-01").mistrade_in_auction("DAX", 103, 100)


def amendment_of(sixth, old, new):
    """A later ordinance that shows § 27 (2), with one change."""
    paragraph = sixth[sixth.index("(2) Transactions in securities according to Paragraph 1 Clause 1 which") :]
    paragraph = paragraph[: paragraph.index("- (3)")].replace(old, new, 1)
    heading = next(line for line in sixth.splitlines() if line.startswith("§ 27 Obvious"))
    return ordinance(f"[...]\n{heading}\n[...]\n{paragraph}\n[...]", "2015-01-05", title=TITLE)


@pytest.mark.parametrize("has_sixth", [True, False])
def test_later_figure_flows_through_a_presets_rule(tmp_path, sixth, has_sixth):
    later = amendment_of(sixth, "3 per cent", "<del>3</del><ins>2.5</ins> per cent")
    whole = conditions(later, *[sixth] * has_sixth)
    _, book = load(tmp_path, whole)
    answers = [book.on(day).mistrade_in_auction("DAX", 102.5, 100) for day in ("2015-01-04", "2015-01-05")]
    assert (answers, whole.findings) == ([False, True], ())


def test_later_wording_stops_only_the_rule_that_implements_it(tmp_path, sixth):
    whole = conditions(sixth, amendment_of(sixth, "cent and by", "cent <del>and</del><ins>or</ins> by"))
    package, book = load(tmp_path, whole)
    assert book.on("2015-01-04").mistrade_in_auction("DAX", 103, 100)
    assert book.on("2015-01-05").fund_mistrade_in_auction("bonds", 103, 100)
    with pytest.raises(package.NeedsReview, match=f"rulebook review {CONDITIONS} mistrade_in_auction"):
        book.on("2015-01-05").mistrade_in_auction("DAX", 103, 100)
    assert [finding.code for finding in whole.findings] == ["rule-needs-review"]


def test_users_program_passes_strict_mypy_but_for_its_mistakes(tmp_path, compiled):
    write_package(tmp_path, list(compiled.values()))
    (tmp_path / "desk.py").write_text(USERS_PROGRAM, "utf-8")
    command = [sys.executable, "-m", "mypy", "--strict", "--no-site-packages", "desk.py", "generated"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
    lines = enumerate(USERS_PROGRAM.splitlines(), 1)
    errors = {line.partition(": error")[0] for line in report.splitlines() if ": error" in line}
    assert errors == {f"desk.py:{number}" for number, line in lines if line.endswith("# wrong")}, report


def test_real_books_pass_the_repositorys_ruff_check(tmp_path, compiled):
    write_package(tmp_path, list(compiled.values()))
    (tmp_path / "pyproject.toml").write_bytes((Path(__file__).parents[2] / "pyproject.toml").read_bytes())
    command = [sys.executable, "-m", "ruff", "check", "--no-cache", "generated"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
