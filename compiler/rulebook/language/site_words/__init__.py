"""The site's own words: a table for each language, with the same keys in the same order.

`{0}` and `{1}` stand for values. What the compiler says, such as a finding, is in `german_phrases/` instead.
"""
