"""The revised loss costs, in the form of the input file that holds the present ones."""

from losscost._exhibits.document import Row
from losscost._exhibits.results import Results


def loss_costs(results: Results) -> list[Row]:
    """Derived rows stay out: as inputs they would stop following their parents."""
    key = ("line", "coverage", "territory", "rating_class")
    return [
        {name: row[name] for name in key} | {"loss_cost": row["revised_loss_cost"]}
        for row in results.rows("auto_loss_costs", *key)
        if not row["is_derived"]
    ]
