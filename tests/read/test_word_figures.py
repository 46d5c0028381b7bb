"""Raised text, equations, fields, symbols and notes in Word files."""

import pytest

from office_files import docx, field, paragraph, run, style, tracked
from readings import lines, old_and_new, read
from rulebook.model.reading.blocks import Role
from seen import seen

UP, DOWN = (f'<w:vertAlign w:val="{way}script"/>' for way in ("super", "sub"))


def line(*content, **parts):
    return seen(docx(paragraph(*content), **parts))


def moved(half_points, size=20):
    return f'<w:position w:val="{half_points}"/><w:sz w:val="{size}"/>'


@pytest.mark.parametrize(
    ("properties", "shown"),
    [
        (UP, "75^3"),
        (moved(6), "75^3"),
        (moved(3, size=14), "75^3"),
        (moved("4pt"), "75^3"),
        ('<w:rStyle w:val="Mark"/>', "75^3"),
        (moved(1), "753"),
        (moved(4), "753 ![753]"),
        (moved(-6), "753 ![753]"),
        (DOWN, "753 ![753]"),
        ('<w:sz w:val="12"/>', "753 ![753]"),
        ("<w:b/>", "753 ?[753]"),
    ],
)
def test_a_digit_that_is_set_otherwise_is_raised_or_questioned(properties, shown):
    assert line("75", run("3", properties), styles=style("Mark", moved(8, 14))) == shown


def test_a_lift_counts_from_the_line_beside_it():
    assert line(run("EUR ", moved(12)), run("7", moved(12)), run("5", moved(12))) == "EUR 75"
    assert line(run("EUR 75", moved(12)), run("3", moved(20))) == "EUR 75^3"
    assert line(run("2", moved(8, 14)), "5 lots are free") == "^25 lots are free"
    assert line("It is due. ", run("2", moved(8)), "It is net.") == "It is due. ^2It is net."
    assert line("CO", run("2", moved(-6, 14)), " 40") == "CO2 40"
    assert line("EUR ", run("500", moved(8))) == "EUR 500 ?[500]"


def test_a_paragraph_all_in_superscript_is_small_print():
    assert line(run("The floor is EUR 20.", UP)) == "The floor is EUR 20."


def test_a_raised_and_a_lowered_number_around_a_slash_are_a_fraction():
    assert line("2", run("1", UP), "/", run("32", DOWN), " %") == "2 1/32 %"
    assert line("EUR 2", run("1", UP), "/100 lots") == "EUR 2^1/100 lots"


def math(name, settings="", **parts):
    inner = "".join(f"<m:{part}>{math_text(text)}</m:{part}>" for part, text in parts.items())
    return f"<m:{name}><m:{name}Pr>{settings}</m:{name}Pr>{inner}</m:{name}>"


def math_text(text):
    return text if text.startswith("<") else f"<m:r><m:t>{text}</m:t></m:r>"


HALF = math("f", num="1", den="2")


@pytest.mark.parametrize(
    ("parts", "shown"),
    [
        ([math("sSup", e="10", sup="6")], "10^6"),
        (["5×", math("sSup", e="10", sup="−4")], "5×10^−4"),
        (["3", HALF], "3 1/2"),
        (["−", HALF], "−1/2"),
        ([HALF, "5"], "1/25 ![25]"),
        ([math("f", num="a+1", den="360")], "(a+1)/360"),
        ([math("f", num=HALF, den="4")], "(1/2)/4"),
        ([math("d", '<m:begChr m:val="["/><m:endChr m:val="]"/>', e="5")], "[5]"),
        ([math("sSub", e="P", sub="t")], "Pt"),
        ([math("sSub", e="10", sub="2")], "102 ![102]"),
        ([math("sSup", e="2", sup="0.5")], "2^0.5 ?[20.5]"),
        ([math("f", '<m:type m:val="noBar"/>', num="5", den="2")], "5/2 ?[5; 2]"),
        ([math("rad", deg="", e="250")], "√(250) ![250]"),
        (["0.", math("bar", e="3")], "0.3 ![0.3]"),
        ([math("nary", '<m:chr m:val="∑"/>', sub="i=1", sup="n", e="x")], "∑(i=1; n; x) ?[i=1]"),
        ([math("phant", '<m:show m:val="0"/>', e="1"), "50"], "50"),
        ([f"<m:m><m:mr><m:e>{math_text('1')}</m:e><m:e>{math_text('2')}</m:e></m:mr></m:m>"], "1 2 ?[1; 2]"),
    ],
)
def test_an_equation_reads_as_one_line_or_is_doubted(parts, shown):
    assert line(f"<m:oMath>{''.join(map(math_text, parts))}</m:oMath>") == shown


