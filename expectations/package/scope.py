"""The condition under which a check is for this kind alone."""

from losscost._kinds.package.codes import NAME

from ..rules import of_kind

PACKAGE = of_kind(NAME)
