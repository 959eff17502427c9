"""The bias functions (Bailey 1963; Bailey and Simon 1960; Mildenhall 1999)."""

from dataclasses import dataclass

from ..arrays import Floats


@dataclass(frozen=True)
class Method:
    """With ratio r, weight w and fitted value m, every level must have

        sum of w r^k m^actual_power = sum of w m^fitted_power,    where k = fitted_power - actual_power.

    So rows of one cell can be summed, as w r^k and w, without changing the fit.
    """

    actual_power: float
    fitted_power: float
    takes_zero: bool = True
    takes_negative: bool = False

    @property
    def degree(self) -> float:
        return self.fitted_power - self.actual_power

    def actual(self, ratio: Floats, weight: Floats) -> Floats:
        return weight * (ratio if self.degree == 1 else ratio**self.degree)


BALANCE = Method(0, 1)
LEAST_SQUARES = Method(1, 2, takes_negative=True)
# The balance condition, with m a sum of terms.
ADDITIVE = Method(0, 1, takes_negative=True)

METHODS = {
    "balance": BALANCE,
    "least_squares": LEAST_SQUARES,
    "chi_square": Method(-1, 1),
    "gamma": Method(-1, 0, takes_zero=False),
    "inverse_gaussian": Method(-2, -1, takes_zero=False),
    "tweedie_1.5": Method(-0.5, 0.5),
    "additive_balance": ADDITIVE,
}
