"""Tables on a phone, side by side and on paper, and the reader's place when the language changes."""

import pypdfium2
import pytest

from drafting import full_text
from sites import built, compiled_of

WHOLE = "books/test/fees/whole.html"
PHONE = {"width": 390, "height": 700}
CODES = [f"F{a}{b}X" for a in "ABCDEF" for b in "ABCDEFGHIJ"]
WIDE = "\n".join(
    "\t".join(row)
    for row in (
        ["Product", *(f"Fee {letter}" for letter in "ABCDEFGHIJKL")],
        *([code, *(f"{1_000_500 + 1000 * n + r:,}" for n in range(12))] for r, code in enumerate(CODES[:3])),
    )
)
# Each figure, and whether its first and its last digit can be seen.
CUT = """frame => [...frame.querySelectorAll("td.number")].map((cell) => {
  const range = document.createRange();
  range.selectNodeContents(cell);
  const { left, right, top } = range.getBoundingClientRect();
  const isSeen = (x) => cell.contains(document.elementFromPoint(x, top + 6));
  return [cell.textContent, isSeen(left + 3), isSeen(right - 3)];
})"""


def _list(language):
    """The German rows are taller, one of them has no English twin, and its lead-in is longer."""
    if language == "en":
        rows = [f"{code}\tFuture\t{100 + n}" for n, code in enumerate(CODES) if n != 7]
        return "\n".join(["§ 1 Sizes", "The sizes are:", "Product\tName\tSize", *rows])
    name = "Terminkontrakt auf einen Korb von Aktien aus dem Inland"
    rows = [f"{code}\t{name if n % 3 else 'Kontrakt'}\t{100 + n}" for n, code in enumerate(CODES)]
    lead = "Für die Kontrakte, die an der Börse zum Handel zugelassen sind, gelten jeweils diese Größen:"
    return "\n".join(["§ 1 Größen", lead, "Produkt\tName\tGröße", *rows])


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    english = full_text(f"{_list('en')}\n§ 2 Fees\nThe fees in EUR are:\n{WIDE}")
    german = full_text(f"{_list('de')}\n§ 2 Gebühren\nSie betragen:\n{WIDE.replace(',', '.')}", language="de")
    return f"{built(tmp_path_factory.mktemp('tables'), compiled_of(english, german)).as_uri()}/"


def _row(page, language, code):
    return page.locator(f'.text[lang={language}] tr:has-text("{code}")').first


def test_a_wide_table_shows_whole_figures_only_and_says_that_it_goes_on(new_reader, tables):
    page = new_reader(tables, viewport=PHONE).open(f"{WHOLE}?lang=en").page
    frame = page.locator(".text[lang=en] .table").last
    frame.scroll_into_view_if_needed()
    assert "More columns" in frame.evaluate("frame => getComputedStyle(frame, '::before').content")
    seen = set()
    for offset in range(0, frame.evaluate("frame => frame.scrollWidth"), 37):
        frame.evaluate(
            "(frame, x) => new Promise((done) => (frame.scrollLeft = x, requestAnimationFrame(done)))", offset
        )
        figures = frame.evaluate(CUT)
        assert [text for text, start, end in figures if start != end] == []
        seen |= {text for text, start, _ in figures if start}
    assert len(seen) == 36


def test_a_table_that_fits_has_no_sign_of_more(new_reader, tables):
    page = new_reader(tables, viewport=PHONE).open(f"{WHOLE}?lang=en").page
    frame = page.locator(".text[lang=en] .table").first
    assert frame.evaluate("frame => getComputedStyle(frame, '::before').content") == "none"


def test_without_scripts_a_wide_table_says_that_it_goes_on_too(new_reader, tables):
    page = new_reader(tables, viewport=PHONE, java_script_enabled=False).page
    page.goto(tables + WHOLE)
    page.screenshot()  # a scroll timeline starts with the first frame
    signs = page.locator(".text[lang=en] .table").evaluate_all(
        "frames => frames.map((frame) => getComputedStyle(frame, '::before').content)"
    )
    assert signs == ["none", '"← More columns →"']


def test_side_by_side_the_rows_of_a_long_table_stay_level_at_any_width(new_reader, tables):
    page = new_reader(tables).open(f"{WHOLE}?lang=both").page
    for width in (1280, 800):
        page.set_viewport_size({"width": width, "height": 700})
        page.evaluate("new Promise(requestAnimationFrame)")
        for code in (CODES[0], CODES[6], CODES[8], CODES[-1]):
            german, english = (_row(page, language, code).bounding_box() for language in ("de", "en"))
            assert abs(german["y"] - english["y"]) < 2 and german["x"] < english["x"]


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1280, "height": 700}], ids=["phone", "desktop"])
def test_switching_language_far_down_a_table_keeps_the_row(new_reader, tables, viewport):
    page = new_reader(tables, viewport=viewport).open(f"{WHOLE}?lang=en").page
    _row(page, "en", CODES[25]).evaluate("row => scrollBy(0, row.getBoundingClientRect().top - 52)")
    for view, language in (("de", "de"), ("both", "de"), ("en", "en")):
        switch = page.locator(f"[data-switch={view}]").bounding_box()
        assert 0 <= switch["y"] < 30
        page.mouse.click(switch["x"] + 5, switch["y"] + 5)
        assert abs(_row(page, language, CODES[25]).bounding_box()["y"] - 52) < 15


def test_on_paper_a_wide_table_has_all_its_columns_in_both_languages(new_reader, tables):
    page = new_reader(tables).open(f"{WHOLE}?lang=both").page
    sheets = pypdfium2.PdfDocument(page.pdf(format="A4"))
    printed = " ".join(sheet.get_textpage().get_text_bounded() for sheet in sheets)
    assert "1,011,502" in printed and "1.011.502" in printed