def test_a_fraction_stands_apart_from_a_whole_number_in_the_text():
    assert line("2", f"<m:oMath>{HALF}</m:oMath>", " %") == "2 1/2 %"


def test_a_deleted_fraction_takes_its_slash_with_it():
    gone = "<m:r><w:del><m:t>{}</m:t></w:del></m:r>".format
    body = paragraph(
        "Rate ", f"<m:oMath>{math('f', num=gone(1), den=gone(2))}</m:oMath>", tracked("ins", "5")
    )
    assert old_and_new(docx(body)) == (["Rate 1/2"], ["Rate 5"])


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (field(r'SYMBOL 179 \f "Symbol" \s 10'), "≥3"),
        (field(r"symbol 0xA3 \f Symbol", run("£")), "≤3"),
        (field("SYMBOL 150"), "–3"),
        (r'<w:fldSimple w:instr="SYMBOL 45 \f Symbol"/>', "-3"),
        ('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>', "-3"),
        (run("³", '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'), "≥3"),
        (run("£", '<w:rFonts w:ascii="Symbol" w:hAnsi="Arial"/>'), "£3"),
        (run("1", '<w:rFonts w:ascii="Wingdings"/>'), "\uf0313"),
        ('<w:r><w:sym w:font="Own Signs" w:char="F041"/></w:r>', "\uf0413 ?[3]"),
        ("<w:r><w:noBreakHyphen/></w:r>", "-3"),
        ("\xad", "-3 ?[3]"),
        ("<w:r><w:softHyphen/></w:r>", "3 ?[3]"),
        (field("DOCPROPERTY Sign"), "3 ?[3]"),
        (field('XE "Fee 9"') + field("SET fee 9", run("9")), "3"),
    ],
)
def test_the_sign_before_a_figure_is_read_or_doubted(content, shown):
    assert line("at ", content, "3") == f"at {shown}"


def test_soft_hyphens_in_words_raise_no_doubt():
    assert line("Ge", "<w:r><w:softHyphen/></w:r>", "bühr Ent\xadgelt 5") == "Gebühr Entgelt 5"


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        (r"EQ \f(1,2)", "2 1/2"),
        (r"EQ \F(1,5;4) \* MERGEFORMAT", "2 1,5/4"),
        (r"EQ \s\up6(3)", "2^3"),
        (r"EQ \r(3,8)", "2(3,8) ?[(3,8)]"),
    ],
)
def test_an_equation_field_is_read_from_its_code(code, shown):
    assert line("2", field(code)) == shown


def test_a_field_can_lift_a_digit_or_move_it_away():
    assert line("75", field(r"ADVANCE \u 4"), "3", field(r"ADVANCE \d 4"), " or 80") == "75^3 or 80"
    assert line("1", field(r"ADVANCE \r 40"), "500") == "1 500 ![1 500]"
    assert line("15", field(r"ADVANCE \l 6"), "0") == "150 ?[150]"


def test_a_symbol_field_with_a_tracked_code_shows_both_sides():
    code = "<w:r><w:instrText>{}</w:instrText></w:r>".format
    edited = code("SYMBOL ") + f"<w:del>{code(179)}</w:del><w:ins>{code(163)}</w:ins>" + code(r" \f Symbol")
    assert lines(docx(paragraph(field(edited), " 3"))) == ["<del>≥</del><ins>≤</ins> 3"]


