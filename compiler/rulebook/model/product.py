"""The answer of `rulebook product`."""

from datetime import date

from msgspec import Struct

from rulebook.model.comparison import Event, ListedNotice, ParameterEntry
from rulebook.model.status import Status


class ProductEntry(ParameterEntry, frozen=True):
    book: str = ""


class Product(Struct, frozen=True):
    """All that the books say of one product on a day."""

    code: str
    on: date
    codes: tuple[str, ...]  # with its ISIN or its ID, where a row pairs them
    parameters: tuple[ProductEntry, ...]
    incomplete: tuple[ProductEntry, ...]  # tables whose omitted or damaged rows may be the product's
    upcoming: tuple[Event, ...]
    notices: tuple[ListedNotice, ...]
    # Where nothing is known of it: the books that name it on other days, or else the most similar code.
    named_in: tuple[str, ...] = ()
    nearest: str | None = None

    @property
    def is_known(self) -> bool:
        shown = (each.value.printed or each.value.status is not Status.UNKNOWN for each in self.parameters)
        return any(shown) or bool(self.upcoming or self.notices)
