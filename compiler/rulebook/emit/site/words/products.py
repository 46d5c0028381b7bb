"""The words of the page of a product."""

WORDS: dict[str, tuple[str, str]] = {}
