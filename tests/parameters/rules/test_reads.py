"""Which names a rule reads, by its syntax alone."""

from datetime import date
from functools import cache

import pytest
from msgspec.structs import replace

from drafting import book_of, full_text
from generated_code import compile_book, load
from rulebook.emit.package.surface import PackageSurface
from rulebook.model.settings import BookSettings, Pointer
from rulebook.parameters.rules import bind_rules

TEXT = """
§ 1 Fees
(1) An order costs 0.1 %, but at least EUR 2.
(2) A quote costs 0.2 %.
§ 2 Products
Product\tFee
FUTA\tEUR 3
OPTB\tEUR 4
§ 3 Ticks
Price\t0 ≤ trades < 10\t10 ≤ trades
0 ≤ price < 1\t0.01\t0.005
1 ≤ price\t0.1\t0.05
"""
NAMES = {
    "orders.rate": Pointer("§ 1 (1)", unit="%"),
    "orders.minimum": Pointer("§ 1 (1)", unit="EUR"),
    "quotes.rate": Pointer("§ 1 (2)"),
    "old_products": Pointer("§ 2", column=2),
    "products": Pointer("§ 2", column=2),
    "nowhere": Pointer("§ 9"),
    "maybe.cap": Pointer("§ 9", optional=True),
}
HEAD = 'from ... import rule\n\n@rule("§ 1", written_for="2020-01-02")\ndef fee(p, x, *more, **named):\n'


@cache
def compiled():
    return compile_book(book_of(full_text(TEXT), settings=BookSettings("test/fees", names=NAMES)))


def bound(rules, **settings):
    book, parameters = compiled().book, compiled().parameters
    book = replace(book, settings=replace(book.settings, rules=rules, **settings))
    bindings, findings = bind_rules(book, parameters, PackageSurface(book, parameters))
    return bindings, [finding for finding in findings if finding.severity == "error"]


def rule_of(body):
    """Its lines are parted by " / ", and what follows " // " stands at the top level."""
    own, _, others = body.partition(" // ")
    return HEAD + "".join(f"    {line}\n" for line in own.split(" / ")) + others.replace(" / ", "\n")


WAYS_TO_READ = [
    "return p.orders.NAME",
    "return p.orders.NAME.met_by(x)",
    "return p.orders.NAME.source.provision.upper()",
    "return f'{p.orders.NAME.unit}'",
    "return p['orders.NAME'].unit",
    "return p[KEY] // KEY = 'orders.NAME'",
    "return getattr(p.orders, 'NAME')",
    "return getattr(p, 'orders').NAME",
    "g = p.orders / return g.NAME",
    "g: object = p.orders / h = g / return h.NAME",
    "g, n = p.orders, x / return g.NAME",
    "g = p.quotes / g = p.orders / return g.NAME",
    "if (g := p.orders): /     return g.NAME",
    "for g in (p.orders,): /     x += g.NAME",
    "while x: /     x -= p.orders.NAME",
    "try: /     return x / except ValueError: /     return p.orders.NAME",
    "with x as y: /     return p.orders.NAME",
    "match x: /     case 'a': /         return p.orders.NAME",
    "return any_of(lambda: p.orders.NAME.met_by(x))",
    "return (lambda g: g.NAME)(p.orders)",
    "return [y * p.orders.NAME for y in x]",
    "return {y: y for y in x if y > p.orders.NAME}",
    "[p for p in x] / return p.orders.NAME",
    "def inner(g): /     return g.NAME / return inner(p.orders)",
    "return helper(x, p) // def helper(x, book): /     return book.orders.NAME",
    "return helper(g=p.orders) // def helper(*, g): /     return g.NAME",
    "return helper(p).NAME // def helper(q): /     return q.orders",
    "return helper(p) // helper = lambda q: q.orders.NAME",
    "return helper(p, x) // def helper(q, x): /     return helper(q, x) if x else q.orders.NAME",
    "return helper(p, 'NAME') // def helper(q, name): /     return getattr(q.orders, name)",
    "return helper(p, 'NAME') // def helper(q, KEY): /     return q[f'orders.{KEY}']",
    "return helper(p) // @functools.cache / def helper(q): /     return q.orders.NAME",
]


