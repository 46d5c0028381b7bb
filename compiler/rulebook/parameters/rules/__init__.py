"""Binds the rules in a book's `rules.py` to the wording of their provisions. The file is read, never run.

Start at `bind_rules` in `binding.py`. It reads the `declarations`, finds which parameters each rule `reads`,
and checks each version for new wording (`wording_periods`) and for figures that end or change their unit
(`figure_changes`).
"""

from rulebook.parameters.rules.binding import bind_rules, list_figures_to_review, list_wordings_to_review

__all__ = ["bind_rules", "list_figures_to_review", "list_wordings_to_review"]
