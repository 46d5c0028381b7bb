import textwrap

import pytest

from readings import lines, merges, read

PARAGRAPHS = [
    "§ 4 Entgelte für die Einbeziehung von Wertpapieren",
    "(1) Die Geschäftsführung der Musterbörse erhebt ab dem 1. Mai 2026 für jede Einbeziehung nach Absatz "
    "(3) ein Entgelt von EUR 2.50 je Stück. § 74 Absatz 2 gilt entsprechend, soweit nach Nr. 1. nichts "
    "anderes bestimmt ist. Das Entgelt beträgt",
    "1. für Aktien mindestens 1.200 Euro, wenn der Antrag bis zum 15. Juni gestellt wird, und",
    "2. für Anleihen, die in Prozent notiert werden und eine Laufzeit von über zehn Jahren haben,",
    "a) im ersten Jahr 300 Euro und",
    "b) danach 150 Euro.",
    "[...]",
    "2.1.3 Fälligkeit",
    "Artikel 2 Inkrafttreten",
    "Diese Satzung tritt am 1. Mai 2026 in Kraft.",
]


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
@pytest.mark.parametrize("width", [*range(58, 100, 3), 1000])
def test_wrapping_and_blank_lines_do_not_change_the_paragraphs(width, gap):
    assert lines(gap.join(textwrap.fill(paragraph, width) for paragraph in PARAGRAPHS)) == PARAGRAPHS


@pytest.mark.parametrize("label", ["(<del>2</del><ins>3</ins>)", "~~2.~~<u>3.</u>", "~~b)~~ <u>c)</u>"])
def test_a_marked_label_starts_a_paragraph(label):
    assert len(lines(f"the first case and\n{label} the second case.")) == 2


def test_a_label_on_a_line_of_its_own_joins_its_text():
    assert lines("1.\n\nAktien;\n\n2.\nAnleihen.") == ["1. Aktien;", "2. Anleihen."]


@pytest.mark.parametrize(
    ("above", "below", "joined"),
    [
        ("(1) The board takes the last", "three prices.", "(1) The board takes the last three prices."),
        ("(1) Es entscheidet die", "Geschäftsführung.", "(1) Es entscheidet die Geschäftsführung."),
        ("(1) Es gilt § 3 Abs.", "2 entsprechend.", "(1) Es gilt § 3 Abs. 2 entsprechend."),
        ("(1) Sie gilt ab dem 1.", "Mai 2026.", "(1) Sie gilt ab dem 1. Mai 2026."),
        ("(1) The fee is EUR", "5.00.", "(1) The fee is EUR 5.00."),
        ("Für die Wertpapier-", "börse gilt das.", "Für die Wertpapierbörse gilt das."),
        ("Für die Order-", "und Quote-Eingaben.", "Für die Order- und Quote-Eingaben."),
        ("For the Stop-", "Limit Order.", "For the Stop-Limit Order."),
    ],
)
def test_a_sentence_that_a_page_break_split_is_joined(above, below, joined):
    assert lines(f"{above}\n\nSeite 2\n\n{below}") == [joined]


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("(1) Members pay for", "a) orders."),
        ("§ 4 Fees", "eBrokers pay nothing."),
        ("(1) It is due.", "iNAV prices apply."),
        ("2. für Anleihen,", "sofern nichts anderes gilt."),
    ],
)
def test_labels_headings_and_the_text_after_a_list_stay_apart(above, below):
    assert lines(f"{above}\n\n{below}") == [above, below]


def test_running_headers_become_furniture():
    header = "Börsenordnung für die Musterbörse\nStand 01.05.2026\nSeite {}\n\n"
    text = f"Titel\n\n{header.format(1)}(1) Der Preis weicht\n\n{header.format(2)}um 3 % ab.\n\n(2) Ende."
    assert lines(text) == ["Titel", "(1) Der Preis weicht um 3 % ab.", "(2) Ende."]
    assert read(text).furniture == (
        "Börsenordnung für die Musterbörse",
        "Stand 01.05.2026",
        "Seite 1",
        "Seite 2",
    )


@pytest.mark.parametrize(
    "text",
    [
        "(weggefallen)",
        "[...]",
        "As of 1 May 2026 the fee is EUR 5",
        "As of 1 May 2026 no fee is charged",
        "Minimum fee EUR 5",
        "No fee applies.",
        "§ 4 Fees",
    ],
)
def test_rule_text_beside_page_numbers_stays(text):
    assert lines(f"(1) One.\n\n{text}\n\nPage 1\n\n(2) Two.\n\n{text}\n\nPage 2\n").count(text) == 2


def test_a_cited_page_is_text():
    assert lines("Näheres steht im Amtsblatt auf Seite 4") == ["Näheres steht im Amtsblatt auf Seite 4"]


def test_bare_numbers_go_only_if_they_count_pages():
    page = "(1) " + "The fee is due on each trading day. " * 6
    assert len(lines(f"{page}\n\n1\n\n{page}\n\n2\n\n{page}\n\n3")) == 3
    assert lines("Tiers:\n\n1\n\n2\n\n500") == ["Tiers:", "1", "2", "500"]


