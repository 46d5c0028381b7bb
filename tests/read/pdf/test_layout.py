import pytest

from read.pdf.typesetting import LEFT, Pen
from rulebook.model.reading.blocks import Role
from rulebook.read.printing import marked_lines

# Each of these fills a line.
FULL = "Die Geschäftsführung bestimmt für jedes einzelne Produkt die Grenzen des Handels, und zwar jeweils"
FULL_ENGLISH = (
    "The Management Board sets the limits of trading for each single product, and reviews all those on the"
)


@pytest.mark.parametrize(
    ("end", "start"),
    [
        ("nach", "§ 74 der Börsenordnung."),
        ("gilt.", "§ 74 bleibt unberührt."),
        ("Abs.", "(2) Satz 1."),
        ("am", "1. Mai eines Jahres."),
        ("(1) und", "(2) gelten."),
    ],
)
def test_wrapped_line_that_begins_like_a_label_stays_in_its_paragraph(end, start):
    assert Pen().lines(f"(1) {FULL} {end}", start).printed() == [f"(1) {FULL} {end} {start}"]


def test_items_gaps_and_legend_lines_stay_apart_without_space_between_them():
    lines = [
        "ERGÄNZUNGEN SIND UNTERSTRICHEN",
        "LÖSCHUNGEN SIND DURCHGESTRICHEN",
        f"(1) {FULL} neu.",
        f"(2) {FULL} für:",
        f"1. {FULL} neu,",
        f"2. {FULL} neu",
        "[...]",
        "und so fort.",
    ]
    assert Pen().lines(*lines).printed() == lines


@pytest.mark.parametrize(
    ("first", "second", "joined"),
    [
        (f"{FULL} Wert-", "papiere.", "Wertpapiere."),
        (f"{FULL} Order-", "und Quote-Eingaben.", "Order- und Quote-Eingaben."),
        (f"{FULL} Quote-", "Eingaben.", "Quote-Eingaben."),
        (f"{FULL} ETF-", "bezogen.", "ETF-bezogen."),
        (f"{FULL_ENGLISH} sell-", "side.", "sell-side."),
        (f"{FULL_ENGLISH} man-", "agement side.", "management side."),
    ],
)
def test_hyphen_at_a_line_end_stays_only_if_it_belongs_to_the_word(first, second, joined):
    (paragraph,) = Pen().lines(first, second).printed()
    assert paragraph.endswith(f" {joined}")


def test_paragraph_goes_on_over_a_page_break_and_its_footnote_follows_it():
    pen = Pen().lines("§ 1 Grenzen", font="Helvetica-Bold").lines(f"(1) {FULL} für")
    end = pen.text(LEFT, pen.y + 12, f"{FULL} für den")
    pen.text(end, pen.y + 8.5, "1", size=6)
    pen.rule(LEFT, 730, LEFT + 140, 730)
    pen.text(pen.text(LEFT, 739, "1", size=5), 742, " Gilt ab 2017.", size=8)
    reading = pen.new_page().lines("ganzen Monat.").read()
    assert [(block.role, block.text.text) for block in reading.blocks] == [
        (Role.HEADING, "§ 1 Grenzen"),
        (Role.BODY, f"(1) {FULL} für {FULL} für den1 ganzen Monat."),
        (Role.FOOTNOTE, "1 Gilt ab 2017."),
    ]
    text = reading.blocks[1].text
    assert [reading.source_map.number(text.origin(at)) for at in (0, len(text) - 1)] == [1, 2]
    assert len(set(text.origins)) == len(text)


def test_text_that_returns_to_the_left_has_the_depth_of_its_item():
    pen = (
        Pen()
        .row((70, 95), "(1)", "Es gilt:")
        .row((95, 115), "1.", "erstens,")
        .row((115, 135), "a)", "innen,")
    )
    pen.lines("zu Nummer 1,", x=115).row((95, 115), "2.", "zweitens").lines("und zu Absatz 1.", x=95)
    assert [block.indent for block in pen.read().blocks] == [0, 1, 2, 1, 1, 0]