def test_form_fields_show_what_is_filled_in():
    entries = "".join(f'<w:listEntry w:val="{entry}"/>' for entry in (10, 25))
    form = f'"begin"><w:ffData><w:ddList><w:result w:val="1"/>{entries}</w:ddList></w:ffData></w:fldChar>'
    chosen = field("FORMDROPDOWN").replace('"begin"/>', form)
    assert line(chosen, " or ", field("FORMTEXT", run("40"))) == "25 or 40"


def test_a_figure_in_the_placeholder_of_a_content_control_is_none():
    control = "<w:sdt><w:sdtPr>{}</w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>".format
    assert line("EUR ", control("", run("40"))) == "EUR 40"
    assert line("EUR ", control("<w:showingPlcHdr/>", run("0.00"))) == "EUR 0.00 ![0.00]"
    assert seen(docx(control("<w:showingPlcHdr/>", paragraph("Click here")))) == "Click here"


def reference(number, kind="footnote", properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:{kind}Reference w:id="{number}"/></w:r>'


def notes(*texts, kind="footnote"):
    return "".join(f'<w:{kind} w:id="{n}">{paragraph(text)}</w:{kind}>' for n, text in enumerate(texts, 1))


@pytest.mark.parametrize(
    ("rules", "first", "second"),
    [
        ('<w:numStart w:val="7"/>', "7", "8"),
        ('<w:numFmt w:val="lowerLetter"/>', "a", "b"),
        ('<w:numFmt w:val="chicago"/>', "*", "†"),
    ],
)
def test_notes_are_numbered_as_their_section_says(rules, first, second):
    body = paragraph("5", reference(1), " or 6", reference(2))
    body += f"<w:sectPr><w:footnotePr>{rules}</w:footnotePr></w:sectPr>"
    shown = f"5^{first} or 6^{second} | ^{first} Net | ^{second} Gross"
    assert seen(docx(body, footnotes=notes("Net", "Gross"))) == shown


@pytest.mark.parametrize(
    ("occasion", "end"),
    [
        ("eachSect", paragraph(properties="<w:sectPr/>")),
        ("eachPage", paragraph('<w:r><w:br w:type="page"/></w:r>')),
    ],
)
def test_notes_come_before_their_numbers_start_again(occasion, end):
    body = paragraph("5", reference(1)) + end + paragraph("6", reference(2))
    settings = f'<w:footnotePr><w:numRestart w:val="{occasion}"/></w:footnotePr>'
    document = docx(body, footnotes=notes("Net", "Gross"), settings=settings)
    assert seen(document) == "5^1 | ^1 Net | 6^1 | ^1 Gross"


def test_a_typed_mark_is_raised_and_takes_no_number():
    typed = '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="1"/><w:t>9</w:t></w:r>'
    shown = line("75", typed, " or 6", reference(2), footnotes=notes("9 Net", "Gross"))
    assert shown == "75^9 or 6^1 | ^9 Net | ^1 Gross"


def test_two_marks_in_a_row_stay_two_and_endnotes_come_last():
    marks = reference(1, "endnote"), reference(1), reference(2)
    parts = {"footnotes": notes("Net", "Gross"), "endnotes": notes("Late", kind="endnote")}
    assert line("5", *marks, **parts) == "5^i,^1,2 | ^1 Net | ^2 Gross | ^i Late"


def test_a_hidden_reference_hides_its_note():
    marks = reference(1, properties="<w:vanish/>"), reference(2)
    assert line("5", *marks, footnotes=notes("Old", "Net")) == "5^2 | ^2 Net"


def test_notes_with_tabs_are_no_table():
    body = paragraph("5", reference(1), " or 6", reference(2))
    blocks = read(docx(body, footnotes=notes("Floor\t20", "Cap\t90"))).blocks
    assert [block.role for block in blocks[1:]] == [Role.FOOTNOTE] * 2


def test_a_cited_mark_on_the_line_does_not_join_the_number_before_it():
    assert line("EUR 75", field("NOTEREF _Ref1", run("3"))) == "EUR 753 ![753]"
    assert line("EUR 75", field("NOTEREF _Ref1", run("3", UP))) == "EUR 75^3"
