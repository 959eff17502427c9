"""What the records of a rate indication must say, and what may stand beside them."""

from losscost._base.database import literal
from losscost._base.finding import NOTICE
from losscost._base.spellings import nearest, twin
from losscost._base.wording import counted, listed, quoted
from losscost._engine.compiler import unrounded
from losscost._intake.declarations.records import CLAIMS
from losscost._intake.levels import PLAN
from losscost._intake.review import Review
from losscost._intake.rules.claims import check_claims
from losscost._intake.rules.look_ups import Chosen
from losscost._intake.rules.records import check_extracts
from losscost._intake.settings import SETTINGS_FILE

from ..codes import ALL, PURE_PREMIUM, RECORDED_LOADS
from .contents import coverages_of, plans_of
from .previews import setting
from .tables import EXTRACTS

_WORKED_OUT = {
    "experience": ("earned_premium", "earned_exposure", "claims", "on_level_premium"),
    "losses": ("reported_losses", "paid_losses"),
}
_TERM = "policy_term_months"
_NEED_EXPOSURE = ("fixed_expense_per_exposure", "current_average_premium")
_STORMS = ("cat", "cats", "cat_load", "storm", "modelled_catastrophe", "modelled_cat")
_OTHER_NAMES = dict.fromkeys(_STORMS, "catastrophe") | dict.fromkeys(
    ("large", "excess", "excess_loss", "shock_loss"), "large_loss"
)
_LEFT_IN = {
    "catastrophe": "charges for catastrophes, but no claim has is_catastrophe. Any in the records are charged twice, "
    "and their years count as having none. Give the flag, yes or no.",
    "large_loss": "charges for large losses, but no large_loss_cap is selected. Those in the records are charged "
    "twice, and their years count as having none. Select the cap.",
}


def check_records(review: Review) -> None:
    check_extracts(review, EXTRACTS)
    if review.has(CLAIMS):
        # Only a coverage with no flag at all stays empty: it is taken to have no catastrophes to load for.
        review.connection.execute(f"""
            update raw.{CLAIMS} set is_catastrophe = false where is_catastrophe is null
                and coverage in (select coverage from raw.{CLAIMS} where is_catastrophe is not null)
        """)
        check_claims(review, "coverage", ("policy_id", *review.variables), ("is_catastrophe",))
    if setting(review, "year_basis") != "accident":
        review.findings.refuse(f"{SETTINGS_FILE}: records are summed by accident year. Remove year_basis.")
    _check_beside(review)
    if review.has_whole("premiums") and not review.findings.has_mistakes:
        _check_premiums(review)
        _check_term(review)


def _check_beside(review: Review) -> None:
    for table, columns in _WORKED_OUT.items():
        for column in columns:
            review.report(
                table, column, f"{column} is not null", lambda _: "the records give this. Leave the column out."
            )
    review.report("experience", "months", "months <> 12", lambda _: "records are summed into whole years.")
    review.report(
        "triangles",
        "scope",
        "scope = 'company'",
        lambda _: "the records give the company's triangles. Beside them, every row needs the scope benchmark.",
    )

    def misspelled(load: str) -> str | None:
        meant = twin(load, RECORDED_LOADS)
        return meant and f"{quoted(load)} would be charged beside {meant}, which the records give. Spell them alike."

    review.report_codes("loss_loads", ("load",), misspelled)


def _check_premiums(review: Review) -> None:
    review.report(
        "premiums",
        "units",
        "units is null and coverage in (select coverage from raw.premiums where units is not null and abs(units) > 1)",
        lambda _: "it is empty, so the row counts as 1, while other rows have more.",
        warn="units_of_exposure",
    )
    review.report(
        "premiums",
        "units",
        "written_premium < 0 and units > 0",
        lambda row: (
            f"{quoted(row['units'])} adds exposure, though the premium is negative. A cancellation has negative "
            "units, and a change of premium alone has 0."
        ),
        warn="units_of_exposure",
    )
    review.report(
        "premiums",
        "policy_id",
        f"policy_id = '' and coverage in (select coverage from raw.{PLAN})",
        lambda _: "it is empty, so the row is not among the policies, and no claim can take its levels.",
        warn="no_policy_id",
    )


