"""What breaks for the programs that use a book.

`states` gives a book on one day as a program sees it, `symptoms` compares two such states, and `wording`
makes one break of each cause. `listing` chooses the states for `diff`, `add` and `build`.
"""
