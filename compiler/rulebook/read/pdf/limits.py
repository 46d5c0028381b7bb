"""The limits on a PDF. A rulebook of 1,000 pages stays well below each of them."""

FILE_BYTES = 128 * 2**20
PAGES = 5_000
CHARACTERS = 10_000_000
CHARACTERS_ON_A_PAGE = 100_000
SPANS_ON_A_PAGE = 10_000
SHAPES_ON_A_PAGE = 300_000
CELLS_IN_A_GRID = 50_000
NESTED_FORMS = 30
PIXELS_ON_A_PAGE = 60_000_000  # rendered to see what shows; text beyond them gets a caveat
PROCESS_BYTES = 768 * 2**20  # bounds what a stream may unpack to
SECONDS_FOR_A_PAGE = 30
