"""Makes the proof of each document: its original beside its reading, with all that became of it.

Start at `planning.py`, which finds the proofs that are due. `assembly.py` puts one together from the
document's `audits.py`, its `transcript.py`, and the spots that `changes.py` and `numbers.py` find.
"""
