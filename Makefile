PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --constraint constraints.txt
# A worker often waits for a run that another is making, so there is one more than there are cores.
PYTEST := $(BIN)/pytest --numprocesses $$(($$(nproc) + 1)) --dist worksteal

# Each whole run in the tests starts Python twice, and would compile the package again each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-all dbt-test quick-tests all-tests lint wheel-test benchmark

run: .venv/installed
	$(BIN)/vra203 run --out results

# dbt keeps only one core busy, so pytest starts beside it.
test: .venv/tools
	$(MAKE) --jobs 2 dbt-test quick-tests

test-all: .venv/tools
	$(MAKE) --jobs 2 dbt-test all-tests

# In a warehouse of its own, since the checkout's may hold real results.
dbt-test: .venv/tools
	mkdir -p target && rm -f target/tests.duckdb*
	VRA203_WAREHOUSE=target/tests.duckdb $(BIN)/dbt --quiet --warn-error --log-level-file info build --no-partial-parse --no-write-json

quick-tests: .venv/tools
	$(PYTEST) -m 'not slow and not installation'

all-tests: .venv/tools
	$(PYTEST)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint models
	$(BIN)/sqlfluff lint --templater jinja python
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff

# Installs from a wheel and from git into clean environments, so it needs the package index.
wheel-test: .venv/tools
	$(BIN)/pytest -m installation

benchmark: .venv/tools
	$(PIP) --editable '.[benchmark]'
	$(BIN)/python benchmarks/run.py

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) --editable .
	touch $@

.venv/tools: .venv/installed
	$(PIP) --editable '.[dev]'
	touch $@
