PYTHON ?= python3
BIN := .venv/bin
# scripts/install-system.sh puts a Python here if the system's will not do.
OWN_PYTHON := .conda/tools/bin/python
export PYTHON

.PHONY: demo test slow docs pictures validate install system

demo: install  ## Rerun a published test, and print the result beside it
	$(BIN)/boltdeck run T95-45-1a -o runs/demo

test: .venv/dev docs  ## Build the manual, lint, check types and layers, and run every test with the real solver
	sh scripts/install-system.sh calculix-ccx-test git chromium
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -rfEs -n auto --maxprocesses 4 --dist worksteal

docs: .venv/dev  ## Build the manual into site/. Any warning fails it.
	$(BIN)/mkdocs build --strict

pictures: .venv/dev  ## Redraw the manual's pictures, and rewrite the specimen file's schema
	sh scripts/install-system.sh chromium
	$(BIN)/boltdeck run T95-45-1a --until failure -o runs/pictures
	$(BIN)/python scripts/pictures.py runs/pictures --curves runs/gallery

validate: .venv/dev  ## Rerun the published tests that a change has touched, write docs/validation.md, and fail if it is worse
	$(BIN)/python scripts/scoreboard

slow: .venv/dev  ## Run the tests that take too long for CI
	$(BIN)/pytest -q -rfEs -n auto -m slow

install: .venv/run

system:
	@sh scripts/install-system.sh

.venv/run: pyproject.toml | system
	if [ -x $(OWN_PYTHON) ]; then $(OWN_PYTHON) -m venv .venv; else $(PYTHON) -m venv .venv; fi
	$(BIN)/pip install -q -e .
	touch $@

.venv/dev: .venv/run
	$(BIN)/pip install -q -e ".[dev]"
	touch $@