TABLE = ["Code\tFloor\tBase", "AAA\t50\t3", "\t\t4", "BBB\t70\t5"]


@pytest.mark.parametrize(
    "written",
    [
        "Code\tFloor\tBase\nAAA\t50\t3\n\t\t4\nBBB\t70\t5",
        "Code\tFloor\tBase\nAAA\t50\t3\n\n\t\t4\nBBB\t70\t5",
        "Code\tFloor\tBase\nAAA\t50\t3\n\nPage 2\n\nCode\tFloor\tBase\n\t\t4\nBBB\t70\t5",
        "| Code | Floor | Base |\n|---|:-:|--:|\n| AAA | 50 | 3 |\n| | | 4 |\n| **BBB** | 70 | 5 |",
        "| Code | Floor | Base |\n|-|-|-|\n| AAA | 50 | 3 |\n| | | 4 |\n\n| BBB | 70 | 5 |\n|-|-|-|",
        "Code    Floor    Base\nAAA        50       3\n                    4\nBBB        70       5",
        "<table><tr><th>Code<th>Floor<th>Base<tr><td>AAA<td>50<td>3<tr><td><td><td>4\n"
        "<tr><td>BBB<td>70<td>5</table>",
    ],
)
def test_a_table_reads_the_same_however_it_is_written_or_split(written):
    text = f"(1) The floors are in\n\n{written}\n\nand apply daily."
    assert lines(text) == ["(1) The floors are in", *TABLE, "and apply daily."]
    assert len(read(text).blocks) == 3


def test_a_new_header_starts_a_new_table():
    assert len(read("(1) Fees:\n\nCode\tFee\nAAA\t5\n\nGroup\tCap\nBBB\t7").blocks) == 3


def test_an_embedded_table_keeps_its_merged_cells():
    text = "Fees:\n\n<table><tr><td colspan=2>A</td></tr><tr><td rowspan='2'>B<td>1<tr><td>2</table>"
    assert merges(read(text).blocks) == [["A", "<"], ["B", "1"], ["^", "2"]]


def test_an_escaped_bar_stays_in_its_cell():
    assert lines("| A | B |\n|--|--|\n| x \\| y | 1 |") == ["A\tB", "x | y\t1"]


def test_a_tab_after_a_label_makes_no_table():
    text = "§ 4\tFees\n(1)\tThe fee is due.\n\t1.\tfor shares;\n\ta)\tfor bonds."
    assert lines(text) == ["§ 4 Fees", "(1) The fee is due.", "1. for shares;", "a) for bonds."]


def test_a_list_of_contents_goes():
    text = (
        "Inhalt\n§ 1 Zweck ..... 2\n§ 2 Entgelte ..... 3\n\n§ 1 Zweck\n\nEr gilt.\n\n§ 2 Entgelte\n\nKeine."
    )
    assert lines(text) == ["§ 1 Zweck", "Er gilt.", "§ 2 Entgelte", "Keine."]


def test_the_real_announcements_are_whole_and_clean(shared):
    texts = {path.name: lines(path.read_bytes()) for path in (shared / "announcements").glob("*.txt")}
    everything = "\n".join(line for text in texts.values() for line in text)
    for joined in (
        "take into account individual",
        "preceding the binding",
        "3 through 6 or",
        "are displayed (open",
    ):
        assert joined in everything
    for litter in ("Eurex01e", "As of 01.05", "Page ", "**", "<ins>", "\n- ", "Exchange\tRules"):
        assert litter not in everything
    rows = {name.split("-")[0]: sum("\t" in line for line in text) for name, text in texts.items()}
    assert (rows["eurex"], rows["tradegate"]) == (29, 31)


def test_the_footer_of_a_single_page_goes():
    assert lines("(1) Es gilt.\n\nMusterbörse – Seite 1 von 1\n") == ["(1) Es gilt."]


def test_a_rule_under_each_heading_gives_the_columns():
    table = "Product   **Fee** (EUR) Limit\n------- --------------- -----\nAlpha              1.25   500\n"
    assert lines(table) == ["Product\tFee (EUR)\tLimit", "Alpha\t1.25\t500"]


def test_a_line_break_does_not_part_a_number_from_its_scale():
    text = "Die Sicherheit für jeden Teilnehmer beträgt 2,5\nMillionen Euro.\nSie ist sofort fällig."
    assert lines(text)[0] == "Die Sicherheit für jeden Teilnehmer beträgt 2,5 Millionen Euro."


@pytest.mark.parametrize("words", ["two hundred\n(200)", "one hundred and eighty\n(180)", "ten\n(10)"])
def test_number_that_repeats_its_words_on_the_next_line_is_no_label(words):
    text = f"(1) A member pays within {words} days of the trade.\n\n(2) It keeps the receipt."
    first, _ = read(text).blocks
    assert first.text.text.endswith(f"{words.replace(chr(10), ' ')} days of the trade.")
