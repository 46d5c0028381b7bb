"""Gives each named lineage its value and status in each version.

Start at `timelines.py`. Overrides, subjects and continued names are then laid over its settings.
"""
