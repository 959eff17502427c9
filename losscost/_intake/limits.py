"""How big an input may be. Each limit is far above real use, and is tested before the memory is spent."""

MB = 1_000_000

SETTINGS_BYTES = 1 * MB
KEY_PARTS = 20
# These two hold for a file as it is stored, and for a gzipped file once unpacked.
SUMMED_BYTES = 100 * MB
RECORD_BYTES = 20_000 * MB
# Rows of a file of a table that has a key, or cells of a triangle, once `keep` or a query has chosen them.
SUMMED_ROWS = 1_000_000
SELECTIONS = 50_000
# A query may work for so long, and a second more for so many rows. It may give so many times the rows that it reads.
QUERY_SECONDS = 5
QUERY_ROWS_A_SECOND = 20_000
QUERY_GROWTH = 50
# Past the free size, a gzipped file may unpack to this many times its own size.
GZIP_RATIO = 200
GZIP_FREE_BYTES = 50 * MB
WORKBOOK_BYTES = 600 * MB
SHEET_CELLS = 20_000_000
COLUMNS = 1_000
CELL_CHARACTERS = 32_767
LINE_BYTES = 1 * MB
# Text is read so much at a time, which the processor's cache can hold.
BLOCK_BYTES = 250_000
TITLE_ROWS = 100
AMOUNT = 1e15


def size(count: int) -> str:
    return f"{count / (1000 * MB):,.3g} GB" if count >= 1000 * MB else f"{count / MB:,.0f} MB"
