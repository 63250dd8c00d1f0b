PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: replay classroom test lint

replay: $(VENV)/.product
	@$(BIN)/cardreplay replay

classroom: $(VENV)/.product
	@$(BIN)/cardreplay site build/classroom --serve

test: $(VENV)/.dev node_modules/.package-lock.json
	$(BIN)/pytest -q -rs -n auto --dist loadgroup

lint: $(VENV)/.dev node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	@touch $@ $(VENV)/.product

node_modules/.package-lock.json: package-lock.json
	@npm ci --ignore-scripts --silent || echo "npm is missing or failed; the browser tests will skip"
