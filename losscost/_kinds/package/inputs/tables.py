"""The tables of a package review."""

from losscost._intake.declarations.records import PREMIUM, TRANSACTION, claims, extract, level_changes
from losscost._intake.declarations.tables import (
    FACTOR,
    MODIFICATION_FACTOR,
    NOT_NEGATIVE,
    YEAR_ENDING,
    Column,
    Range,
    Reference,
    Table,
)

from ..codes import RATING_VARIABLES

_CELL = (
    Column("coverage", "text", "A coverage of `coverages`.", refers_to=Reference("coverages", any_spelling=True)),
    Column(
        "type_of_policy",
        "text",
        "A type of policy, or `multiline` for all package types together.",
        reserved=("multiline",),
        refers_to=Reference("types_of_policy", also=("multiline",)),
    ),
    Column("class_group", "text", "Empty if the coverage is not rated by class group.", optional=True),
    Column("territory", "text", "Empty if the coverage is not rated by territory.", optional=True),
)
_COVERAGE = _CELL[0]
_TYPE_OF_POLICY = Column(
    "type_of_policy", "text", "A type of policy of `types_of_policy`.", refers_to=Reference("types_of_policy")
)
_LABEL = Column("label", "text", "The name to show in exhibits.", optional=True)

TABLES = (
    Table(
        "coverages",
        "The coverages of the package, and how each is reviewed.",
        ("coverage",),
        (
            Column("coverage", "text", "Your code for the coverage."),
            _LABEL,
            Column("side", "text", "Which package factor it counts toward.", allowed=("property", "liability")),
            Column("method", "text", "How it is reviewed.", allowed=("least_squares", "bailey", "one_way", "none")),
            Column("multistate", "flag", "Reviewed countrywide: capping leaves its factors alone.", True, False),
        ),
    ),
    Table(
        "types_of_policy",
        "The types of policy, with their current package factors.",
        ("type_of_policy",),
        (
            Column("type_of_policy", "text", "Your code for the type of policy."),
            _LABEL,
            Column(
                "policy_group",
                "text",
                "`monoline` for exactly one type; any name groups the others.",
                reserved=("monoline",),
            ),
            Column("current_property_pmf", "number", "Empty for monoline.", optional=True, range=MODIFICATION_FACTOR),
            Column("current_liability_pmf", "number", "Empty for monoline.", optional=True, range=MODIFICATION_FACTOR),
            Column("current_combined_pmf", "number", "Shown only.", optional=True, range=MODIFICATION_FACTOR),
        ),
        is_vocabulary=True,
    ),
    Table(
        "implicit_factors",
        "The current implicit factor of each coverage and package type of policy.",
        ("coverage", "type_of_policy"),
        (
            _COVERAGE,
            _TYPE_OF_POLICY,
            Column(
                "aggregate_loss_costs",
                "number",
                "Its volume; if empty, its latest year's loss costs.",
                True,
                amount=True,
                range=NOT_NEGATIVE,
            ),
            Column(
                "current_ipmf", "number", "The current implicit package modification factor.", range=MODIFICATION_FACTOR
            ),
            Column(
                "multiline_ipmf",
                "number",
                "The one factor in a coverage's `multiline` experience. Needed only if its types' factors differ.",
                optional=True,
                range=MODIFICATION_FACTOR,
            ),
        ),
    ),
    Table(
        "experience",
        "Adjusted experience by cell.",
        ("coverage", "type_of_policy", "class_group", "territory"),
        (
            *_CELL,
            Column("latest_year_loss_costs", "number", "The weight of every average.", range=NOT_NEGATIVE, amount=True),
            Column(
                "experience_period_loss_costs",
                "number",
                "The volume behind credibility.",
                range=NOT_NEGATIVE,
                amount=True,
            ),
            Column("experience_ratio", "number", "Adjusted losses over loss costs.", range=NOT_NEGATIVE),
            Column(
                "occurrences",
                "number",
                "Needed by the method `bailey`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
                is_money=False,
            ),
            Column(
                "credibility_weighted_ratio",
                "number",
                "Used in place of the experience ratio.",
                optional=True,
                range=NOT_NEGATIVE,
            ),
        ),
        forms=("sums",),
    ),
    Table(
        "yearly_experience",
        "Adjusted experience by cell and accident year, in place of `experience`.",
        ("coverage", "type_of_policy", "class_group", "territory", "year_ending"),
        (
            *_CELL,
            YEAR_ENDING,
            Column("loss_costs", "number", "At present level, with the current implicit factor.", amount=True),
            Column("losses", "number", "Developed and trended, with expense.", amount=True),
            Column(
                "occurrences",
                "number",
                "Needed by the method `bailey`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
                is_money=False,
            ),
        ),
        forms=("yearly",),
    ),
    Table(
        "class_groups",
        "Labels for class groups.",
        ("coverage", "class_group"),
        (_COVERAGE, Column("class_group", "text", "Your code for the class group."), _LABEL),
        optional=True,
    ),
    Table(
        "given_relativities",
        "Relativities that replace the fitted ones.",
        ("coverage", "variable", "level"),
        (
            _COVERAGE,
            Column("variable", "text", "The rating variable.", allowed=RATING_VARIABLES),
            Column("level", "text", "One of its levels.", reserved=("multiline",)),
            Column("formula_relativity", "number", "The relativity before credibility.", range=Range(0, 999)),
        ),
        optional=True,
    ),
)

EXTRACTS = (
    extract(
        "premiums",
        "Written premium. `deviation_factor` is over the monoline loss cost, so it includes any package discount.",
        *_CELL,
        *PREMIUM,
        Column(
            "increased_limit_factor",
            "number",
            "The factor for the limit sold, which `basic_limit` takes out. An empty one counts as 1.",
            optional=True,
            range=FACTOR,
            usual=Range(0.5, 20),
        ),
    ),
    level_changes(
        "Past changes in monoline loss costs, which bring premium to present level.",
        _COVERAGE,
    ),
    *claims(*_CELL, *TRANSACTION),
)
