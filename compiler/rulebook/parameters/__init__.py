"""Turns a consolidated book and its lock into named, dated figures and tables, with findings and a new lock.

Start at `extract_parameters` in `extraction.py`. `scanning/` finds the figures of a passage, `tables/` reads
a grid, and `inventory/` lists all that one wording holds. `damage/` recovers figures that cannot be taken as
printed. `lineage/` follows each figure through the versions, `naming/` names it, `values/` gives its value in
each version, and `labels/` describes it. `rules/` is a later step, which binds a book's `rules.py`.
"""

from rulebook.parameters.extraction import Extraction, extract_parameters

__all__ = ["Extraction", "extract_parameters"]