@pytest.mark.parametrize("body", WAYS_TO_READ)
def test_name_is_found_however_it_is_read_and_a_wrong_one_gets_its_line_and_the_nearest(body):
    (binding,), errors = bound(rule_of(body.replace("NAME", "minimum")))
    assert (binding.reads, errors) == (("orders.minimum",), [])
    rules = rule_of(body.replace("NAME", "minimun"))
    (binding,), (error,) = bound(rules)
    assert "reads orders.minimun," in error.message and "Did you mean orders.minimum?" in error.message
    assert (error.code, error.source.path) == ("invalid-rule", "corpus/test/fees/rules.py")
    assert error.source.quote == rules.splitlines()[error.source.number - 1].strip()
    assert any(word in error.source.quote for word in ("minimun", "KEY", "getattr"))


def test_first_argument_may_have_any_name():
    (binding,), errors = bound(HEAD.replace("(p, x", "(book, p") + "    return book.quotes.rate * p.price")
    assert (binding.reads, errors) == (("quotes.rate",), [])


@pytest.mark.parametrize(
    ("body", "reads"),
    [
        ("return p.products['FUTA'].met_by(x)", ["products"]),
        ("return p.products.get(x), p.products.row(x)['fee'], p.products.items()", ["products"]),
        ("return p.old_products[x]", ["products"]),
        ("return p.section_3.table[x, x]", ["section_3.table.column_2", "section_3.table.column_3"]),
        ("return p['section_3.table'][x, x]", ["section_3.table.column_2", "section_3.table.column_3"]),
        ("return (p.orders if x else p.quotes).rate", ["orders.rate", "quotes.rate"]),
        ("g = p.orders if x else p.quotes / return g.minimum if x else x", ["orders.minimum"]),
        ("if x: /     g = p.orders / else: /     g = x / return g.price", []),
        (
            "return h(p.orders, x) + h(p.quotes, 0) // def h(g, x): /     return g.minimum if x else x",
            ["orders.minimum"],
        ),
        ("g = p.orders / for y in x: /     y and g.price /     g = y", []),
        ("g = p.orders / f = lambda: g.price / g = x / return f()", []),
        ("return [p.price for p in x], sorted(x, key=lambda p: p.price)", []),
        ("for p in x: /     p.price", []),
        ("p = x / return p.price", []),
        ("try: /     pass / except ValueError as p: /     p.args", []),
        ("match x: /     case [p]: /         p.price", []),
        ("return h(x) // def h(p): /     return p.price", []),
        ("return h(*more, p) // def h(q, r): /     return q.price", []),
        ("return h(**named) // def h(q='a.b'): /     return q", []),
        ("return h(p) // @wrapped / def h(q): /     return q.price", []),
        ("return p[x], p[f'{x}.{x}'], getattr(p, x), p[f'nothing.{x}'], p.__class__", []),
        ("return p[f'orders.{x}']", ["orders.minimum", "orders.rate"]),
        ("name = f'{x}.rate' / return p[name].unit", ["orders.rate", "quotes.rate"]),
        ("return getattr(p.orders, x).unit", ["orders.minimum", "orders.rate"]),
        ("return getattr(p.orders, f'min{x}')", ["orders.minimum"]),
        ("return {'o': p.orders, 'q': p.quotes}[x].minimum", ["orders.minimum"]),
        ("return p[KEYS[x]] // KEYS = {'q': 'quotes.rate', 'z': 'other'}", ["quotes.rate"]),
        ("return (p.orders, p.quotes)[:1].count(x), f'{x:>{p.quotes.rate}}'", ["quotes.rate"]),
        ("return getattr(p.orders, 'cap', None)", []),
        ("return p['orders.cap'] if 'orders.cap' in p else x", []),
        ("return p.orders.cap if hasattr(p.orders, 'cap') else x", []),
        ("return p.maybe.cap.met_by(x), p['maybe.cap']", []),
        ("return p.fee(x), p.fee.explain(x).answer, fee(p, x)", []),
    ],
)
def test_sound_or_opaque_rule_raises_no_alarm(body, reads):
    (binding,), errors = bound(rule_of(body))
    assert (list(binding.reads), errors) == (reads, [])


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (
            "return p.order.rate.met_by(x)",
            "reads order.rate, but the book has no such name. Did you mean orders.rate?",
        ),
        ("return p.orders.rate.percent", "reads orders.rate.percent,"),
        ("return p.products.FUTA", "reads products.FUTA,"),
        ("return p['orders']", "reads orders,"),
        ("return p.quotes[x]", "a group of names. Did you mean quotes.rate?"),
        ("return x * p.quotes", "a group of names. Did you mean quotes.rate?"),
        ("return p.minimum", "Did you mean orders.minimum?"),
        ("return p.nowhere", "its pointer finds nothing"),
        ("return p['nowhere']", "its pointer finds nothing"),
        ("return p.maybe.cup", "reads maybe.cup,"),
        ("return p.feee(x)", "Did you mean fee?"),
        ("return (p.orders if x else p.quotes).cap", "reads orders.cap,"),
        ("return h(p.orders) + h(p.quotes) // def h(g): /     return g.minimum", "reads quotes.minimum,"),
    ],
)
def test_error_says_what_is_wrong_with_the_name(body, words):
    (error,) = bound(rule_of(body))[1]
    assert words in error.message


