"""The answer of `rulebook product`."""

from datetime import date

from msgspec import Struct

from rulebook.model.answers.queries import Change, Event, ListedNotice, ParameterEntry
from rulebook.model.parameters.parameter import Value
from rulebook.model.status import Status


class ProductEntry(ParameterEntry, frozen=True):
    book: str = ""


class ProductSentence(Struct, frozen=True):
    book: str
    provision: str
    text: str
    status: Status


class Product(Struct, frozen=True):
    """All that the books say of one product on a day."""

    code: str
    on: date
    codes: tuple[str, ...]  # with its ISIN or its ID, where a row pairs them
    parameters: tuple[ProductEntry, ...]
    possible: tuple[ProductEntry, ...]  # may be its own or another's, such as those of its group
    incomplete: tuple[ProductEntry, ...]  # tables whose omitted or damaged rows may be the product's
    sentences: tuple[ProductSentence, ...]  # that name it, and give none of its figures
    upcoming: tuple[Event, ...]
    notices: tuple[ListedNotice, ...]
    # Where nothing is known of it: the books that name it on other days, or else the most similar code.
    named_in: tuple[str, ...] = ()
    nearest: str | None = None

    @property
    def is_known(self) -> bool:
        if any(says_something(each.value) for each in (*self.parameters, *self.possible)):
            return True
        return any(map(_is_news, self.upcoming)) or bool(
            self.sentences or (self.notices and not self.parameters)
        )


def says_something(value: Value) -> bool:
    """Tell whether a value says anything of the product. That its book begins on some later day does not."""
    return bool(value.printed) or value.status is not Status.UNKNOWN


def _is_news(event: Event) -> bool:
    changes = event.difference.parameters
    return not changes or any(each.change is not Change.SHOWN for each in changes)
