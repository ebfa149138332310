PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt
PYTEST := $(BIN)/pytest --numprocesses auto --dist loadfile
# Browsers, servers and proxies; generated requests and files; and long statistical checks.
SLOW_TESTS := tests/web tests/deploy tests/docs tests/api/test_serving.py \
	tests/api/test_conformance.py tests/api/test_document.py tests/api/test_wrong_types.py \
	tests/files/portfolios/test_any_layout.py \
	tests/cases/test_simulations.py tests/operations/test_calibrations.py

.PHONY: run check test lint fuzz openapi constraints

# Serve on 127.0.0.1:8000. Pass options as in: make run ARGS="--port 9000 --workers 2"
run: .venv/.service
	$(BIN)/lifeprice serve $(ARGS)

# For an ordinary change: the other tests, with fewer random examples.
check: lint
	$(PYTEST) --hypothesis-profile quick $(addprefix --ignore ,$(SLOW_TESTS))

test: lint
	$(PYTEST)

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The generated requests of `make test`, 25 times as many.
fuzz: .venv/.tools
	$(BIN)/pytest tests/api/test_conformance.py --hypothesis-profile thorough

openapi: .venv/.service
	$(BIN)/python -m tests.api.document

# Pin what is new and keep the other pins. To move them all: make constraints ARGS=--upgrade
constraints: .venv/.tools
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make constraints" --quiet \
		--output-file constraints.txt $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("lifeprice needs Python 3.11 or later; name one as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.service: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/.tools: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/.service
