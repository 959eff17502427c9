"""The condition under which a check is for this kind alone."""

from losscost._kinds.auto.codes import NAME

from ..rules import of_kind

AUTO = of_kind(NAME)
