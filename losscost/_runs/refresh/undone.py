"""Clears the failure of a review whose files have been put back. No run is due for those, so none would clear it."""

from losscost._base.paths import Home

from ..failures import forget_if_undone, last_failures
from ..index import show_standing
from ..reviews import known_reviews
from .survey import survey


def forget_undone_failures(home: Home) -> None:
    folders = known_reviews(home)
    for review in last_failures(home).keys() & folders.keys():
        if forget_if_undone(home, review, survey(home, folders[review]).hashes):
            show_standing(home, review)
