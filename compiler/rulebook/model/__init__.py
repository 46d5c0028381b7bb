"""The frozen records that the stages hand to each other. It imports nothing else of the project.

All folders build on the files here: `status.py`, `phrase.py`, `errors.py`, `address.py`, `settings.py` and
`patterns.py`. The folders follow the data, and each imports only those before it:

- `findings/`: findings, and the caveats from which every status comes.
- `reading/`: what a reader makes of a file.
- `provisions/`: the tree of provisions and their text. Start reading here, at `provision.py`.
- `documents/`: what parsing makes of a file.
- `parameters/`: figures, from their print to the named parameter.
- `books/`: a book with all its versions.
- `answers/`: what the commands return.
"""
