"""Which products a table's row names, and which of its codes are one product's."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.products import subject_words as words
from rulebook.language.products.isin import is_valid_isin
from rulebook.language.products.row_names import (
    FOREIGN_COLUMN,
    GROUP_COLUMN,
    bare_name,
    codes_in,
    codes_in_name,
    is_code,
)
from rulebook.language.products.subjects import ALL_OTHERS, IN_DOUBT, may_be_product, subject_of
from rulebook.language.products.table_words import ALL_OTHERS as OTHERS_ROW
from rulebook.language.products.table_words import CODE_HEADING, NOT_APPLICABLE
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_COMMON = Vocabulary("common_words")

# ES, 6E, BRK.B, 716460; but no fee number such as 4.2
_ID = lazy_regex(r"(?=.*[A-Z]|\d{5})[A-Z0-9][A-Z0-9.-]{0,14}")
_BETWEEN_IDS = lazy_regex(rf"\s*(?:[,;/&]|\b{_COMMON.AND_OR}\b)\s*|\s+")
_KEPT = 2**16  # each column of a table asks for the same rows


class _ColumnRole(Enum):
    ID = auto()
    PRODUCT = auto()  # names, perhaps with their codes
    GROUP = auto()
    FOREIGN = auto()  # its codes are those of something else, such as the underlying
    OTHER = auto()


class RowSubjects(NamedTuple):
    subjects: tuple[str, ...]  # of its groups, the outermost first, and then its own
    same: tuple[str, ...] = ()  # an ISIN, and the IDs that the row gives to that very product


@lru_cache(_KEPT)
def subjects_of_row(
    headings: tuple[str, ...], cells: tuple[str, ...], key: tuple[str, ...], groups: tuple[str, ...]
) -> RowSubjects:
    """Return the products that a row names.

    `key` tells which is meant, where a cell lists several codes and is a row for each.
    """
    own = [part for part in key if part not in groups]
    firm: list[str] = []
    loose: list[str] = []
    singles: list[str] = []
    printed = set()
    for at, (role, text) in enumerate(zip(_roles_of_columns(headings), cells, strict=False)):
        codes = _codes_in_cell(text, role)
        meant = [] if text in own else [code for code in codes if code in own]
        printed.update(meant or [text])
        is_naming = role in (_ColumnRole.ID, _ColumnRole.PRODUCT) or text in own or bool(meant) or not at
        if role is not _ColumnRole.FOREIGN and (is_naming or all(map(is_valid_isin, codes))):
            firm += meant or codes
            singles += codes if len(codes) == 1 and _names_itself(role, codes[0], text) else ()
            loose += _loose_terms(text, role) if is_naming and not codes else ()
    for text in (part for part in own if part not in printed):
        firm += _codes_in_cell(text, _ColumnRole.OTHER)
        loose += _loose_terms(text, _ColumnRole.OTHER)
    # Beside a code, the capitals in a name are those of an index or a company.
    terms = [*firm, *(term for term in loose if not firm or _is_exception(term))]
    if signed := _signed_codes(headings, cells, firm):
        terms = [*(term for term in terms if term not in signed), *signed.values()]
    subjects = (*map(_subject_of_group, groups), " ".join(dict.fromkeys(terms)))
    return RowSubjects(
        tuple(filter(None, subjects)), _codes_of_one_product([c for c in singles if c not in signed])
    )


def _signed_codes(headings: tuple[str, ...], cells: tuple[str, ...], firm: list[str]) -> dict[str, str]:
    """Return the codes beside a product's ID that get a sign: its group's, and an ISIN that may be its
    share's.
    """
    signed = {}
    for heading, role, text in zip(headings, _roles_of_columns(headings), cells, strict=False):
        if role is _ColumnRole.GROUP and words.PRODUCT_GROUP.search(heading) and is_code(text):
            signed[text] = f"@{text}"
        elif heading == "ISIN" and text in firm and _is_on_a_share((*headings, *cells)):
            signed[text] = IN_DOUBT + text
    return signed if set(firm) - set(signed) else {}


def _is_on_a_share(texts: tuple[str, ...]) -> bool:
    return any(map(words.DERIVATIVE.search, texts)) and any(map(words.COMPANY.search, texts))


def codes_in_row(headings: tuple[str, ...], cells: tuple[str, ...], key: tuple[str, ...]) -> list[str]:
    """Return the codes that a printed row gives to products, also as a heading or in a row such as "Product
    ID".
    """
    if not headings:
        if cells[0].isupper() and _role_of_heading(cells[0]) is not _ColumnRole.PRODUCT:
            return []  # all headings are set in capitals, such as LIMIT
        terms = [term for text in cells for term in _codes_in_cell(text, _ColumnRole.OTHER)]
    elif is_id_heading(cells[0]):
        terms = [code for text in cells[1:] for code in ids_in(text) if may_be_product(code)]
    else:
        own = tuple([part for part in key if part in cells])  # one code of a list would hide the others
        terms = " ".join(subjects_of_row(headings, cells, own, ()).subjects).split()
    return [term.lstrip("+?") for term in terms if term[0] not in "-~@" and term != IN_DOUBT]


def ids_in(text: str) -> list[str]:
    """Return the IDs of a cell that is known to hold some."""
    return list(_codes_in_cell(text, _ColumnRole.ID))


def is_id_heading(text: str) -> bool:
    return _role_of_heading(text) is _ColumnRole.ID


@lru_cache(256)
def _roles_of_columns(headings: tuple[str, ...]) -> tuple[_ColumnRole, ...]:
    return tuple(_roles_in_order(headings))


def _roles_in_order(headings: tuple[str, ...]) -> Iterator[_ColumnRole]:
    """Yield the role of each column.

    A plain "ISIN" after "Underlying" is the underlying's. A table that starts so is about those.
    """
    is_underlying = False
    has_product = any(
        _role_of_heading(heading) in (_ColumnRole.ID, _ColumnRole.PRODUCT)
        for heading in headings
        if heading != "ISIN"
    )
    for at, heading in enumerate(headings):
        is_underlying = bool(words.UNDERLYING_COLUMN.search(heading)) or (is_underlying and heading == "ISIN")
        if is_underlying and (has_product or (at and not words.UNDERLYING_COLUMN.search(headings[0]))):
            yield _ColumnRole.FOREIGN
        else:
            yield _ColumnRole.OTHER if is_underlying else _role_of_heading(heading)


def _role_of_heading(heading: str) -> _ColumnRole:
    if words.UNDERLYING_COLUMN.search(heading) or words.MARKET_COLUMN.search(heading):
        return _ColumnRole.FOREIGN
    if GROUP_COLUMN.search(heading):
        return _ColumnRole.GROUP
    is_id = CODE_HEADING.fullmatch(bare_name(heading)) or words.ID_COLUMN.search(heading)
    if words.PRODUCT_COLUMN.search(heading):
        return _ColumnRole.ID if is_id else _ColumnRole.PRODUCT
    # "Exchange code" is a product's, and "Currency code" is not.
    if FOREIGN_COLUMN.search(heading) and not CODE_HEADING.fullmatch(heading):
        return _ColumnRole.FOREIGN
    return _ColumnRole.ID if is_id else _ColumnRole.OTHER


@lru_cache(_KEPT)
def _codes_in_cell(text: str, role: _ColumnRole) -> tuple[str, ...]:
    if text == text.lower() and role is not _ColumnRole.ID:
        return ()
    name = bare_name(text)
    if NOT_APPLICABLE.fullmatch(name):
        return ()
    listed = list(filter(None, _BETWEEN_IDS.split(name)))
    if role is _ColumnRole.ID and not codes_in_name(name) and all(map(_ID.fullmatch, listed)):
        return tuple(listed)
    codes = codes_in(name, "")
    codes = codes if all(map(is_code, codes)) else codes_in_name(name)
    signed = (
        subject_of(name).split()
        if codes and (words.EXCEPT.search(name) or words.MAY_UNDERLIE.search(name.rstrip(")")))
        else ()
    )
    codes = [code for code in codes if f"-{code}" not in signed and IN_DOUBT + code not in signed]
    is_alone = role is _ColumnRole.PRODUCT and codes == [name]
    return tuple(code for code in codes if is_alone or may_be_product(code))


def _loose_terms(text: str, role: _ColumnRole) -> list[str]:
    if role in (_ColumnRole.ID, _ColumnRole.PRODUCT) and OTHERS_ROW.fullmatch(bare_name(text)):
        return [ALL_OTHERS, *subject_of(text).split()]
    return subject_of(text).split()


def _subject_of_group(name: str) -> str:
    return " ".join(_codes_in_cell(name, _ColumnRole.OTHER)) or subject_of(name)


def _names_itself(role: _ColumnRole, code: str, text: str) -> bool:
    return role in (_ColumnRole.ID, _ColumnRole.PRODUCT) or (
        role is _ColumnRole.OTHER and (code != text or is_valid_isin(code))
    )


def _codes_of_one_product(codes: list[str]) -> tuple[str, ...]:
    isins = set(filter(is_valid_isin, codes))
    return (*isins, *sorted(set(codes) - isins)) if len(isins) == 1 < len(set(codes)) else ()


def _is_exception(term: str) -> bool:
    return term.startswith("-") and term != ALL_OTHERS
