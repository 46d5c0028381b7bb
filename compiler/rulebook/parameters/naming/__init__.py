"""Gives each figure its names: from the lock, from pointers, or from its address."""
