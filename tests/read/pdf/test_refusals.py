import subprocess
import sys
import zlib

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from read.pdf.typesetting import Pen, raw_pdf
from rulebook.model.errors import UnreadableError
from rulebook.read import read_document
from rulebook.read.pdf import limits, processes

TEXT = b"BT /F 10 Tf 100 700 Td (Fee) Tj ET "
PICTURE = b"q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q "


def refusal(data):
    with pytest.raises(UnreadableError) as caught:
        read_document(data)
    return str(caught.value)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        pytest.param(raw_pdf(PICTURE), "ask for a copy with text", id="scan"),
        pytest.param(raw_pdf(PICTURE + TEXT), "ask for a copy with text", id="stamped scan"),
        pytest.param(raw_pdf(b""), "has no text", id="blank"),
        pytest.param(raw_pdf(TEXT)[:-40], "cut off", id="cut off"),
        pytest.param(raw_pdf(TEXT) + b"6 0 obj\n<</Le", "cut off", id="cut off in an update"),
        pytest.param(b"%PDF-1.7\nnothing\n%%EOF", "damaged", id="damaged"),
        pytest.param(raw_pdf(TEXT, pages=limits.PAGES + 1), "5,001 pages", id="too many pages"),
    ],
)
def test_bad_file_is_refused_by_its_cause(data, cause):
    assert cause in refusal(data)


def test_file_that_needs_a_password_is_refused():
    assert "needs a password" in refusal(Pen(encrypt=StandardEncryption("open")).lines("Fee").data())


def test_file_that_only_forbids_copying_is_read():
    assert Pen(encrypt=StandardEncryption("", "owner", canCopy=0)).lines("Fee").printed() == ["Fee"]


def test_scanned_page_among_others_is_a_notice():
    pen = Pen().lines("Fee").new_page()
    pen.canvas.addLiteral("q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q")
    assert [(notice.code, notice.number) for notice in pen.read().notices] == [("scanned-page", 2)]


def test_scan_with_recognised_text_is_read_with_a_warning_that_marks_are_lost():
    reading = read_document(raw_pdf(PICTURE + b"3 Tr " + TEXT))
    assert reading.blocks[0].text.text == "Fee"
    assert "underlines and strikes are lost" in str(reading.notices[0].message)


def test_stream_that_fails_its_checksum_is_a_notice():
    packed = zlib.compress(TEXT, level=0)
    sound, broken = (
        raw_pdf(stream, stream="/Filter/FlateDecode") for stream in (packed, packed.replace(b"Fee", b"Foe"))
    )
    assert read_document(sound).notices == ()
    assert [notice.code for notice in read_document(broken).notices] == ["damaged-file"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit of memory")
def test_stream_that_unpacks_past_the_limit_is_refused():
    packer = zlib.compressobj()
    # After a full flush a block stands alone, so one can be repeated.
    head, block = (packer.compress(b" " * 2**20) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    assert "768 MB" in refusal(raw_pdf(head + block * 900, stream="/Filter/FlateDecode"))


def test_crash_of_the_library_is_a_refusal(monkeypatch):
    monkeypatch.setattr(processes, "_ENGINE", (sys.executable, "-c", "import os; os._exit(139)"))
    assert "crashed" in refusal(raw_pdf(TEXT))


def test_hang_of_the_library_is_a_refusal(monkeypatch):
    monkeypatch.setattr(processes, "_ENGINE", (sys.executable, "-c", "import time; time.sleep(600)"))
    monkeypatch.setattr(limits, "SECONDS_FOR_A_PAGE", 0.2)
    assert "takes more than" in refusal(raw_pdf(TEXT))


def test_script_without_a_main_guard_reads_a_long_file_in_order_and_with_progress(tmp_path):
    pen = Pen()
    for number in range(1, 91):
        pen.text(70, 400, f"Satz {number}.")
        pen.new_page()
    (tmp_path / "long.pdf").write_bytes(pen.data())
    (tmp_path / "script.py").write_text(
        "from rulebook.read import read_document\n"
        "steps = []\n"
        "reading = read_document(open('long.pdf', 'rb').read(), lambda *step: steps.append(step))\n"
        "print(steps[0], steps[-1], *(block.text.text for block in reading.blocks))\n"
    )
    result = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert result.stdout.strip() == "(1, 90) (90, 90) " + " ".join(
        f"Satz {number}." for number in range(1, 91)
    )
