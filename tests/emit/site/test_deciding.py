"""An officer checks an amendment in the browser, under `serve --edit`."""

import shutil
import subprocess
import sys

import pytest

from commands import Desk, amendment, fee_desk
from renditions import as_pdf
from served import serving

# It prints 800 where 600 was decided, and the old fee for an order is not the one that the book has.
AMENDMENT = amendment("", "").replace(
    "<del></del><ins></ins>.\n\n[...]",
    """<s>500</s><u>800</u>.
    (2) The fee for each order is EUR <s>3</s><u>4</u>.
    § 3 Discounts
    Market makers get a discount on the following products:
    Product\tDiscount
    FUTA\t10 %
    OPTB\t20 %""",
)
LINE = ".read p:has-text('The admission fee')"
ROW = ".read tr[data-old^=OPTB]"


def git(desk, *words):
    command = ["git", "-c", "user.name=desk-a", "-c", "user.email=desk@example.invalid", *words]
    return subprocess.run(command, cwd=desk.root, capture_output=True, check=True, encoding="utf-8").stdout


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("filed"))
    [document] = desk.ok("add", desk.file("new.pdf", as_pdf(AMENDMENT)), "--json", "--no-site").json[
        "documents"
    ]
    git(desk, "init")
    git(desk, "config", "user.name", "desk-a")
    git(desk, "add", ".")
    git(desk, "commit", "-m", "Add the amendment")
    return desk, document["id"]


def copy_of(desk, folder, name="desk"):
    copy = Desk(folder, name)
    shutil.copytree(desk.root, copy.root)
    return copy


class Officer:
    """A tab on the amendment's proof page."""

    def __init__(self, reader, desk, document):
        self.reader, self.page, self.desk, self.document = reader, reader.page, desk, document
        reader.context.set_default_timeout(60_000)  # a decision waits for a build
        reader.open(f"proofs/{document}.html")

    def button(self, name, within="body"):
        return self.page.locator(within).get_by_role("button", name=name, exact=True)

    def fill(self, **texts):
        for name, text in texts.items():
            self.page.fill(f"dialog [name={name}]", text)

    def preview(self):
        self.button("Preview").click()
        return self.read(".edit-outcome")

    def record(self):
        self.reader.leave(self.button("Record").dblclick)
        return self.read(".edit-bar:has(p)")

    def read(self, selector):
        self.page.wait_for_selector(selector)
        return self.reader.text(selector)

    def failure(self):
        """A browser logs each refused request."""
        text = self.read(".edit-problem")
        self.forgive_refusals()
        return text

    def forgive_refusals(self):
        self.reader.faults[:] = [fault for fault in self.reader.faults if "Failed to load" not in fault]

    def tab_to(self, target):
        for _ in range(80):
            if target.evaluate("element => element === document.activeElement"):
                return
            self.page.keyboard.press("Tab")
        pytest.fail(f"the Tab key does not reach {target}")

    def write(self, *texts):
        """Into the field that has the focus, and those after it."""
        for index, text in enumerate(texts):
            self.keys(*["Tab"] * bool(index))
            self.page.keyboard.type(text)

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)


@pytest.fixture
def officer(filed, new_reader, tmp_path):
    desk = copy_of(filed[0], tmp_path)
    with serving(desk) as server:
        yield Officer(new_reader(server.url), desk, filed[1])


def decisions(desk):
    """The lines that git shows as new in `book.toml`, but for the brackets of a new list."""
    lines = git(desk, "diff", "--unified=0", "--", desk.book_file()).splitlines()[4:]
    assert [line for line in lines if line.startswith("-")] == []
    return [line for line in lines if line.startswith("+") and "{" in line]


