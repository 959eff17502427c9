"""What a review of records does with storms beyond the statewide losses: the claims, and the territories."""

from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import COUNT, DOLLARS, FACTOR, PERIOD, plain

from ..codes import label

_YEAR = Column("year_ending", "Year ending", PERIOD)
_CAPPED = Mark("C", "held at the cap")
_CLAIMS = (
    Column("other_claims", "Other claims", COUNT),
    Column("average_wind_water_claim", "Mean storm claim", DOLLARS, note="of the years of territory experience"),
    Column(
        "adjusted_claims",
        "Adjusted claims",
        plain(1),
        formula=lambda row: (
            "[other_claims]" + "+[provision]/[average_wind_water_claim]" * ((row["average_wind_water_claim"] or 0) > 0)
        ),
    ),
)


def exhibits(results: Results) -> list[Exhibit]:
    years = results.rows("auto_territory_wind_water", "line", "territory", "year_ending")
    lines = grouped(years, "line")
    return [
        Exhibit(
            "Storm claims",
            "So that a hailstorm buys no credibility, each year's storm claims are swapped for the number that its "
            "normal amount of storm losses would pay for.",
            _statewide(results),
        ),
        Exhibit(
            "Storm shares",
            "A territory's share of the state's normal storm losses follows its own long-run ratio of storm losses "
            "to other losses, with each year's ratio capped.",
            [
                *(_shares(line, rows) for line, rows in lines.items()),
                *(_ratios(line, rows) for line, rows in lines.items()),
            ],
        ),
        Exhibit(
            "Storms by territory",
            "In the years of territory experience, each territory bears its share of the state's provision in place "
            "of its own storms.",
            [_provisions(line, rows) for line, rows in lines.items()],
        ),
    ]


def _statewide(results: Results) -> list[Table]:
    def storms(row: Row, column: str) -> str:
        return figure("storms", row["line"], row["year_ending"], column)

    provision = Column(
        "provision",
        "Storm provision",
        DOLLARS,
        formula=lambda row: f"{storms(row, 'adjusted_losses')}-{storms(row, 'other_losses')}",
        source=lambda row: storms(row, "adjusted_losses"),
    )
    columns = [_YEAR, Column("wind_water_claims", "Storm claims", COUNT), provision, *_CLAIMS]
    lines = grouped(results.rows("auto_wind_water_claims", "line", "year_ending"), "line")
    return [Table(label(line), columns, rows, "storm_claims", ("line", "year_ending")) for line, rows in lines.items()]


def _shares(line: str, years: list[Row]) -> Table:
    rows = list(indexed(years, "territory").values())
    basis = (
        "expected_wind_water_losses"
        if any(row["expected_wind_water_losses"] for row in rows)
        else "window_other_losses"
    )
    columns = [
        Column("territory", "Territory"),
        Column("mean_capped_ratio", "Mean capped ratio", FACTOR, is_fixed=True, note="of all its years, below"),
        Column("window_other_losses", "Other losses", DOLLARS, note="in the years of territory experience"),
        Column(
            "expected_wind_water_losses",
            "Expected storm losses",
            DOLLARS,
            formula="MAX(0,[mean_capped_ratio]*[window_other_losses])",
        ),
        Column("share", "Share", plain(4), formula=f"IF(SUM([:{basis}])=0,0,[{basis}]/SUM([:{basis}]))"),
    ]
    return Table(f"{label(line)}: shares", columns, rows, "storm_shares", ("line", "territory"))


def _by_territory(row: Row) -> str:
    return f"Territory {row['territory']}"


def _ratios(line: str, years: list[Row]) -> Table:
    columns = [
        _YEAR,
        Column("wind_water_losses", "Wind and water losses", DOLLARS),
        Column("other_losses", "Other losses", DOLLARS),
        Column("wind_water_ratio", "Storm ratio", FACTOR, formula="[wind_water_losses]/[other_losses]"),
        Column(
            "capped_ratio",
            "Capped ratio",
            FACTOR,
            note=f"= [wind_water_ratio], at most {FACTOR.write(years[0]['ratio_cap'])}: "
            "the selected multiple of the statewide median",
            is_fixed=True,
            mark=lambda row: _CAPPED if row["capped_ratio"] != row["wind_water_ratio"] else None,
        ),
    ]
    with_losses = [row for row in years if row["wind_water_losses"] or row["other_losses"]]
    return Table(f"{label(line)}: ratios by year", columns, with_losses, band=_by_territory)


def _provisions(line: str, years: list[Row]) -> Table:
    columns = [
        _YEAR,
        Column(
            "statewide_provision",
            "State's provision",
            DOLLARS,
            source=lambda row: figure("storm_claims", line, row["year_ending"], "provision"),
        ),
        Column("share", "Share", plain(4), source=lambda row: figure("storm_shares", line, row["territory"], "share")),
        Column("provision", "Provision", DOLLARS, formula="[statewide_provision]*[share]"),
        Column("other_losses", "Other losses", DOLLARS),
        Column("adjusted_losses", "Adjusted losses", DOLLARS, formula="[provision]+[other_losses]"),
        *_CLAIMS,
    ]
    return Table(label(line), columns, [row for row in years if row["is_in_window"]], band=_by_territory)
