# Each target makes the virtual environment first, if it is missing or out of date.
PYTHON ?= $(shell command -v python3.11 || command -v python3)
VENV ?= .venv
BIN := $(VENV)/bin
# uv installs in a fifth of pip's time.
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --constraint constraints.txt
FIRST_UV := .platforms/uv
WINDOWS := .platforms/windows
SANDBOX := $(BIN)/python -m losscost.orchestration.sandbox $(if $(REVIEW),--review "$(REVIEW)")

.PHONY: run test test-programs test-windows test-versions quick lint dbt-build dbt-test dbt-docs dagster-dev benchmarks constraints

run: $(VENV)/installed
	$(BIN)/losscost run

test: $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses 2 --dist worksteal -m "not programs" $(TESTS)

test-programs: $(VENV)/installed-dev
	$(BIN)/pytest -m programs $(TESTS)

test-windows: $(WINDOWS)/ready
	LOSSCOST_WINDOWS=$(WINDOWS) $(BIN)/pytest tests/windows

test-versions: $(VENV)/installed-dev
	$(BIN)/pytest tests/versions

quick: lint
	$(BIN)/pytest --numprocesses 2 --dist worksteal tests/kernels tests/solver tests/intake tests/test_layers.py

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

dbt-build: $(VENV)/installed
	$(SANDBOX) dbt build $(ARGS)

dbt-test: $(VENV)/installed
	$(SANDBOX) dbt test $(ARGS)

dbt-docs: $(VENV)/installed
	$(SANDBOX) dbt docs generate --static $(ARGS)

dagster-dev: $(VENV)/installed
	$(SANDBOX) dagster dev $(ARGS)

benchmarks: $(VENV)/installed-benchmarks
	$(BIN)/python -m benchmarks $(ONLY)

constraints: $(BIN)/uv
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --no-header --no-annotate \
		--quiet --output-file constraints.txt

$(WINDOWS)/ready: $(VENV)/installed-dev tests/windows/set_up.sh
	tests/windows/set_up.sh $(WINDOWS) $(VENV)
	touch $@

# If losscost does not support $(PYTHON), uv finds or downloads a Python that it does.
$(BIN)/uv:
	$(PYTHON) -m pip install --quiet --upgrade --target $(FIRST_UV) uv
	PYTHONPATH=$(FIRST_UV) $(PYTHON) -m uv venv --quiet --seed --allow-existing $(VENV)
	$(FIRST_UV)/bin/uv pip install --quiet --python $(BIN)/python uv

$(VENV)/installed: pyproject.toml constraints.txt | $(BIN)/uv
	$(INSTALL) --editable .
	touch $@

$(VENV)/installed-dev $(VENV)/installed-benchmarks: $(VENV)/installed-%: pyproject.toml constraints.txt | $(BIN)/uv
	$(INSTALL) --editable ".[$*]"
	touch $@
