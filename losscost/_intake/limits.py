"""How big an input may be. Each limit is far above real use, and is tested before the memory is spent."""

MB = 1_000_000

SETTINGS_BYTES = 1 * MB
# These two hold for a file as it is stored, and for a gzipped file once unpacked.
SUMMED_BYTES = 100 * MB
RECORD_BYTES = 20_000 * MB
# Past the free size, a gzipped file may unpack to this many times its own size.
GZIP_RATIO = 200
GZIP_FREE_BYTES = 250 * MB
WORKBOOK_BYTES = 600 * MB
SHEET_CELLS = 20_000_000
COLUMNS = 1_000
CELL_CHARACTERS = 32_767
LINE_BYTES = 1 * MB
TITLE_ROWS = 100
AMOUNT = 1e15


def size(count: int) -> str:
    return f"{count / (1000 * MB):,.3g} GB" if count >= 1000 * MB else f"{count / MB:,.0f} MB"
