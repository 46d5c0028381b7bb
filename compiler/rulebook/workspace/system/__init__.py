"""What a workspace needs of the operating system: paths, safe writes, locks and processes.

Start at `layout.py`, which says where things lie. `transaction.py` changes the corpus, all or nothing, and
`folder_swap.py` replaces a generated folder.
"""
