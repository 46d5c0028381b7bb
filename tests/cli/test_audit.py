import re
from decimal import Decimal

import rulebook
from commands import FEES, FIRST, Desk, fee_desk, snapshot

LIMITED = FIRST.replace("1 March 2021.", "1 March 2021. The pilot runs through 30 June 2021.")


def test_add_sums_up_the_audit_in_a_line(tmp_path):
    desk = fee_desk(tmp_path)
    assert f"Taken for a redline of {FEES}, from 2021-03-01. Nothing is left over." in desk.add(FIRST).out


def test_audit_gives_each_date_its_role_and_exits_1_on_what_is_left_over(tmp_path):
    desk = fee_desk(tmp_path)
    key = re.search(r"Left over: date \(1\); see `rulebook audit (\w+)`", desk.add(LIMITED).out)[1]
    answer = desk.run("audit", key, "--json")
    audit = answer.json
    assert (answer.code, audit["document"], audit["form"], audit["books"]) == (1, key, "redline", [FEES])
    assert [(each["date"], each["role"]) for each in audit["dates"]] == [
        ("2021-03-01", "start"),
        ("2021-06-30", "unused"),
        ("2021-02-10", "issue"),
    ]
    assert [(each["kind"], each["text"]) for each in audit["left_over"]] == [("date", "30 June 2021")]


def test_what_is_accepted_is_no_longer_left_over(tmp_path):
    desk = fee_desk(tmp_path, LIMITED)
    (finding,) = desk.findings("date-unused")
    desk.ok("resolve", finding["id"], "--reason", "It goes on", "--no-site")
    assert "Nothing is left over." in desk.ok("audit", finding["source"]["document"]).out


def test_file_that_is_not_filed_is_audited_and_stays_out(tmp_path):
    desk = fee_desk(tmp_path)
    before = snapshot(desk.root)
    assert f"Taken for a redline of {FEES}" in desk.ok("audit", desk.file("new.txt", FIRST)).out
    assert snapshot(desk.root) == before


def test_file_that_would_be_refused_is_audited_too(tmp_path):
    desk = fee_desk(tmp_path)
    answer = desk.run("audit", desk.file("letter.txt", "Dear all,\n\nlunch now costs EUR 12.\n"))
    assert (answer.code, "It would be refused" in answer.out, "EUR 12" in answer.out) == (1, True, True)


def test_missing_document_is_named(tmp_path):
    assert "nowhere.txt" in fee_desk(tmp_path).run("audit", "nowhere.txt").err


def test_real_price_list_keeps_its_first_table_and_every_amount_is_a_figure(tmp_path, shared):
    desk, file = Desk(tmp_path), shared / "exchanges" / "cme-fee-list-2026.pdf"
    desk.ok("init")
    desk.ok("add", file, "--book", "cme/fees", "--no-site")
    entries = desk.ok("params", "cme/fees", "--on", "2026-06-01", "--json").json["parameters"]
    assert {1, 2} <= {entry["source"]["page"] for entry in entries if entry["value"]}
    given = {Decimal(n) for entry in entries for n in (entry["value"], *entry["candidates"]) if n}
    amounts = re.findall(r"\$ ?(\d[\d,]*(?:\.\d+)?)", "\n".join(rulebook.read_file(file).lines))
    assert len(amounts) == 73 and {Decimal(amount.replace(",", "")) for amount in amounts} <= given
    assert desk.run("audit", file, "--json").json["accounted"]["figure"] >= 73
