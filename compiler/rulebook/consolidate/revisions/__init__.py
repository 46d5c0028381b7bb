"""Moves, ends or withdraws an act as later letters, ordinances and users' redatings say.

Start at `revise.py`.
"""
