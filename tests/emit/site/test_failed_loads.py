"""A data file that is missing, cut off or from another build."""

import shutil

import pytest

from sites import FEES, compiled_of, files_of

BOOK = "books/test/fees/"
MESSAGES = {"missing": "is missing", "cut": "cut off", "foreign": "another build"}


@pytest.fixture(scope="module")
def earlier():
    return files_of(compiled_of(*FEES[:2]))


@pytest.fixture
def spoil(site, earlier, tmp_path, new_reader):
    """Gives a reader of a copy of the site in which one file is spoilt."""
    copy, readers = shutil.copytree(site, tmp_path / "site"), []

    def spoilt(path, fault):
        if fault == "missing":
            (copy / path).unlink()
        else:
            whole = (copy / path).read_bytes()
            (copy / path).write_bytes(whole[: len(whole) // 2] if fault == "cut" else earlier[path])
        readers.append(new_reader(f"{copy.as_uri()}/"))
        return readers[-1]

    yield spoilt
    for reader in readers:  # the browser's own word on that file
        reader.faults[:] = [f for f in reader.faults if "site.js:" in f]


@pytest.mark.parametrize("fault", MESSAGES)
def test_a_click_on_a_figure_tells_of_the_file_and_a_later_one_succeeds(spoil, site, tmp_path, fault):
    reader = spoil(f"{BOOK}figures.js", fault).open(f"{BOOK}whole.html")
    figure = reader.page.locator(".figure:visible").first
    figure.click()
    reader.page.wait_for_selector("dialog")
    assert MESSAGES[fault] in reader.text("dialog") and "figures.js" in reader.text("#notices")
    reader.page.keyboard.press("Escape")
    shutil.copy(site / BOOK / "figures.js", tmp_path / "site" / BOOK)
    figure.click()
    reader.page.wait_for_selector("dialog .headline")
    assert "600 EUR" in reader.text("dialog .headline") and "figures.js" not in reader.text()


@pytest.mark.parametrize(
    ("page", "path", "fault"),
    [
        (f"{BOOK}parameters.html?on=2020-06-01", f"{BOOK}parameters.js", "foreign"),
        (f"{BOOK}compare.html", f"{BOOK}figures.js", "cut"),
        ("search.html?q=fee", f"{BOOK}figures.js", "missing"),
        (f"{BOOK}index.html", f"{BOOK}book.js", "foreign"),
        (f"{BOOK}whole.html?on=2020-06-01", f"{BOOK}text/0.js", "cut"),
        ("product.html?code=FUTA", f"{BOOK}products.js", "cut"),
        ("index.html?on=never", "data/site.js", "missing"),
    ],
)
def test_a_page_tells_of_a_file_that_it_needs(spoil, page, path, fault):
    text = spoil(path, fault).open(page).text(".failure")
    assert MESSAGES[fault] in text and path in text
