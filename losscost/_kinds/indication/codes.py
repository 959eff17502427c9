"""The product's own codes in a rate indication. Coverages, parts, loads and categories are the user's."""

from typing import NamedTuple

from losscost._base.wording import readable

NAME = "rate_indication"
# The coverage and the part of a file that names none.
ALL = "all"
BASES = ("reported", "paid")
SCOPES = ("company", "benchmark")
LOSS_RATIO, PURE_PREMIUM = "loss_ratio", "pure_premium"
TECHNIQUES = {
    "chain_ladder": "chain ladder",
    "bornhuetter_ferguson": "Bornhuetter-Ferguson",
    "benktander": "Benktander",
    "cape_cod": "Cape Cod",
}
# The solver's multiplicative methods. They are spelled out so that reading a review need not load NumPy.
MINIMUM_BIAS_METHODS = ("balance", "least_squares", "chi_square", "gamma", "inverse_gaussian", "tweedie_1.5")
# The loads whose history a review of records works out.
RECORDED_LOADS = ("catastrophe", "large_loss")
METHODS = {
    f"{basis}_{technique}": f"{basis.capitalize()} {words}"
    for basis in BASES
    for technique, words in TECHNIQUES.items()
}


class Caution(NamedTuple):
    """`warning` says what was found. The advice is in `warnings.toml`."""

    in_short: str
    warning: str


# By their codes in the model rate_cautions.
CAUTIONS = {
    "years_stop_short": Caution("old years", "The years used stop short of the latest complete one."),
    "years_left_out": Caution("missing years", "Years between those used are left out, as their base is not above 0."),
    "no_link_ratio": Caution(
        "ages with no link ratio", "These ages have no average link ratio, and take a factor of 1."
    ),
    "no_tail": Caution(
        "no tail", "Losses may still grow at the oldest age, and no tail_factor is selected. It is taken as 1."
    ),
    "thin_triangle": Caution("thin triangle", "These averages rest on losses of 0 or less."),
    "leveraged_chain_ladder": Caution("factor above 3", "A chain ladder with a factor above 3 has weight."),
    "no_losses": Caution("years with no losses", "These years have ultimate losses of 0 or less."),
    "falling_losses": Caution(
        "falling losses", "Losses fall steeply from one age to the next. The triangle must be cumulative."
    ),
    "old_rates": Caution(
        "old rates", "The complement trends present rates from a last change that is over three years old."
    ),
    "no_claim_count": Caution("no claim count", "A year used has losses, and no claim count."),
    "short_catastrophe_history": Caution("few catastrophe years", "The catastrophe load rests on fewer than 10 years."),
    "large_change": Caution("beyond 50%", "The indicated change is beyond 50%. Check the data and its units."),
}


def in_words(name: str) -> str:
    """The actuary's name for a load, an expense or a series, as a label."""
    return name.capitalize() if name.isalpha() and name.islower() and len(name) > 4 else readable(name)


def coverage_name(coverage: str) -> str:
    return "All coverages" if coverage == ALL else coverage


def named(*codes: str, between: str = ", ") -> str:
    """A coverage, a part and whatever follows them, without those that the files do not name."""
    return between.join(code for code in codes if code not in ("", ALL))
