# mypy does not see the folders that packaging maps under losscost, so this tells it where they are.
from expectations import outcomes as outcomes
from expectations import plain_tests as plain_tests
from expectations import rules as rules
from expectations import suites as suites
from expectations import validation as validation
