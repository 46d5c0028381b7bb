"""The words between the entries of a list in running text."""

# A longer one stands before its own start.
ANY_JOINER = "and/or|and|or|as well as"
# A rule's fingerprint ignores these, so a change here asks users to review their rules again.
ADDING_JOINER = "and"
