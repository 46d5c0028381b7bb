"""The site's files, without a browser."""

import re
from datetime import date
from urllib.parse import unquote, urlsplit

import pytest
from lxml import etree, html

from drafting import full_text, ordinance
from rulebook.emit.site import plan_book
from rulebook.emit.site.base.words import WORDS
from rulebook.language.site_words import english, german
from rulebook.model.settings import BookSettings, Override
from sites import FEES, built, compiled_of, files_of

BOOK = "books/test/fees/"


def pages_of(files, prefix):
    return [
        html.fromstring(b"<meta charset=utf-8>" + data)
        for path, data in files.items()
        if path.startswith(prefix)
    ]


def dead_links(site):
    trees = {path: html.parse(str(path)) for path in site.rglob("*.html")}
    dead = []
    for path, tree in trees.items():
        for link in tree.xpath("//@href | //@src | //@action"):
            address = urlsplit(link)
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            is_anchored = (
                not address.fragment
                or target not in trees
                or trees[target].xpath("//*[@id=$id]", id=address.fragment)
            )
            if address.scheme or address.netloc or not target.is_file() or not is_anchored:
                dead.append((path.name, link))
    return dead


def test_no_link_is_dead_or_leaves_the_site(site):
    assert dead_links(site) == []


def test_every_page_says_that_it_is_not_the_official_text(site):
    for path in site.rglob("*.html"):
        text = path.read_text(encoding="utf-8")
        assert "not the official text" in text and "nicht der amtliche Text" in text


def test_the_real_documents_give_small_pages_and_no_dead_link(shared, tmp_path):
    patterns = (
        "statutes/boersg-*.xml",
        "announcements/fwb-c*",
        "announcements/fwb-e*",
        "announcements/eurex*",
        "announcements/tr*",
    )
    books = [
        compiled_of(
            *(path.read_bytes() for path in sorted(shared.glob(pattern))), settings=BookSettings(f"real/b{n}")
        )
        for n, pattern in enumerate(patterns)
    ]
    site = built(tmp_path, *books)
    assert dead_links(site) == []
    sizes = [path.stat().st_size for path in site.glob("books/*/*/*_*.html")]
    assert len(sizes) > 80 and max(sizes) < 100_000


def test_a_text_that_repeats_a_section_gives_it_no_second_page():
    body = "§ 1 Scope\nIt applies to all.\n§ 2 Fees\nThe fee is EUR {}."
    files = files_of(compiled_of(full_text(body.format(5)), full_text(body.format(6), "2021-01-04")))
    pages = [path.removeprefix(BOOK) for path in files if "_" in path]
    assert sorted(pages) == ["s1_2020-01-02.md", "s2_2020-01-02.md", "s2_2021-01-04.md"]


def _growth(sections):
    text = full_text(
        "\n".join(f"§ {n} Heading\nThe fee under § 1 is EUR {n}." for n in range(1, sections + 1))
    )
    change = ordinance("[...]\n§ 7 Heading\nThe fee under § 1 is EUR <del>7</del><ins>9</ins>.\n[...]")
    sizes = [sum(map(len, files_of(compiled_of(*texts)).values())) for texts in ([text], [text, change])]
    return sizes[1] - sizes[0]


@pytest.mark.slow
def test_an_amendment_adds_no_more_to_a_large_book_than_twice_what_it_adds_to_a_small_one():
    assert 0 < _growth(2000) <= 2 * _growth(200)


def test_a_long_table_is_cut_into_pages_under_100_kb_that_hold_every_row(tmp_path):
    rows = "\n".join(f"P{n:04}\t{n}.5 %" for n in range(1500))
    site = built(
        tmp_path, compiled_of(full_text(f"§ 1 Scope\nIt applies.\n§ 2 Rates\nProduct\tRate\n{rows}"))
    )
    pages = list(site.glob(f"{BOOK}s2_*.html"))
    assert len(pages) > 1 and max(page.stat().st_size for page in pages) < 100_000
    codes = [code for page in pages for code in html.parse(str(page)).xpath("//tbody/tr/td[1]//text()")]
    assert sorted(codes) == [f"P{n:04}" for n in range(1500)]
    assert dead_links(site) == []


@pytest.mark.parametrize("count", range(1, len(FEES)))
def test_a_file_with_the_same_stamp_has_the_same_bytes_whichever_document_arrives(count):
    def plan(texts):
        compiled, originals = compiled_of(*texts)
        return plan_book(compiled, originals.__getitem__)

    before, after = plan(FEES[:count] + FEES[count + 1 :]), plan(FEES)
    kept = [path for path in before.keys() & after.keys() if before[path].stamp == after[path].stamp]
    assert kept and [path for path in kept if before[path].render() != after[path].render()] == []


def test_a_new_amendment_leaves_the_stamps_of_other_sections_and_amendments_alone():
    before, after = (plan_book(compiled_of(*texts)[0], bytes) for texts in (FEES[:-1], FEES))
    changed = {path.removeprefix(BOOK) for path in before if before[path].stamp != after[path].stamp}
    assert {name for name in changed if re.match(r"s\d|amendment-", name)} == {"s2_2021-03-01.md"}


