"""The condition under which a check is for this kind alone."""

from losscost._kinds.indication.codes import NAME

from ..rules import of_kind

INDICATION = of_kind(NAME)
