"""Words a notice, for all formats of reports."""

from collections.abc import Sequence

from rulebook.emit.reports.formatting import one_line
from rulebook.model.answers.queries import ListedNotice
from rulebook.model.documents.circular import NoticeDate

_MOST_PRODUCTS = 30
_LONGEST_SENTENCE = 240


def notice_name(notice: ListedNotice) -> str:
    """Return a name such as `eurex notice 105/25`."""
    return one_line(f"{notice.venue} notice {notice.number}")


def describe_notice(notice: ListedNotice) -> list[str]:
    """Return a sentence each on whether it is watched, what has become of it, and its products."""
    remarks = [
        "On the watch list." * notice.watched,
        f"Withdrawn or replaced on {notice.withdrawn}." * bool(notice.withdrawn),
        f"Revised by {', '.join(notice.revised_by)}." * bool(notice.revised_by),
        format_products(notice.products),
    ]
    return [one_line(remark) for remark in remarks if remark]


def format_products(products: Sequence[str]) -> str:
    more = len(products) - _MOST_PRODUCTS
    listed = ", ".join(products[:_MOST_PRODUCTS]) + f" and {more:,} more" * (more > 0)
    return f"Products: {listed}." * bool(products)


def quote_sentence(each: NoticeDate) -> str:
    """Return the sentence that gives the date. A long one is cut around the date."""
    text, (start, _) = each.source.quote.replace("\t", " · "), each.source.span or (0, 0)
    if len(text) <= _LONGEST_SENTENCE:
        return one_line(text)
    first = text.rfind(" ", 0, max(0, start - _LONGEST_SENTENCE // 2)) + 1
    last = text.find(" ", first + _LONGEST_SENTENCE)
    return one_line("… " * bool(first) + (f"{text[first:last]} …" if last > 0 else text[first:]))
