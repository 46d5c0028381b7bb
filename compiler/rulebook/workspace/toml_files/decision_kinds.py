"""The kinds of decision in a `book.toml`, each by the name of its list."""

# Each of these stands in one book's file, and holds in all books that its document amends.
DOCUMENT_DECISIONS = ("corrections", "redatings", "approvals")
_BOOK_DECISIONS = ("resolutions", "overrides", "continuations", "withdrawals", "reviews", "confirmations")
DECISIONS = (*_BOOK_DECISIONS, *DOCUMENT_DECISIONS)
# In a file that has no list for it, a decision is a line such as `approval.3f9a0c1d = {...}`.
LIST_OF_SINGLE = {kind.removesuffix("s"): kind for kind in DECISIONS}
