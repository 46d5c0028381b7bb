"""The kinds of decision in a `book.toml`, each by the name of its list."""

# Each of these stands in one book's file, and holds in all books that its document amends.
OF_DOCUMENTS = ("corrections", "redatings", "approvals")
_OF_THE_BOOK = ("resolutions", "overrides", "continuations", "withdrawals", "reviews", "confirmations")
DECISIONS = (*_OF_THE_BOOK, *OF_DOCUMENTS)
# In a file that has no list for it, a decision is a line such as `approval.3f9a0c1d = {...}`.
SINGLES = {kind.removesuffix("s"): kind for kind in DECISIONS}
