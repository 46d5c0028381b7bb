"""Shows what each amendment changes: as a redline on its page, and as a digest in lists and feeds.

Start at `redline.py` or `change_list.py`.
"""
