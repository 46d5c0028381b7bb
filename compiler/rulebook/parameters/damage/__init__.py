"""Finds figures that cannot be taken as printed, and settles those that evidence or a decision allows.

Start at `settle_damage` in `recovery.py`. `detection` and `marking` find the damaged spans, `splits` lists
the candidates, `evidence` gathers what supports each, and `assessment` weighs it.
"""
