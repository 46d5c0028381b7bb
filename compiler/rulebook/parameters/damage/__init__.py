"""Finds figures that cannot be taken as printed, and settles those that evidence or a decision allows."""
