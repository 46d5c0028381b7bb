"""All the evidence tells which book a document amends, in any order of adding."""

from itertools import permutations

import pytest

from commands import Desk
from drafting import document_of, full_text, ordinance
from rulebook.consolidate import route
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.toml_files.book_file import load_presets

FEE = "§ 1 Fee\nEach order that a member enters costs EUR {}."
GEBUEHR = "§ 1 Gebühr\nDie Gebühr für jede Order beträgt {} Euro."


def book(title, fee=3, top="", as_of="2020-01-02"):
    return top + full_text(FEE.format(fee), as_of, title=title)


def redline(title, old=3, new=4, day="01.03.2021"):
    change = FEE.format(f"<del>{old}</del><ins>{new}</ins>").replace("\n", "\n\n")
    legend = "Insertions are underlined, deletions are crossed out."
    return f"{title}\n\nAs of {day}\n\n{legend}\n\n{change}\n\n[...]\n"


def law(title, fee=3):
    return f"{title}\n\nVom 3. März 2020\n\n" + GEBUEHR.format(fee).replace("\n", "\n\n") + "\n"


def act(*laws, old=3, cited=" vom 3. März 2020"):
    articles = "".join(
        f"Artikel {number} Änderung des {name}\n\nIn § 1 des {name}{cited} wird die Angabe "
        f"„{old} Euro“ durch die Angabe „{old + number} Euro“ ersetzt.\n\n"
        for number, name in enumerate(laws, 1)
    )
    close = f"Artikel {len(laws) + 1} Inkrafttreten\n\nDieses Gesetz tritt am 1. März 2021 in Kraft.\n\n"
    return f"Sammelgesetz\n\n{articles}{close}Kiel, den 1. Februar 2021\n"


def outcome(desk):
    """Each book's fee on 1 June 2021, and whether a book is said to be unclear."""
    books = [each["id"] for each in desk.ok("list", "--json").json["books"]]
    answers = (desk.run("params", each, "--on", "2021-06-01", "--json") for each in books)
    fees = [
        f"{p['value']} {p['status']}" for answer in answers for p in answer.json["parameters"] if p["value"]
    ]
    return sorted(fees), bool(desk.findings("book-unclear"))


def added(tmp_path, texts, name="desk"):
    desk = Desk(tmp_path, name)
    desk.ok("init")
    for text in texts:
        desk.add(*(text if isinstance(text, tuple) else (text,)))
    return desk


