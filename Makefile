PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
# The test extra brings its own Node.
export PATH := $(BIN):$(PATH)

# The hosted versions need Python 3.13: one on the path, or else one of pyenv's.
HOSTED_PYTHON ?= $(shell for python in python3.13 $$(pyenv root 2>/dev/null)/versions/3.13*/bin/python; \
	do $$python -c '' 2>/dev/null && echo $$python && break; done)
HOSTED_VENV ?= .venv-hosted
HOSTED_BIN := $(abspath $(HOSTED_VENV))/bin
HOSTED_VERSIONS := tests/hosted-versions.txt

.PHONY: lab test test-hosted quick lint format bundle bench docs site

lab: $(VENV)/.lab
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS) notebooks/01-quick-start.ipynb

test: lint
	cd js && npm test --silent
	$(BIN)/python tests/support/chromium.py
	$(BIN)/python -m tests.support.firefox $(filter --no-skips,$(ARGS))
	$(BIN)/pytest $(ARGS)
	$(if $(HOSTED_PYTHON),$(MAKE) test-hosted,@echo "No Python 3.13: the hosted versions were not tested.")

test-hosted: $(HOSTED_VENV)/.installed
	$(HOSTED_BIN)/python tests/support/chromium.py
	EXAMPLES=15 $(HOSTED_BIN)/pytest --quiet --numprocesses auto --ignore tests/browser $(ARGS)
	$(HOSTED_BIN)/pytest tests/browser/test_opening.py $(ARGS)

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

site: $(VENV)/.site
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs . build/site
	@echo "Open build/site/index.html"

docs: $(VENV)/.test
	$(BIN)/python -m docs.make_pictures
	$(BIN)/python -m tests.support.notebooks

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("dynwidget needs Python 3.11 or later. Name one with: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.lab $(VENV)/.site $(VENV)/.test $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@

$(HOSTED_VENV)/.installed: pyproject.toml $(HOSTED_VERSIONS)
	$(or $(HOSTED_PYTHON),python3.13) -m venv $(HOSTED_VENV)
	$(HOSTED_BIN)/python -m pip install --quiet --requirement $(HOSTED_VERSIONS)
	$(HOSTED_BIN)/python -m pip install --quiet --editable .
# Without an index, this fails if installing dynwidget has replaced any of them.
	$(HOSTED_BIN)/python -m pip install --quiet --no-index --dry-run --requirement $(HOSTED_VERSIONS)
	$(HOSTED_BIN)/python -m pip install --quiet --constraint $(HOSTED_VERSIONS) --editable '.[test-core]'
	touch $@

js/node_modules/.installed: js/package-lock.json | $(VENV)/.test
	cd js && npm ci --no-audit --no-fund
	touch $@

lint format bundle: $(VENV)/.test
