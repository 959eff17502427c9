"""The labels that a package review gives its own codes."""

from losscost._base.wording import readable
from losscost._exhibits.document import Row
from losscost._exhibits.results import Results


class Names:
    def __init__(self, results: Results) -> None:
        self._coverages = {row["coverage"]: row["label"] for row in results.rows("package_coverage_summary")}
        self._types = {row["type_of_policy"]: row["label"] for row in results.rows("package_types_of_policy")}
        self._levels = {
            (row["coverage"], row["variable"], row["level"]): row["label"]
            for row in results.rows("package_relativities")
        }

    def coverage(self, row: Row) -> str:
        return self._coverages.get(row["coverage"]) or readable(row["coverage"])

    def type_of_policy(self, row: Row) -> str:
        code = row["type_of_policy"]
        return "All package types" if code == "multiline" else f"{code} {self._types.get(code, '')}".strip()

    def level(self, row: Row) -> str:
        if row["variable"] == "type_of_policy":
            return self.type_of_policy({"type_of_policy": row["level"]})
        return f"{row['level']} {self._levels.get((row['coverage'], row['variable'], row['level']), '')}".strip()
