"""What the schedule has asked for, so that it neither loops on a failing review nor loses a run that was cut off."""

from datetime import datetime, timedelta

from losscost._base.notes import Note, note
from losscost._base.paths import Home, RunKey
from losscost._base.turns import turn

_FIRST_WAIT = timedelta(minutes=1)
_LONGEST_WAIT = timedelta(days=1)


def claim(home: Home, key: RunKey, signature: str, now: datetime) -> bool:
    """Whether to ask for this run now. With the same files, each try waits four times as long as the last."""
    # The schedule and the sensor may ask at the same moment.
    with turn(home.notes / "attempts.lock", "asking for a run"):
        last = _attempts(home, key).read()
        tries = last["tries"] if last.get("signature") == signature else 0
        if tries:
            wait = min(_FIRST_WAIT * 4 ** min(tries - 1, 8), _LONGEST_WAIT)
            if abs(now - datetime.fromisoformat(last["asked_at"])) < wait:
                return False
        _attempts(home, key).write(signature=signature, tries=tries + 1, asked_at=now.isoformat())
        return True


def give_up(home: Home, key: RunKey, signature: str, reason: str) -> None:
    """The fault is in the review's files, so the run is not asked for again until they change."""
    _failure(home, key).write(signature=signature, reason=reason)


def reason_given_up(home: Home, key: RunKey, signature: str) -> str | None:
    failure = _failure(home, key).read()
    return str(failure["reason"]) if failure.get("signature") == signature else None


def was_asked_for(home: Home, key: RunKey, signature: str) -> bool:
    return bool(_attempts(home, key).read().get("signature") == signature)


def _attempts(home: Home, key: RunKey) -> Note:
    return note(home, f"attempts {key.quarter}", key.review)


def _failure(home: Home, key: RunKey) -> Note:
    return note(home, f"failure {key.quarter}", key.review)
