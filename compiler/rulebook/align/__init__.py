"""Says which provision, sentence, row, column, figure or copy on one side is which on the other.

Two sequences go in, and pairs come out. Each pair tells its basis, so that the caller can decide how far to
trust it. Start at `matcher.py`: every job is a list of its steps, the surest first. `tokens.py` compares
words, and `thresholds.py` holds every number on which a match turns.

The jobs, in the order in which the stages need them: `covers/` (a letter's dates and the changes), `books/`
(titles, copies and provisions), `wordings/` (sentences and rows) and `figures/` (figures and columns).
"""