def test_merged_cells_span_their_rows_and_figures_are_aligned():
    table = (
        "<table><tr><th>Type</th><th>Size</th><th>Fee</th></tr>"
        "<tr><td rowspan=2>A</td><td>small</td><td>1.25</td></tr><tr><td>large</td><td>10</td></tr></table>"
    )
    files = files_of(compiled_of(full_text(f"§ 1 Scope\nIt applies.\n§ 2 Fees\n{table}")))
    (page,) = pages_of(files, f"{BOOK}s2_")
    assert page.xpath("//td[@rowspan=2]/text()") == ["A"]
    assert [cell.text_content() for cell in page.xpath("//td[@class='number']")] == ["1.25", "10"]
    assert page.xpath("//td/span[@class='pad']/@style") == ["--digits:2;--point:1"]


def test_an_override_shows_beside_the_printed_figure_for_its_days_only():
    text = full_text("§ 1 Scope\nIt applies.\n§ 2 Fees\nThe fee is EUR 5.")
    (parameter,) = compiled_of(text)[0].parameters
    days = {"first_day": date(2020, 3, 16), "last_day": date(2020, 3, 31)}
    override = Override(name=parameter.name, value="7", by="desk", on=date(2020, 3, 13), **days)
    files = files_of(compiled_of(text, settings=BookSettings("test/fees", overrides=(override,))))
    notes = [
        "".join(page.xpath("//p[@class='note overridden']//text()")) for page in pages_of(files, f"{BOOK}s2_")
    ]
    assert notes[0] == notes[2] == "" and re.fullmatch(
        r"Overridden 7\sEUR applies in place of “EUR 5”\. That holds from 2020-03-16 to 2020-03-31\. "
        r"Decided by desk on 2020-03-13\.",
        notes[1],
    )


def test_an_override_of_one_code_in_a_shared_cell_is_named_under_the_table():
    text = full_text("§ 1 Scope\nIt applies.\n§ 2 Fees\nProduct\tFee\nFUTA, FUTB\t5 %\nOPTA\t6 %")
    (parameter,) = compiled_of(text)[0].parameters
    key = {parameter.settings[0].key_names[0]: "FUTB"}
    override = Override(
        name=parameter.name, value="7", key=key, by="desk", on=date(2020, 3, 13), first_day=date(2020, 3, 16)
    )
    files = files_of(compiled_of(text, settings=BookSettings("test/fees", overrides=(override,))))
    (page,) = pages_of(files, f"{BOOK}s2_2020-03-16")
    (note,) = page.xpath("//p[@class='note overridden']")
    assert note.text_content().startswith("Overridden 7\xa0% applies to FUTB in place of “5 %”.")


def test_an_original_that_is_html_is_offered_as_text():
    original = b"""<!DOCTYPE html><html><body><h1>Fee Regulations for the Testboerse</h1>
    <p>As of 02.01.2020</p><p>&sect; 1 Scope</p><p>It applies.</p>
    <p>&sect; 2 Fees</p><p>The fee is EUR 5.</p><script>x()</script></body></html>"""
    documents = {
        path: data for path, data in files_of(compiled_of(original)).items() if "/documents/" in path
    }
    assert [(path[-4:], data.decode("utf-8-sig")) for path, data in documents.items()] == [
        (".txt", original.decode())
    ]


@pytest.mark.parametrize(("folder", "entries"), [("", 6), (BOOK, 4)])
def test_a_feed_has_an_entry_for_each_change_with_a_link_that_works(site, folder, entries):
    feed = etree.parse(str(site / folder / "feed.xml"))

    def found(path):
        return feed.xpath(path, namespaces={"a": "http://www.w3.org/2005/Atom"})

    assert len(set(found("//a:entry/a:id/text()"))) == entries
    assert found("/a:feed/a:updated/text()") == ["2023-06-23T00:00:00Z"]
    assert all((site / folder / link).is_file() for link in found("//a:link/@href"))


def test_each_word_that_a_script_asks_for_exists_with_the_same_blanks_in_both_languages():
    from importlib.resources import files

    scripts = "".join(path.read_text("utf-8") for path in (files("rulebook.emit.site") / "scripts").iterdir())
    assert set(re.findall(r'\b(?:word|say|label|badge)\("([\w-]+)"', scripts)) <= WORDS.keys()
    assert list(english.WORDS) == list(german.WORDS)
    for one, other in WORDS.values():
        assert sorted(re.findall(r"{\d}", one)) == sorted(re.findall(r"{\d}", other))


@pytest.mark.parametrize("time", ["17:30", "17:29:30", "17:29:01", "08:59:59"])
def test_a_time_of_day_is_shown_with_the_seconds_that_the_document_prints(time):
    files = files_of(
        compiled_of(full_text(f"§ 1 Scope\nIt applies.\n§ 2 Hours\nTrading ends at {time} CET."))
    )
    assert re.findall(r'"shown":"(.*?)"', files[f"{BOOK}figures.js"].decode()) == [f"{time}\xa0CET"]
