"""Applies amending instructions, such as "In § 4 wird die Angabe ... ersetzt". Start at `apply.py`.

`targets/` resolves the place that an edit names, `edits/` changes it in the book that `context.py` holds, and
`verification.py` checks the result. `rejected_edits.py` weakens the text where an instruction does not fit.

Throughout, a `place` is what an instruction says ("§ 4 Absatz 2 Satz 1"), a `path` leads to a provision by
the indices of children, and a `target` is a path with the sentences, rows or other text that are meant.
"""
