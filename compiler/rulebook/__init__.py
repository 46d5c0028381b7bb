"""Compiles exchange announcements into dated parameters and a consolidated rulebook."""
