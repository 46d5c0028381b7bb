"""Words a notice, for all formats of reports."""

from collections.abc import Sequence

from rulebook.emit.reports.phrases import one_line
from rulebook.model.circular import NoticeDate
from rulebook.model.comparison import ListedNotice

_MOST_PRODUCTS = 30
_LONGEST_SENTENCE = 240


def notice_name(notice: ListedNotice) -> str:
    """Return a name such as `eurex notice 105/25`."""
    return one_line(f"{notice.venue} notice {notice.number}")


def notice_remarks(notice: ListedNotice) -> list[str]:
    """Return a sentence each on whether it is watched, what has become of it, and its products."""
    remarks = [
        "On the watch list." * notice.watched,
        f"Withdrawn or replaced on {notice.withdrawn}." * bool(notice.withdrawn),
        f"Revised by {', '.join(notice.revised_by)}." * bool(notice.revised_by),
        product_list(notice.products),
    ]
    return [one_line(remark) for remark in remarks if remark]


def product_list(products: Sequence[str]) -> str:
    more = len(products) - _MOST_PRODUCTS
    listed = ", ".join(products[:_MOST_PRODUCTS]) + f" and {more:,} more" * (more > 0)
    return f"Products: {listed}." * bool(products)


def sentence_of(each: NoticeDate) -> str:
    """Return the sentence that gives the date. A long one is cut around the date."""
    text, (start, _) = each.source.quote.replace("\t", " · "), each.source.span or (0, 0)
    if len(text) <= _LONGEST_SENTENCE:
        return one_line(text)
    first = text.rfind(" ", 0, max(0, start - _LONGEST_SENTENCE // 2)) + 1
    last = text.find(" ", first + _LONGEST_SENTENCE)
    return one_line("… " * bool(first) + (f"{text[first:last]} …" if last > 0 else text[first:]))
