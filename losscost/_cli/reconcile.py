"""`losscost reconcile`: how the warehouse compares with each review's published figures."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._base.text_table import text_table
from losscost._intake.settings_file import read_settings
from losscost._kinds import INPUTS
from losscost._runs.tie_out import OffFigure, TableTieOut, TieOut, tie_out
from losscost._warehouse.folders import OtherFolder, require_own_folder
from losscost._warehouse.read import newest_run, open_warehouse, stored_runs

OFF_FIGURES_SHOWN = 5


class _NothingToCompare(ReviewError):
    """An error for a review that the user named, and a note for one that was only found."""


def run_reconcile(home: Home, folders: list[Path], named: bool) -> bool:
    """Print the tie-out of each review. True if some figures were compared and none is off."""
    tables: list[TableTieOut] = []
    with open_warehouse(home) as connection:
        for folder in dict.fromkeys(folders):
            try:
                result = tie_out(connection, folder, _stored_run(connection, home, folder))
                if not _figures(result.tables):
                    raise _NothingToCompare(f"{folder / 'published'} holds no figures.")
            except (_NothingToCompare, OtherFolder) as reason:
                if named:
                    raise
                print(f"Skipped: {reason}\n")
                continue
            _print_review(result, folder)
            tables += result.tables
    if not tables:
        print("Nothing was compared: no review has both published figures and a stored run.")
        return False
    exact, within, off = _counts(tables)
    print(f"{_figures(tables):,} published figures: {exact:,} exact, {within:,} within tolerance, {off:,} off")
    return off == 0


def _stored_run(connection: Connection, home: Home, folder: Path) -> RunKey:
    if not (folder / "published").is_dir():
        raise _NothingToCompare(f"{folder} has no published/ folder to compare with.")
    require_own_folder(connection, home, folder)
    quarter = read_settings(folder, INPUTS).quarter
    key = RunKey(folder.name, quarter) if quarter else newest_run(connection, folder.name)
    if key is None or key not in stored_runs(connection, folder.name):
        when = f" for {quarter}" if quarter else ""
        raise _NothingToCompare(f"{folder.name} has not been run{when}. Run it with `losscost run {folder}`.")
    return key


def _counts(tables: Sequence[TableTieOut]) -> tuple[int, int, int]:
    return sum(t.exact for t in tables), sum(t.within_tolerance for t in tables), sum(len(t.off) for t in tables)


def _figures(tables: Sequence[TableTieOut]) -> int:
    return sum(_counts(tables))


def _print_review(result: TieOut, folder: Path) -> None:
    lines = [(table.name, _counts([table])) for table in result.tables] + [("all tables", _counts(result.tables))]
    rows = [(name, *(f"{count:,}" for count in counts)) for name, counts in lines]
    print(f"{result.key.review}, {result.key.quarter}")
    print(text_table([("table", "exact", "within tolerance", "off"), *rows]))
    for table in result.tables:
        if table.off:
            print(f"\n  Off in {table.name}:")
        for figure in table.off[:OFF_FIGURES_SHOWN]:
            print(f"    {_describe(figure)}")
        if len(table.off) > OFF_FIGURES_SHOWN:
            print(f"    and {len(table.off) - OFF_FIGURES_SHOWN:,} more")
    for scenario in result.what_ifs_not_run:
        what_if = folder / "what_ifs" / f"{scenario}.csv"
        print(f"  What-if {scenario} is not counted until it is run: losscost run {folder} --what-if {what_if}")
    for scenario, files in result.changed_files.items():
        print(
            f"  Warning: {', '.join(files)} changed after scenario {scenario} was run. "
            "The figures above are those of the earlier files, so run it again."
        )
    print()


def _describe(figure: OffFigure) -> str:
    keys = ", ".join(f"{name} {value}" for name, value in figure.keys.items() if value)
    computed = f"{figure.computed:f}" if isinstance(figure.computed, Decimal) else figure.computed
    return f"{figure.column} for {keys or 'the only row'}: published {figure.published:f}, warehouse has {computed}"
