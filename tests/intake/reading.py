"""Reads one table or a whole review, and writes two tiny books of records."""

import shutil
from dataclasses import replace
from functools import cache

import pytest

from losscost._base.database import connect
from losscost._base.errors import ReviewError
from losscost._intake.findings import Findings
from losscost._intake.kind_inputs import raw_columns
from losscost._intake.load import load_review
from losscost._intake.review import Review
from losscost._intake.rules.tables import check_table
from losscost._intake.settings import Notation
from losscost._intake.settings_file import read_settings
from losscost._intake.table_reader import TableReader
from losscost._intake.workspace import raw_workspace
from losscost._kinds import INPUTS
from losscost._kinds.auto import inputs as auto
from losscost._runs.calendar import run_calendar
from support import AUTO, PACKAGE


@cache
def _connection():
    return connect()


def read_table(name, *paths, **settings):
    """The typed rows of one auto table, and the warnings."""
    table = next(table for table in auto.INPUTS.tables if table.name == name)
    review = Review(_connection(), replace(read_settings(AUTO, INPUTS), notation=Notation(**settings)), Findings())
    review.tables[name] = table
    with raw_workspace(review.connection, raw_columns(INPUTS)) as scratch:
        TableReader(review, table, raw_columns(INPUTS)[name], scratch).read({path.name: path for path in paths})
        check_table(review, table)
    review.findings.raise_mistakes("The table")
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    return review.connection.sql(f"select {columns} from raw.{name}").fetchall(), [
        line for each in review.findings.warnings for line in each.rows
    ]


def table_refusal(name, *paths, **settings):
    with pytest.raises(ReviewError) as refused:
        read_table(name, *paths, **settings)
    return str(refused.value)


def load(folder, what_if=None, quarter=None):
    """The connection that holds the review until the next is read, and what was said of it."""
    inputs = load_review(folder, INPUTS, _connection(), what_if)
    run_calendar(folder.name, inputs, _connection(), quarter)
    return _connection(), inputs


def warnings(folder, what_if=None):
    """Most tests edit a sample, so its leftovers are passed over."""
    found = load(folder, what_if)[1].warnings
    return "\n".join(each.text() for each in found if each.name != "sample_leftovers")


def refusal(folder, what_if=None, quarter=None):
    with pytest.raises(ReviewError) as refused:
        load(folder, what_if, quarter)
    return str(refused.value)


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def append(path, *lines):
    with path.open("a", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


EXPOSURES = """\
line,coverage,territory,start_date,end_date,vehicles,policy_id
trucks,liability,01,2016-07-01,2019-09-30,2,P1
trucks,liability,NA,2018-07-01,2019-06-30,1.5,P2
trucks,liability,NA,2018-07-01,2019-06-30,1.5,P2
"""
CLAIMS = """\
claim_id,occurrence_id,line,coverage,territory,accident_date,transaction_date,indemnity_paid,indemnity_reserve_change
C1,,trucks,bodily_injury,01,2018-03-15,2018-04-01,0,900
C1,,trucks,bodily_injury,01,2018-03-15,2018-05-20,1000,-900
C2,A7,trucks,property_damage,NA,2019-09-14,2019-09-20,250.5,
"""


def write_auto_book(folder):
    write(folder / "review.toml", 'kind = "commercial_auto"\nrounding = "none"\n')
    write(folder / "records/exposures.csv", EXPOSURES)
    write(folder / "records/claim_transactions.csv", CLAIMS)
    write(
        folder / "present_loss_costs.csv",
        "line,coverage,territory,rating_class,loss_cost\ntrucks,liability,01,base,300\ntrucks,liability,NA,base,400\n",
    )
    general = {
        **{"lae_factor": 1.1, "frequency_trend": 0, "loss_trend_months_past_effective": 12, "link_ratio_years": 5},
        **{"link_ratios_trimmed": 0, "ultimate_age_months": 39, "tail_factor": 1, "full_credibility_claims": 100},
        **{"credibility_step": 0, "loss_cost_decimals": 0, "basic_limit": 1e12, "territory_years": 5},
        **{"severity_trend": 0.05},
    }
    rows = "".join(f"{name},,,{value}\n" for name, value in general.items())
    write(folder / "selections.csv", f"name,line,coverage,value\n{rows}")
    return folder


def write_package_book(folder):
    write(folder / "review.toml", 'kind = "commercial_package"\nrounding = "none"\n')
    for name in ("coverages", "types_of_policy", "implicit_factors", "selections"):
        shutil.copy(PACKAGE / f"{name}.csv", folder)
    needed = {"lae_factor": 1.1, "loss_trend": 0.03, "loss_trend_months_past_effective": 12, "link_ratio_years": 5}
    needed |= {"link_ratios_trimmed": 1, "ultimate_age_months": 63, "tail_factor": 1}
    append(folder / "selections.csv", *(f"{name},,,{value}," for name, value in needed.items()))
    write(
        folder / "records/premiums.csv",
        "coverage,type_of_policy,class_group,start_date,end_date,written_premium\n"
        "products,10,01,2017-07-01,2019-06-30,500\nproducts,34,01,2017-07-01,2019-06-30,700\n",
    )
    write(
        folder / "records/claim_transactions.csv",
        "claim_id,coverage,type_of_policy,class_group,accident_date,transaction_date,indemnity_paid\n"
        "1,products,10,01,2019-09-01,2019-09-05,80\n",
    )
    return folder