def test_list_at_the_margin_gives_its_closing_text_no_depth():
    assert (
        Pen().lines("(1) Es gilt:", "1. erstens,", "2. zweitens.", "Danach mehr.").read().blocks[-1].indent
        is None
    )


def test_header_gives_its_new_side_once_and_headings_at_the_top_stay():
    pen = Pen()
    for number, word in enumerate(["Eins.", "Zwei.", "Drei."], 1):
        start = pen.text(LEFT, 40, "Stand ")
        end = pen.text(start, 40, "01.01.2016")
        pen.rule(start, 37, end, 37)
        pen.text(end, 40, "27.12.2016")
        pen.text(290, 800, f"- {number} -")
        pen.lines(f"Artikel {number}").lines(word, step=30).new_page()
    reading = pen.read()
    assert reading.furniture == ("Stand 27.12.2016", "- 1 -")
    assert marked_lines(reading.blocks) == ["Artikel 1", "Eins.", "Artikel 2", "Zwei.", "Artikel 3", "Drei."]


BODY = ["§ 1 Zweck", "Text eins.", "§ 2 Entgelte", "Text zwei.", "§ 3 Schluss", "Text drei."]


@pytest.mark.parametrize(
    "contents",
    [
        ["§ 1 Zweck ........ 2", "§ 2 Entgelte ........ 2", "§ 3 Schluss ........ 2"],
        ["Inhaltsübersicht", "§ 1 Zweck", "§ 2 Entgelte", "§ 3 Schluss"],
    ],
)
def test_contents_are_removed(contents):
    assert Pen().lines("Musterordnung", *contents).new_page().lines(*BODY).printed() == [
        "Musterordnung",
        *BODY,
    ]


def test_fees_after_leader_dots_are_not_taken_for_contents():
    fees = ["Zulassung ........ 10", "Notierung ........ 20", "Widerruf ........ 30"]
    assert Pen().lines(*BODY, *fees).printed() == [*BODY, *fees]


def test_watermark_and_stamp_in_the_margin_stay_out_of_the_text():
    pen = Pen().lines("Das Entgelt beträgt 5 Euro.")
    for angle, text in ((45, "ENTWURF"), (45, "Kopie")):
        pen.canvas.rotate(angle)
        pen.canvas.drawString(400, -30, text)
    reading = pen.read()
    assert (marked_lines(reading.blocks), reading.furniture) == (["Das Entgelt beträgt 5 Euro."], ("Kopie",))


def test_deletions_in_margin_balloons_are_reported():
    pen = Pen().lines("Das Entgelt beträgt 5 Euro.")
    pen.text(470, 130, "Gelöscht: 4", size=7)
    assert [(notice.code, notice.number) for notice in pen.read().notices] == [("unread-text", 1)]


def test_a_list_that_opens_a_page_after_a_full_line_is_a_list():
    pen = Pen().lines(f"(1) {FULL} neu", f"und {FULL} über")
    pen.new_page()
    assert pen.lines("1. die Zulassung,", "2. den Handel.").printed()[1:] == [
        "1. die Zulassung,",
        "2. den Handel.",
    ]


def test_columns_are_found_though_justified_lines_have_wide_spaces():
    pen = Pen()
    for x, fee in ((60, 5), (320, 7)):
        pen.y = 100
        for _ in range(3):
            pen.lines("Entgelt", x=x, step=24, font="Helvetica-Bold")
            pen.y, start = pen.y + 18, x
            for word in ("Das", "Entgelt", "für", "die", "Ausführung", "eines", "Auftrags"):
                start = pen.text(start, pen.y, word) + 10
            pen.lines(f"im fortlaufenden Handel beträgt {fee} Euro für alle der", "Teilnehmer.", x=x)
    sentence = "Das Entgelt für die Ausführung eines Auftrags im fortlaufenden Handel beträgt {} Euro"
    expected = [f"Entgelt {sentence.format(fee)} für alle der Teilnehmer." for fee in (5, 5, 5, 7, 7, 7)]
    assert " ".join(pen.printed()) == " ".join(expected)
