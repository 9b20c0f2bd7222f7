PYTHON ?= python3
BIN := .venv/bin
# More than there are processors, since many tests wait for a process of the bot.
WORKERS ?= $(shell $(PYTHON) -c "import os; print(min((os.cpu_count() or 1) + 1, 12))")

.PHONY: demo run test lint docs bench crashes

demo: .venv/has-demo
	$(BIN)/tableside demo $(if $(GAME),--game $(GAME)) $(ARGS)

run: .venv/has-postgres
	$(BIN)/tableside run

test: .venv/has-dev
	$(BIN)/python -m pytest -n $(WORKERS) --dist worksteal -rs $(ARGS)

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/has-dev
	$(BIN)/python -m bot.reference > docs/commands.md

bench: .venv/has-dev
	$(BIN)/python -m benchmarks $(ARGS)

crashes: .venv/has-dev
	KILLS=200 $(BIN)/python -m pytest -s tests/hosting/test_crashes.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

# One stamp for each extra in pyproject.toml.
.venv/has-%: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[$*]'
	touch $@