def test_keyword_is_read_with_an_underscore_or_by_its_own_name():
    parameter = replace(compiled().parameters[0], name="fees.global", aliases=())
    rules = rule_of("return p.fees.global_, p['fees.global']")
    book = replace(compiled().book, settings=BookSettings("test/fees", rules=rules))
    (binding,), findings = bind_rules(book, [parameter], PackageSurface(book, [parameter]))
    assert (binding.reads, findings) == (("fees.global",), [])


def test_wrong_name_in_a_shared_helper_is_one_error_and_leaves_the_other_rules(tmp_path):
    rules = rule_of("return h(p) // def h(p): /     return p.orders.cap / ")
    rules += HEAD.replace("fee", "second") + "    return h(p) + p.orders.cap\n"
    rules += HEAD.replace("fee", "sound") + "    return p.orders.minimum * x\n"
    settings = BookSettings("test/fees", names=NAMES, rules=rules)
    whole = compile_book(book_of(full_text(TEXT), settings=settings))
    assert [finding.code for finding in whole.findings] == ["invalid-rule"]
    assert load(tmp_path, whole)[1].on(date(2020, 1, 2)).sound(3) == 6


def test_presets_rule_is_exempt_and_so_is_a_shared_one_whose_provisions_no_document_shows():
    rules = rule_of("return p.orders.cap")
    shared = rules.replace('02")', '02", wordings=["en:0"])')
    assert bound(rules, has_preset_rules=True)[1] == bound(shared.replace("§ 1", "§ 9"))[1] == []
    assert len(bound(shared)[1]) == len(bound(rules.replace("§ 1", "§ 9"))[1]) == 1


def test_very_long_expression_does_not_stop_the_build():
    (binding,), errors = bound(rule_of("p.quotes.rate / return " + " + ".join(["x"] * 400)))
    assert (binding.reads, errors) == (("quotes.rate",), [])


def test_rules_are_checked_against_the_very_attributes_that_the_package_has(tmp_path):
    groups = PackageSurface(compiled().book, compiled().parameters).groups
    written = load(tmp_path, compiled())[1]._book.groups
    assert {prefix: set(own) for prefix, own in groups.items()} == {p: set(o) for p, o in written.items()}
