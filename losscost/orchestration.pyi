# mypy does not see the folders that packaging maps under losscost, so this tells it where they are.
from orchestration import launch as launch
from orchestration import ui as ui
from orchestration import worker as worker
