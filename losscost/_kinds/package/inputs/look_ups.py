"""What a package review looks its selections up by, and which of them it needs."""

from collections.abc import Iterable

from losscost._base.spellings import unknown_code
from losscost._base.wording import listed, quoted
from losscost._engine.selections import Address
from losscost._intake.declarations.selections import WHOLE_REVIEW
from losscost._intake.declarations.tables import RECORDS, respelled
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import (
    AddressReader,
    Choice,
    Chosen,
    LookUps,
    Needs,
    WrongAddress,
    ages_of_records,
    development_needs,
)

from ..codes import RATING_VARIABLES, STANDARD_COVERAGES
from . import selections as scopes
from .tables import EXTRACTS


def cell_table(review: Review) -> str:
    """The table that lists a package review's cells."""
    return {"sums": "experience", "yearly": "yearly_experience", "records": "premiums"}[review.settings.form]


def address_reader(review: Review) -> AddressReader:
    coverages = review.values("select coverage from raw.coverages where coverage is not null")
    types = review.distinct("types_of_policy", "type_of_policy", "policy_group")
    keys = {
        scopes.TYPE_OF_POLICY: sorted({code for code, _ in types} | {"multiline"}),
        scopes.POLICY_GROUP: sorted({group for _, group in types} | {"multiline"}),
        scopes.VARIABLE: list(RATING_VARIABLES),
        scopes.BAILEY_VARIABLE: list(RATING_VARIABLES),
    }

    def read(choice: Choice) -> Address | WrongAddress:
        line, coverage, key = choice.address
        known = keys.get(choice.declared.scope, [])
        own = [each for each in known if each in (*RATING_VARIABLES, "monoline", "multiline")]
        coverage, key = respelled(coverage, coverages), key if key in known else respelled(key, own)
        is_standard = coverage in STANDARD_COVERAGES
        if line:
            return WrongAddress("line", f"{quoted(line)} is a line; a package selection has only coverage and key.")
        if key and not coverage:
            return WrongAddress(
                "coverage", f"it is empty, and the key is {quoted(key)}; expected a coverage with every key."
            )
        if coverage and coverage not in coverages and not is_standard and review.has_whole("coverages"):
            return WrongAddress("coverage", unknown_code(coverage, coverages, review.file_of("coverages")))
        if key and not known:
            return WrongAddress("key", f"{choice.name} takes no key, so {quoted(key)} would never be looked up.")
        if key and key not in known and known == list(RATING_VARIABLES):
            return WrongAddress("key", f"{quoted(key)} is not a rating variable; expected {listed(known)}.")
        if key and key not in known and review.has_whole("types_of_policy"):
            return WrongAddress("key", unknown_code(key, known, review.file_of("types_of_policy")))
        return line, coverage, key

    return read


def look_ups(review: Review) -> LookUps:
    cells = cell_table(review)
    coverages = review.distinct("coverages", "coverage", "side", "method")
    with_cells = {coverage for (coverage,) in review.distinct(cells, "coverage")}
    groups = {group for (group,) in review.distinct("types_of_policy", "policy_group")} | {"multiline"}
    types = review.distinct("implicit_factors", "coverage", "type_of_policy")
    types |= {each for each in review.distinct(cells, "coverage", "type_of_policy") if each[1] == "multiline"}

    def of(traits: tuple[str, ...], keys: Iterable[str] = ("",)) -> set[Address]:
        chosen = {code for code, side, method in coverages if side in traits or method in traits} & with_cells
        return {("", code, key) for code in chosen for key in keys}

    sides = ("property", "liability")
    by_scope = {
        WHOLE_REVIEW: {("", "", "")},
        scopes.COVERAGE: of(sides),
        scopes.PROPERTY_SIDE: of(("property",)),
        scopes.LIABILITY_SIDE: of(("liability",)),
        scopes.TYPE_OF_POLICY: {("", *each) for each in types},
        scopes.POLICY_GROUP: of(sides, groups),
        scopes.VARIABLE: of(("least_squares", "one_way"), RATING_VARIABLES),
        scopes.BAILEY_VARIABLE: of(("bailey",), RATING_VARIABLES),
    }
    ages = dict.fromkeys(of(sides), ages_of_records(review, EXTRACTS)) if review.settings.form == RECORDS else {}
    return LookUps(by_scope, ages, optional={("", code, "multiline") for code in with_cells})


def needs(review: Review, chosen: Chosen, asked: LookUps) -> Needs:
    yield from development_needs(asked)
    cells = cell_table(review)
    variables = {
        ("", coverage, variable)
        for variable in RATING_VARIABLES
        for (coverage,) in review.remembered(cells, f"select distinct coverage from raw.{cells} where {variable} <> ''")
    }
    yield "credibility_constant", asked.by_scope[scopes.VARIABLE] & variables
    yield "full_credibility_occurrences", asked.by_scope[scopes.BAILEY_VARIABLE] & variables
