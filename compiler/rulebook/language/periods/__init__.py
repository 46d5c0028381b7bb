"""From and until when a figure, a table or a provision holds, by the dates in the rule text.

Start at `grammar.py`.
"""