NORTH, SOUTH = "Northgate Futures Exchange\n\n", "Southgate Futures Exchange\n\n"
CLEAR = {
    "capitals": ([book("Fee Schedule of the Testbörse"), redline("FEE SCHEDULE OF THE TESTBÖRSE")], [4]),
    "venue first": (
        [book("Fee Schedule of Harbour Exchange"), redline("Harbour Exchange Fee Schedule")],
        [4],
    ),
    "shorter title": ([book("Fee Schedule for Cash Trading"), redline("Fee Schedule")], [4]),
    "code": ([book("Fee Schedule HBX08e"), redline("Trading Charges HBX08e")], [4]),
    "edition": ([book("Fee Schedule 2020"), book("Fee Schedule 2021", 5, as_of="2021-01-04")], [5]),
    "amended edition": ([book("Fee Schedule 2020"), redline("Fee Schedule")], [4]),
    "genitive": ([law("Hafengesetz"), act("Hafengesetzes", "Fährgesetzes")], [4]),
    "short title": (
        [law("Gesetz über die Häfen (Hafengesetz – HafG)"), act("Fährgesetzes", "Hafengesetzes")],
        [5],
    ),
    "compound": ([law("Gesetz über Hafengebühren"), act("Hafengebührengesetzes", "Fährgesetzes")], [4]),
    "cited version": ([law("Gesetz über die Schiffe im Hafen"), act("Hafenliegeplatzgesetzes")], [4]),
    "initials": ([book("General Trading Conditions (GTC)"), redline("GTC")], [4]),
    "renamed": ([book("Order Charges"), redline("<del>Order</del><ins>Member</ins> Charges")], [4]),
    "segments": ([book("Fee Schedule\n\nEquities"), book("Fee Schedule\n\nDerivatives Market", 7)], [3, 7]),
    "rewritten edition": (
        [
            book("Fee Schedule 2020"),
            full_text("§ 1 Levy\nA yearly levy of EUR 9 falls due.", "2021-01-04", title="Fee Schedule 2021"),
        ],
        [9],
    ),
    "regulation under the act": (
        [
            law("Verordnung zur Durchführung des Hafengesetzes"),
            act("Hafengesetzes", "Fährgesetzes", cited=""),
        ],
        [3],
    ),
    "volume of a code": (
        [law("Hafengesetzbuch Drittes Buch"), act("Zweiten Buches Hafengesetzbuch", "Fährgesetzes", old=8)],
        [3],
    ),
    "two venues": (
        [book("Fee Schedule", 3, NORTH), book("Fee Schedule", 7, SOUTH), redline("Fee Schedule", 7, 8)],
        [3, 8],
    ),
    "two venues, one text": (
        [book("Fee Schedule", 3, NORTH), book("Fee Schedule", 3, SOUTH), SOUTH + redline("Fee Schedule")],
        [3, 4],
    ),
    "one city": (
        [
            book("Fee Schedule", 3, "Bern Stock Exchange\n\n"),
            book("Fee Schedule", 7, "Bern Metal Exchange\n\n"),
        ],
        [3, 7],
    ),
    "brackets": (
        [book("Fee Schedule (Bonds)"), book("Fee Schedule (Options)", 7), redline("Fee Schedule", 7, 8)],
        [3, 8],
    ),
    "words after the venue": (
        [book("Fee Rules of the Testbörse for Bonds"), book("Fee Rules of the Testbörse for Options", 7)],
        [3, 7],
    ),
    "like titles": (
        [book("Fee Schedule"), book("Fee Schedule for Options"), redline("Fee Schedule")],
        [3, 4],
    ),
    "pinned namesakes": (
        [
            (book("Fee Schedule"), "--book", "a/fees"),
            (book("Fee Schedule", 7), "--book", "b/fees"),
            redline("Fee Schedule", 7, 8),
        ],
        [3, 8],
    ),
    "two other titles": (
        [
            book("Fee Schedule for Cash Trading HBX08"),
            redline("Fee Schedule"),
            redline("Charges HBX08", 4, 5, "03.05.2021"),
        ],
        [5],
    ),
    "flags": (
        [
            book("Fee Schedule", 3, NORTH),
            book("Fee Schedule", 7, SOUTH),
            (redline("Fee Schedule", 7, 8, "01.03.2022"), "--effective", "2021-03-01"),
        ],
        [3, 8],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize(("texts", "fees"), CLEAR.values(), ids=CLEAR)
def test_amendment_reaches_its_book_in_any_order(tmp_path, texts, fees):
    for number, order in enumerate(permutations(texts)):
        found = outcome(added(tmp_path, order, f"desk-{number}"))
        assert found == ([f"{fee} stated" for fee in fees], False), number


UNCLEAR = {
    "another title": [law("Hafengesetz"), act("Lotsengesetzes")],
    "two venues": [book("Fee Schedule", 3, NORTH), book("Fee Schedule", 3, SOUTH), redline("Fee Schedule")],
    "two like books": [
        book("Fee Schedule for Bonds"),
        book("Fee Schedule for Options"),
        redline("Fee Schedule"),
    ],
    "a sibling": [book("Fee Schedule for Bonds"), redline("Fee Schedule for Options")],
    "the other's text": [
        book("Fee Schedule"),
        book("Fee Schedule for Options", 7),
        redline("Fee Schedule", 7, 8),
    ],
}


@pytest.mark.parametrize("texts", UNCLEAR.values(), ids=UNCLEAR)
def test_amendment_that_may_be_of_another_book_leaves_no_old_fee_stated(tmp_path, texts):
    for number, order in enumerate(permutations(texts)):
        fees, is_flagged = outcome(added(tmp_path, order, f"desk-{number}"))
        assert is_flagged, number
        assert not {"3 stated", "7 stated"} & set(fees), number


def test_book_settles_an_amendment_that_fits_two_alike(tmp_path):
    texts = UNCLEAR["two venues"]
    desk = added(tmp_path, [*texts, (texts[2], "--book", "southgate-futures-exchange/fee-schedule")])
    assert outcome(desk) == (["3 stated", "4 stated"], False)


def test_each_amendment_of_one_title_is_held_against_the_books_by_its_own_text():
    texts = book("Fee Schedule"), redline("Levy Policy", 9, 10), redline("Levy Policy", 3, 4, "03.05.2021")
    for keys in ("abc", "acb"):
        documents = [document_of(text, key * 12) for text, key in zip(texts, keys, strict=True)]
        (claim,) = route(documents, {}, [], []).claims["other/fee-schedule"]
        assert str(claim.first) == "2021-05-03"


def test_full_text_that_fits_two_books_alike_is_refused(tmp_path):
    desk = added(tmp_path, [book("Fee Schedule", 3, NORTH), book("Fee Schedule", 7, SOUTH)])
    assert "--book" in desk.refused("add", desk.file("new.txt", book("Fee Schedule", 9, as_of="2021-01-04")))


def test_book_selects_the_part_whose_words_stand_in_it(tmp_path):
    omnibus = act("Fährgesetzes", "Liegeplatzgesetzes", cited="").replace("„3 Euro“", "„9 Euro“", 1)
    desk = added(tmp_path, [(law("Hafenordnung"), "--book", "kiel/port"), (omnibus, "--book", "kiel/port")])
    assert outcome(desk) == (["5 stated"], False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (act("Fährgesetzes", "Lotsengesetzes", old=9), "“Fährgesetzes”, “Lotsengesetzes”"),
        (act("Fährgesetzes", "Lotsengesetzes"), "it amends several books"),
        (act("Fährgesetzes", old=9), "which is not kiel/port"),
    ],
)
def test_book_refuses_an_act_with_no_part_that_is_plainly_for_it(tmp_path, text, cause):
    desk = added(tmp_path, [(law("Hafenordnung"), "--book", "kiel/port")])
    assert cause in desk.refused("add", desk.file("act.txt", text), "--book", "kiel/port")


def test_book_refuses_an_amendment_that_names_another_book_of_the_workspace(tmp_path):
    desk = added(tmp_path, [(law("Hafenordnung"), "--book", "kiel/port"), law("Fährgesetz")])
    assert "is not kiel/port" in desk.refused(
        "add", desk.file("a", act("Fährgesetzes")), "--book", "kiel/port"
    )


def test_book_never_makes_an_act_the_full_text(tmp_path):
    text = law("Hafenordnung", 5).replace("2020", "2021")
    text += "\n§ 2 Folgen\n\n"
    text += "In § 4 der Lotsenordnung wird die Angabe „8 Euro“ durch die Angabe „9 Euro“ ersetzt.\n"
    text = text.replace("Hafenordnung", "Ordnung zur Neuregelung der Häfen")
    desk = added(tmp_path, [(law("Hafenordnung"), "--book", "kiel/port")])
    assert "kiel/port" in desk.refused("add", desk.file("act.txt", text), "--book", "kiel/port")


def stored(tmp_path, books):
    """A workspace as the first release left it: by book, the title that it read and the documents."""
    desk = Desk(tmp_path)
    desk.ok("init")
    for name, (title, *texts) in books.items():
        folder = desk.root / "corpus" / name
        folder.mkdir(parents=True)
        (folder / "book.toml").write_text(f'format = 1\ntitles = ["{title}"]\n', encoding="utf-8")
        for number, text in enumerate(texts):
            (folder / f"{number}.txt").write_text(text, encoding="utf-8")
    return desk


@pytest.mark.parametrize("cited", ["Fee Schedule", "Fee Schedule HBX08e", "Harbour Exchange Fee Schedule"])
def test_stored_book_whose_title_is_now_read_otherwise_gets_its_amendments(tmp_path, cited):
    title = "Harbour Exchange Fee Schedule HBX08e"
    desk = stored(tmp_path, {"other/fees-hbx08e": (title, book(title))})
    desk.add(redline(cited))
    assert desk.values("2021-06-01", book="other/fees-hbx08e") == ["4"]


def test_stored_second_book_stays_and_is_flagged(tmp_path):
    coded = "Fee Schedule HBX08e"
    desk = stored(
        tmp_path, {"x/fees": ("Fee Schedule", book("Fee Schedule")), "x/coded": (coded, redline(coded))}
    )
    assert outcome(desk) == (["3 inferred", "4 stated"], True)


def test_stored_act_with_no_part_for_its_book_is_a_finding_and_stops_no_command(tmp_path):
    omnibus = act("Fährgesetzes", "Lotsengesetzes", old=9)
    desk = stored(tmp_path, {"kiel/port": ("Hafenordnung", law("Hafenordnung"), omnibus)})
    with desk.book_file(book="kiel/port").open("a") as file:
        file.write(f"[filings]\n{content_id(omnibus.encode())} = {{pinned = true}}\n")
    assert outcome(desk) == (["3 inferred"], True)


def test_stored_editions_stay_two_books_and_the_later_is_carried_on(tmp_path):
    old, new = "Fee Schedule 2019", "Fee Schedule 2020"
    desk = stored(tmp_path, {"x/old": (old, book(old, 2, as_of="2019-01-02")), "x/new": (new, book(new))})
    desk.add(redline("Fee Schedule"))
    desk.add(book("Fee Schedule 2022", 6, as_of="2022-01-03"))
    assert desk.values("2021-06-01", book="x/new") + desk.values("2022-06-01", book="x/new") == ["4", "6"]
    assert desk.values("2022-06-01", book="x/old") == ["2"]


def test_short_title_does_not_take_a_presets_amendment_to_another_book():
    title = "Exchange Rules for the Frankfurt Stock Exchange"
    texts = book(f"{title} on Bonds"), ordinance(FEE.format("<del>3</del><ins>4</ins>"), title=title)
    documents = [document_of(text.replace("Testbörse", "Frankfurt Stock Exchange")) for text in texts]
    assert "fwb/exchange-rules" in route(documents, {}, [], list(load_presets().values())).portions


PUBLISHED = {
    "cme/analytics-fee-list": ["cme-analytics-fee-list"],
    "cme/fee-list": ["cme-fee-list-2025", "cme-fee-list-2026"],
    "cme/schedule-5-to-information-license-agreement-distribution": [
        "cme-schedule-5-2025",
        "cme-schedule-5-2026",
    ],
    "fmdq-exchange/commercial-paper-registration-and-quotation-rules": [
        "fmdq-bulletin-2021",
        "fmdq-paper-rules-2021",
        "fmdq-paper-rules-2023",
    ],
    "fmdq-exchange/otc-fx-futures-market-operational-standards": ["fmdq-fx-futures-standards"],
    "gulf-mercantile-exchange/market-data-fee-notice": ["cme-gme-fee-notice"],
    "lme/matching-rules": ["lme-matching-rules"],
    "other/fachschaftswahlordnung": ["german-election-rules", "german-election-rules-redline"],
    "other/schedule-i-registration-fees-minimum-capital-requirements": ["sec-nigeria-fee-redline"],
}


def test_each_published_document_gets_its_venue_and_name(shared):
    documents = {path.stem: document_of(path) for path in (shared / "exchanges").glob("*.pdf")}
    homes = route(list(documents.values()), {}, [], list(load_presets().values())).homes
    expected = {name: home for home, names in PUBLISHED.items() for name in names}
    assert {name: homes.get(document.id) for name, document in documents.items()} == expected
