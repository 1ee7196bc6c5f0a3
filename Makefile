# Every target first sets up a virtual environment with what it needs.
PYTHON ?= python3
VENV ?= .venv
ARGS ?= 7 4 10 --verify

export PATH := $(abspath $(VENV))/bin:$(PATH)
BIN := $(abspath $(VENV))/bin

.PHONY: run test lint types unit doctest doc benchmark

run: $(VENV)/has-package
	$(BIN)/python -m sage_prmhull $(ARGS)

test: lint types unit doctest doc

lint: $(VENV)/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: $(VENV)/has-tools
	$(BIN)/mypy

unit: $(VENV)/has-tools
	$(BIN)/python -m pytest -q -n 2

doctest: $(VENV)/has-tools
	$(BIN)/python -m sage.doctest --force-lib -p 2 --optional=sage,gap_package_qdistrnd \
		sage_prmhull doc/*.rst doc/proofs README.rst

doc: $(VENV)/has-tools
	$(BIN)/python -m sphinx -W --keep-going -E -q -b html doc doc/_build/html

benchmark: $(VENV)/has-package
	$(BIN)/python -m benchmarks

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-package: setup.cfg setup.py pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install -q -e .
	touch $@

$(VENV)/has-tools: $(VENV)/has-package
	$(BIN)/python -m pip install -q -e ".[test,doc,lint]"
	touch $@
