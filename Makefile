PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

# Each whole run in the tests starts Python twice, and would compile the package again each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test dbt-test python-test lint wheel-test benchmark

run: $(INSTALLED)
	$(BIN)/vra203 run --out results

# dbt keeps only one core busy, so pytest starts beside it.
test: $(INSTALLED)
	$(MAKE) --jobs 2 dbt-test python-test

dbt-test: $(INSTALLED)
	$(BIN)/dbt --quiet --warn-error --log-level-file info build --no-partial-parse --no-write-json
	$(BIN)/dbt --quiet --warn-error --log-level-file info docs generate --no-compile

# A worker often waits for a run that another is making, so there is one more than there are cores.
python-test: $(INSTALLED)
	$(BIN)/pytest --numprocesses $$(($$(nproc) + 1)) --dist worksteal

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint models
	$(BIN)/sqlfluff lint --templater raw python
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff

# Installs from a wheel and from git into clean environments, so it needs the package index.
wheel-test: $(INSTALLED)
	$(BIN)/pytest -m installation

benchmark: $(INSTALLED)
	$(BIN)/python benchmarks/run.py

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
