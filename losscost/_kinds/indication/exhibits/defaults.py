"""What the run assumed because nothing was selected."""

from losscost._base.wording import listed
from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import PROSE

from ..codes import named
from ..inputs import INPUTS

_MEANINGS = {key.name: key.help for key in INPUTS.keys} | {each.name: each.help for each in INPUTS.selections}
_MEANINGS["loss_load"] = "With none, the losses are taken to include all adjustment expense and catastrophes."
_MEANINGS["rate_changes"] = "With no such file or rows, earned premium is taken to be at present rates."


def exhibit(results: Results) -> Exhibit:
    every = {row["coverage"] for table in ("rate_indications", "rate_base_rates") for row in results.rows(table)}

    def row(found: list[Row]) -> Row:
        """A default that holds for every coverage does not list them."""
        parts_and_keys = grouped(found, "part", "key").items()
        is_for_all = all(every <= {each["coverage"] for each in rows} for _, rows in parts_and_keys)
        codes = (("" if is_for_all else each["coverage"], each["part"], each["key"]) for each in found)
        names = (named(*each, between=" / ") for each in codes)
        where = listed((name for name in dict.fromkeys(names) if name), "and", most=6)
        return found[0] | {"where": where, "meaning": _MEANINGS[found[0]["name"]]}

    rows = results.rows("rate_defaults", "name", "value", "coverage", "part", "key")
    columns = [
        Column("name", "Name"),
        Column("value", "Default"),
        Column("where", "For", PROSE, is_optional=True),
        Column("meaning", "Meaning", PROSE),
    ]
    return Exhibit(
        "Defaults in use",
        "Nobody chose these. Each is a default, and stands until it is set in review.toml or among the selections.",
        [Table("", columns, [row(found) for found in grouped(rows, "name", "value").values()])],
    )
