"""Reads German and English: text goes in, and the figures, dates, labels and citations in it come out.

The words are in the tables of `german/` and `english/`, which `vocabulary.py` reads. The other folders hold
the grammar, and a file named `*_words.py` composes one topic's words into patterns. Start reading at
`figures/scanning.py`. Each folder imports only those before it:

- `text/`: typesetting, footnote marks and stems.
- `units/`, `dates/`, `numbers/`: the parts of a figure, and dates and times of day.
- `structure/`: labels, sentences and citations.
- `comparators/`, `figures/`: whole figures, and on which side of them a rule applies.
- `products/`, `periods/`: which product a figure is for, and when it holds.
- `documents/`, `amendments/`: the stock phrases of titles, letters and amendments.
- `audit/`: the cues of the audit.

`translating.py` puts the compiler's own messages into German, from the catalogue in `german_phrases/`.
"""