def with_the_mouse(officer):
    officer.page.click(f"{LINE} ins")
    officer.write("600")
    officer.fill(reason="Misprint", by="compliance")
    assert "Old 800 EUR New 600 EUR" in officer.preview()
    assert decisions(officer.desk) == []
    assert "“800” now reads “600”" in officer.record()

    officer.button("Settle").click()
    officer.page.get_by_label("Accept it as it is").check()
    officer.fill(reason="Checked")
    assert "Findings that would go Warning base-mismatch" in officer.preview()
    officer.record()

    officer.button("Approve").click()
    officer.reader.leave(officer.button("Approve", "dialog").dblclick)


def with_the_keyboard(officer):
    page, write = officer.page, officer.write

    def preview_and_record():
        officer.keys("Enter")
        page.wait_for_selector(".edit-outcome:focus")
        officer.reader.leave(lambda: officer.keys("Tab", "Enter"))

    officer.tab_to(officer.button("Correct this line", LINE))
    officer.keys("Enter", "End", "Tab")  # the last piece of the line is the inserted figure
    write("600", "Misprint", "compliance")
    preview_and_record()
    assert page.locator(f"{LINE} button:focus").count() == 1

    officer.tab_to(officer.button("Settle"))
    officer.keys("Enter", "Tab")  # to accept it is the only choice
    write("Checked")
    preview_and_record()

    assert page.locator("#approval button:focus").count() == 1
    officer.reader.leave(lambda: officer.keys("Enter", "Enter"))


@pytest.fixture(scope="module")
def by_commands(filed, tmp_path_factory):
    desk, document = copy_of(filed[0], tmp_path_factory.mktemp("terminal")), filed[1]
    [finding] = desk.findings("base-mismatch")
    flags = ("--by", "compliance", "--no-site")
    desk.ok("correct", document, "<ins>800</ins>", "<ins>600</ins>", "--reason", "Misprint", *flags)
    desk.ok("resolve", finding["id"], "--reason", "Checked", *flags)
    desk.ok("approve", document, *flags)
    return desk.book_file().read_bytes()


@pytest.mark.parametrize("work", [with_the_mouse, with_the_keyboard])
def test_an_officer_corrects_settles_and_approves(officer, by_commands, work):
    work(officer)
    assert "Approved by compliance" in officer.read("#approval")
    assert len(decisions(officer.desk)) == 3
    assert officer.desk.book_file().read_bytes() == by_commands
    script = (
        "import datetime, generated.testboerse.fees as book\n"
        "fee = book.on(datetime.date(2021, 3, 1)).section_2.para_1.eur\n"
        "print(int(fee), fee.status)"
    )
    printed = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=officer.desk.root, text=True)
    assert printed == "600 corrected\n"


def test_a_refused_date_is_explained_and_the_mended_one_moves_the_figures(officer, filed, tmp_path):
    officer.button("Change dates").click()
    assert officer.page.input_value("[name=effective]") == "2021-03-01"
    officer.fill(effective="31.04.2021", provisions="§ 2 (1)\n", reason="Postponed")
    officer.button("Preview").click()
    assert "is not a date" in officer.failure()
    officer.fill(effective="03.05.2022")
    officer.preview()
    officer.fill(effective="03.05.2021")
    assert officer.button("Record").count() == 0  # that preview was of another day
    assert "Old 800 EUR New 500 EUR" in officer.preview()
    officer.record()
    twin = copy_of(filed[0], tmp_path, "twin")
    twin.ok("redate", filed[1], "2021-05-03", "--provision", "§ 2 (1)", "--reason", "Postponed", "--no-site")
    assert decisions(officer.desk) == decisions(twin) != []


def test_a_missed_row_is_added_with_buttons_and_no_tag_is_typed(officer):
    officer.button("Correct this line", ROW).click()
    officer.button("New row").click()
    officer.write("R&D <1>")
    officer.button("Next cell").click()
    officer.write("30 %")
    officer.keys("Shift+Home")
    officer.button("Inserted").click()
    assert officer.read(".edit-text ins") == "R&D <1> 30 %"
    officer.fill(reason="Missed")
    assert "R&D <1>" in officer.preview()
    officer.record()
    assert "30" in officer.desk.values("2021-03-01")
    assert "30" not in officer.desk.values("2021-02-28")


