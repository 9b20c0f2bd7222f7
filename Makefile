PYTHON ?= python3
BIN := .venv/bin
# More than there are processors, since many tests wait for a process of the bot.
WORKERS ?= $(shell $(BIN)/python -c "import os; print(min((os.cpu_count() or 1) + 1, 12))")
KILLS ?= 200
OLDEST := 3.11
NEWEST := 3.15

.PHONY: demo run doctor test lint docs bench crashes always

demo: .venv/has-demo
	$(BIN)/tableside demo $(if $(GAME),--game $(GAME)) $(ARGS)

run: .venv/has-postgres
	$(BIN)/tableside run

doctor: .venv/has-postgres
	$(BIN)/tableside doctor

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
	KILLS=$(KILLS) $(BIN)/python -m pytest -s tests/hosting/test_crashes*.py

# Both run on any Python, however old.
VERSION := -c 'import sys; print("%d.%d" % sys.version_info[:2])'
AT_LEAST := -c 'import sys; sys.exit(sys.version_info < tuple(map(int, sys.argv[1].split("."))))'
# Only a Python that was asked for by name replaces a .venv that works.
ASKED := $(filter-out file,$(origin PYTHON))

# A .venv is made anew if its Python is too old or gone, or if it was left without pip.
.venv/pyvenv.cfg: always
	@has=$$($(BIN)/python $(VERSION) 2>/dev/null); wanted=$$($(PYTHON) $(VERSION) 2>/dev/null); \
	if $(BIN)/python $(AT_LEAST) $(OLDEST) 2>/dev/null && $(BIN)/python -c 'import pip' 2>/dev/null \
	    && { [ -z "$(ASKED)" ] || [ "$$has" = "$$wanted" ]; }; then exit 0; fi; \
	if ! $(PYTHON) $(AT_LEAST) $(OLDEST) 2>/dev/null; then \
	    echo "Tableside needs Python $(OLDEST) to $(NEWEST), and $(PYTHON) is $${wanted:-not found}." \
	        "Install one and name it: make $(MAKECMDGOALS) PYTHON=python$(NEWEST)" >&2; exit 1; fi; \
	if [ "$$wanted" != $(NEWEST) ] && $(PYTHON) $(AT_LEAST) $(NEWEST); then \
	    echo "Python $$wanted is untried. If it fails, add PYTHON=python$(NEWEST)" >&2; fi; \
	echo "Making .venv with Python $$wanted"; \
	$(PYTHON) -m venv --clear .venv

# One stamp for each extra in pyproject.toml.
.venv/has-%: pyproject.toml constraints.txt .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[$*]'
	touch $@