def _check_term(review: Review) -> None:
    """The term sets the dates to which losses are trended. Unless it is stated, it is that of the records."""
    term = int(setting(review, _TERM))
    months = "round((end_date - coalesce(policy_effective_date, start_date) + 1) / 30.4)::integer"
    recent = "written_premium > 0 and start_date > (select max(start_date) - 730 from raw.premiums)"
    terms = review.rows(f"""
        select {months} as months, fsum(written_premium) / sum(fsum(written_premium)) over () as share
        from raw.premiums where {recent} group by months order by share desc, months limit 1
    """)
    if not terms or abs((usual := terms[0]["months"]) - term) <= 1:
        return
    said = f"the usual term in {review.file_of('premiums')} is {counted(usual, 'month')}"
    # Shorter rows may be the instalments of a longer term.
    if _TERM not in review.settings.given and terms[0]["share"] >= 0.9 and usual in (6, 24, 36):
        review.implied[_TERM] = usual
        review.findings.warn("policy_term", _TERM, f"{_TERM} is taken as {usual}, since {said}.", level=NOTICE)
    elif terms[0]["share"] >= 0.5:
        said = f"{SETTINGS_FILE}: {_TERM} is {term}, but {said}. If so, set {_TERM} = {usual}"
        review.findings.warn("policy_term", f"{term} months against {usual}", said)


def check_record_selections(review: Review, chosen: Chosen) -> None:
    _check_units(review, chosen)
    _check_loads(review, chosen)


def _check_units(review: Review, chosen: Chosen) -> None:
    plans = plans_of(review)
    users: dict[str, str] = {}
    for coverage in sorted(coverages_of(review)):
        uses = [name for name in _NEED_EXPOSURE if chosen.value(name, (coverage, "", "")) is not None]
        uses += ["the class plan"] * (coverage in plans)
        uses += ["the pure premium method"] * (setting(review, "indication_method") == PURE_PREMIUM)
        if uses:
            users[coverage] = uses[-1]
    if users:
        review.report(
            "premiums",
            "units",
            unrounded().macro("lacks_units") + f" and coverage in ({', '.join(map(literal, users))})",
            lambda row: (
                f"it is empty, and {users[row['coverage']]} needs exposure. A row that is negative, or starts after "
                "its policy, is not a whole policy; expected 0 for a change of premium alone, or negative units for a "
                "cancellation."
            ),
        )


def _check_loads(review: Review, chosen: Chosen) -> None:
    """A load must put back only what the records take out, and must do so once."""
    charges = {(coverage, name, "load") for coverage, name in review.distinct("loss_loads", "coverage", "load")}
    charges |= {
        (each.address[0], each.address[2], each.name.removeprefix("loss_"))
        for each in chosen.choices
        if each.name in ("loss_load", "provision") and each.value
    }
    coverages = coverages_of(review)
    taken_out = {
        "catastrophe": {code for code, _ in review.distinct(CLAIMS, "coverage", "is_catastrophe")},
        "large_loss": {code for code in coverages if chosen.value("large_loss_cap", (code, "", "")) is not None},
    }
    recorded = taken_out | {
        "catastrophe": set(review.values(f"select coverage from raw.{CLAIMS} where is_catastrophe"))
    }
    meanings = _OTHER_NAMES | {load: load for load in RECORDED_LOADS}
    said = []
    for coverage, name, what in sorted(charges):
        if not (near := nearest(name, meanings, 0.8)):
            continue
        load, reached = meanings[near], coverages & {coverage} if coverage else coverages
        if lacking := reached - taken_out[load]:
            whose = listed(sorted(lacking - {ALL}), "and")
            said.append((name, f"The {what} {quoted(name)}{f' of {whose}' * bool(whose)} {_LEFT_IN[load]}"))
        reached = {code for code in reached & recorded[load] if chosen.value("loss_load", (code, "", load)) != 0}
        if reached and (name, what) != (load, "load"):
            advice = f"call it {load}" if what == "load" else f"select a loss_load of 0 with the key {load}"
            beside = f"The {what} {quoted(name)} is charged beside {load}, which the records give."
            said.append((name, f"{beside} If both are for the same losses, {advice}."))
    for name, sentence in said:
        review.findings.warn("charged_twice", name, sentence)