def test_a_page_that_a_command_has_outdated_records_nothing_and_keeps_what_was_typed(officer):
    officer.button("Settle").click()
    officer.page.get_by_label("Accept it as it is").check()
    officer.fill(reason="Checked twice")
    officer.preview()
    officer.desk.ok("correct", officer.document, "800", "700", "--reason", "Misprint", "--no-site")
    officer.button("Record").click()
    assert "has changed since you opened it" in officer.failure()
    officer.reader.leave(lambda: officer.keys("Enter"))
    assert len(decisions(officer.desk)) == 1
    officer.preview()
    officer.record()
    assert "Checked twice" in "".join(decisions(officer.desk))


def test_nobody_approves_a_reading_that_the_page_did_not_show(officer):
    officer.button("Approve").click()
    officer.desk.ok("correct", officer.document, "800", "700", "--reason", "Misprint", "--no-site")
    officer.button("Approve", "dialog").click()
    assert "has changed since you opened it" in officer.failure()
    assert len(decisions(officer.desk)) == 1


def test_an_open_form_outlives_a_restart_of_the_server(filed, new_reader, tmp_path):
    desk = copy_of(filed[0], tmp_path)
    with serving(desk) as server:
        officer = Officer(new_reader(server.url), desk, filed[1])
        officer.button("Approve").click()
        officer.fill(reason="Read twice")
    approve = officer.button("Approve", "dialog").click
    approve()
    assert "does not answer" in officer.failure()
    with serving(desk, edit=False, port=server.port):
        approve()
        assert "only reads" in officer.failure()
    with serving(desk, port=server.port):
        officer.reader.leave(approve)
    officer.forgive_refusals()
    assert "Read twice" in officer.read("#approval")


@pytest.mark.parametrize(("width", "colours", "language"), [(1280, "light", "en"), (390, "dark", "de")])
def test_each_form_is_accessible_translated_and_fits(officer, width, colours, language):
    from axe_playwright_python.sync_playwright import Axe

    page = officer.page
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=colours)
    page.click(f"[data-switch={language}]")

    def inspect(scope):
        found = Axe().run(page, scope, {"preload": False, "resultTypes": ["violations"]}).response
        assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []
        assert page.locator(scope).evaluate("element => element.scrollWidth <= element.clientWidth")
        assert page.locator(f"{scope} [data-word^=edit-]:not([lang={language}])").count() == 0

    inspect("html")
    for opener in page.locator(f".edit-offer button, {ROW} button").all():
        opener.click()
        inspect("dialog")
        officer.keys("Escape")
        assert opener.evaluate("element => element === document.activeElement")
    page.click(f"{LINE} ins")
    officer.write("600", "Misprint")
    officer.keys("Enter")
    officer.read(".edit-outcome")
    inspect("dialog")
    officer.reader.leave(page.locator(".edit-outcome button").click)
    officer.read(".edit-bar p")
    inspect("html")


def test_a_link_to_a_figure_leads_to_its_form_with_one_key_and_back_to_the_list(officer):
    page, link = officer.page, officer.page.locator("#changed a").first
    link.press("Enter")
    page.wait_for_selector(f"{LINE} .edit-pencil:focus")
    officer.keys("Enter")
    assert page.input_value("dialog :focus") == "800"
    officer.keys("Escape")
    page.go_back()
    page.wait_for_selector("#changed tr:has-text('para_1') a:focus")


def test_a_finding_offers_only_the_ways_that_settle_it_and_its_advice_names_buttons(officer):
    advice = officer.read(".advice")
    assert ("rulebook add" in advice, "rulebook resolve" in advice, "Settle" in advice) == (True, False, True)
    officer.button("Settle").click()
    assert officer.page.locator("dialog [name=choice]").is_checked()
    assert officer.page.locator("dialog [name=text]").count() == 0
