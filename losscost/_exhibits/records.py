"""The reconciliation of a review of records."""

from losscost._base.wording import label

from .document import Column, Exhibit, Row, Table
from .results import Results
from .styles import COUNT, plain

_DISPOSITIONS = ("read", "left_out", "used")


def reconciliation(results: Results) -> Exhibit:
    def outcome(row: Row) -> str:
        return label(row["disposition"]) + (f": {label(row['reason']).lower()}" if row["reason"] else "")

    rows = results.rows("record_reconciliation", "reason")
    table = Table(
        "",
        [
            Column("outcome", "Records", value=outcome),
            Column("row_count", "Rows", COUNT, note="counts a row that is used in part as used"),
            Column("amount", "Amount", plain(2), note="splits such a row. Read = left out + used"),
        ],
        sorted(rows, key=lambda row: (row["extract"], _DISPOSITIONS.index(row["disposition"]))),
        band=lambda row: label(row["extract"]) + (f", in {row['unit']}" if row["unit"] else ""),
    )
    return Exhibit("Records", "What became of the records that were read.", [table])
