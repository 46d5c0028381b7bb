import json

import pytest

from compiling import AFTER, compiled
from drafting import document_of, full_text
from rulebook.compare import list_parameters, verify_full_text, verify_parameters
from rulebook.emit.exports import export
from rulebook.emit.reports import render
from rulebook.model.errors import RulebookError

TEXT = """
§ 1 Fees
(1) The "admission fee" - due once - is EUR 0.50.
(2) Market makers get these discounts:
Product\tDiscount
FUTA\t10 %
OPTB\t20 %
§ 2 Ticks
Price\tTick in EUR
0 <= price <= 10\t0.01
10 < price\t0.05
§ 3 Securities
ISIN\tName
DE0005810055\tExample AG
DE0007164600\tSample SE
"""


@pytest.fixture(scope="module")
def book():
    return compiled(full_text(TEXT))


def against(book, text):
    result = verify_full_text(book, document_of(full_text(text)).portions[0], AFTER)
    return [
        (found.provision, found.ours is not None, found.theirs is not None) for found in result.differences
    ]


def test_quotes_dashes_and_spaces_are_no_difference(book):
    assert against(book, TEXT.replace('"admission fee" -', "“admission  fee” –").replace(" %", "%")) == []


def test_a_different_figure_and_a_missing_provision_are_differences(book):
    official = TEXT.replace("0.50", "5.0").replace("§ 3", "§ 4")
    assert against(book, official) == [("§ 1 (1)", True, True), ("§ 4", False, True), ("§ 3", True, False)]


def differences(book, text):
    names = dict(zip(("FEE", "DISCOUNT", "TICK", "LIST"), (p.name for p in book.parameters), strict=True))
    for placeholder, name in names.items():
        text = text.replace(placeholder, name)
    found = verify_parameters(book, text.encode(), AFTER).differences
    return [(*difference.key.values(), difference.ours, difference.theirs) for difference in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,value\nFEE,0.5", []),
        ("\ufeffName;Value\r\nFEE;0,50\r\n", []),
        ("sep=;\nOur limits\n\nname;value\nFEE;0,5", []),
        ("name,value\nFEE,0.6", [("0.50", "0.6")]),
        ("name,value\nFEE,USD 0.5", [("0.50", "USD 0.5")]),
        ("name,value,product\nDISCOUNT,10 %,FUTA\nDISCOUNT,25,OPTB", [("OPTB", "20", "25")]),
        ("name,key,value\nTICK,10,0.01\nTICK,10.5,0.01", [("10.5", "0.05", "0.01")]),
        ('{"FEE": 0.50000000000000001}', [("0.50", "0.50000000000000001")]),
        ('{"DISCOUNT": {"FUTA": 11}}', [("FUTA", "10", "11")]),
        ('[{"name": "DISCOUNT", "key": {"product": "FUTA"}, "value": "10"}]', []),
        (
            '{"LIST": ["DE0005810055", "DE0008404005"]}',
            [("DE0007164600", "DE0007164600", None), ("DE0008404005", None, "DE0008404005")],
        ),
    ],
)
def test_a_firms_values_are_held_against_the_book(book, text, expected):
    assert differences(book, text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "must name the columns"),
        ("name,value\n", "holds no values"),
        ("{", "neither sound JSON"),
        ("name,value\nFEEx,1", "line 2: .* Did you mean"),
        ("Limits\nname,value\n,1", "line 3 has no name"),
        ("name,value\nFEE,cheap", "is no number"),
        ('{"FEE": NaN}', "is no number"),
        ('name,value\nFEE,"1,200"', "two ways"),
        ("name,value\nFEE,0,5", "more cells"),
        ("name,value\nDISCOUNT,10", "needs the keys product"),
        ("name,value,product\nDISCOUNT,10,FUTB", "Did you mean FUTA"),
    ],
)
def test_a_wrong_name_key_or_value_is_refused_with_its_cause(book, text, cause):
    with pytest.raises(RulebookError, match=cause):
        differences(book, text)


def test_an_exported_key_is_read_again_whatever_it_holds():
    book = compiled(full_text(TEXT.replace("Product\t", "Key\t").replace("FUTA", "Futures; long=short")))
    assert verify_parameters(book, export(book, "csv", AFTER), AFTER).differences == ()


def test_the_sites_csv_is_read_with_its_bars_between_keys():
    book = compiled(full_text("§ 1 Fees\nProduct\tAccount\tFee\nFUTA\tA\tEUR 1\nFUTA\tM\tEUR 2"))
    lines = f"name,key,provision,value,comparator,status\n{book.parameters[0].name},FUTA | M,§ 1,3,,stated"
    (found,) = verify_parameters(book, lines.encode(), AFTER).differences
    assert (found.ours, found.theirs) == ("2", "3")


def test_our_own_output_has_no_differences(book):
    listing = render(list_parameters(book, AFTER), "json")
    for data in (export(book, "csv", AFTER), export(book, "json", AFTER), listing.encode()):
        result = verify_parameters(book, data, AFTER)
        assert (result.compared, result.differences) == (len(json.loads(listing)["parameters"]), ())
