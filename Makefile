PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
# The test extra brings its own Node.
export PATH := $(BIN):$(PATH)

.PHONY: lab test quick lint format bundle bench docs

lab: $(VENV)/.lab
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS) notebooks/01-quick-start.ipynb

test: lint
	cd js && npm test --silent
	$(BIN)/python tests/support/chromium.py
	$(BIN)/pytest $(ARGS)

quick: lint
	cd js && npm test --silent
	EXAMPLES=15 $(BIN)/pytest --quiet --numprocesses auto -m "not slow" $(ARGS)

lint: js/node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	cd js && npm run --silent check

format: js/node_modules/.installed
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	cd js && npx biome check --write .

bundle: js/node_modules/.installed
	$(BIN)/python -m tools.generate_typescript
	cd js && npm run --silent build

bench: $(VENV)/.bench js/node_modules/.installed
	$(BIN)/python tests/support/chromium.py
	$(BIN)/python -m benchmarks $(ARGS)

docs: $(VENV)/.test
	$(BIN)/python -m docs.make_reference
	$(BIN)/python -m docs.make_pictures
	$(BIN)/python -m tests.support.notebooks

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("dynwidget needs Python 3.11 or later. Name one with: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.lab $(VENV)/.test $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@

js/node_modules/.installed: js/package-lock.json | $(VENV)/.test
	cd js && npm ci --no-audit --no-fund
	touch $@

lint format bundle: $(VENV)/.test
