# Every target installs what it needs into .venv. See docs/development.md.

PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
RHSM_INSTALLED := .venv/.rhsm-installed

.PHONY: run test test-sqlite test-packaging bench soak lint format schema install install-rhsm \
	constraints

run: install
	$(BIN)/chandlery serve --demo $(ARGS)

# More processes than a small machine has cores: many tests wait for a server or a database.
test: install
	@$(MAKE) --no-print-directory --silent install-rhsm \
		|| echo "rhsm takes a C compiler and OpenSSL's headers. Its tests will skip." >&2
	$(BIN)/pytest -n 3 $(ARGS)

# What depends most on SQLite's version, on the current one from the wheel and not the system's.
SQLITE_TESTS := tests/models tests/loaders tests/services/repositories \
	tests/chandlery/test_cli_backup.py
test-sqlite: install
	CHANDLERY_SQLITE=bundled $(BIN)/pytest -n 3 -k 'not postgresql' $(SQLITE_TESTS) $(ARGS)

test-packaging: install
	$(BIN)/pytest -m packaging tests/test_packaging.py $(ARGS)

bench: install
	$(BIN)/python -m benchmarks $(ARGS)

soak: install
	$(BIN)/python -m tests.soak $(ARGS)

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/chandlery schema | diff -u schema.graphql - \
		|| { echo "schema.graphql is out of date: run make schema." >&2; exit 1; }

format: install
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format

schema: install
	$(BIN)/chandlery schema > .venv/schema.graphql
	mv .venv/schema.graphql schema.graphql

install: $(INSTALLED)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "Chandlery needs Python 3.11 or later: try make PYTHON=python3.11." >&2; exit 1; }
	$(PYTHON) -m venv .venv

# Installing also collects GraphiQL, which is why a missing vendor folder installs again.
$(INSTALLED): pyproject.toml constraints.txt hatch_build.py package-lock.json \
		$(if $(wildcard chandlery/web/static/vendor),,FORCE) | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@

# Apart from the rest, so that running Chandlery takes no C compiler.
install-rhsm: $(RHSM_INSTALLED)

$(RHSM_INSTALLED): $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt rhsm python-dateutil
	touch $@

FORCE:

# The newest versions that pyproject.toml allows. Run it with the oldest supported Python.
constraints:
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(PYTHON) -m venv "$$scratch"; \
	"$$scratch/bin/pip" install --quiet --disable-pip-version-check -e '.[dev,test-rhsm]'; \
	echo "# Written by make constraints." > "$$scratch/pins"; \
	"$$scratch/bin/pip" list --format freeze --disable-pip-version-check \
		--exclude chandlery --exclude pip --exclude setuptools >> "$$scratch/pins"; \
	cp "$$scratch/pins" constraints.txt
