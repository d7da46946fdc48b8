# Every target installs what it needs into .venv. See docs/development.md.

# python3 may be a version for which a library has no build yet.
PYTHON ?= $(shell command -v "python$$(cat .python-version)" || echo python3)
BIN := .venv/bin
PIP_INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt
NPM := npm --prefix console --no-update-notifier
# Collects GraphiQL and builds the console, each only if its sources have changed.
BUILD_HOOK := $(BIN)/hatchling build --hooks-only --target wheel --directory .venv
RUNNABLE := .venv/.runnable
INSTALLED := .venv/.installed
CONSOLE_TOOLS := console/node_modules/.package-lock.json
RHSM_INSTALLED := .venv/.rhsm-installed

# The tests start many processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-all test-rest test-long test-browser test-sqlite test-packaging test-tools \
	bench soak lint format schema install install-rhsm constraints picture

run: $(RUNNABLE)
	@$(BUILD_HOOK)
	$(BIN)/chandlery serve --demo $(ARGS)

# More processes than a small machine has cores, because many tests wait for a server.
PYTEST := $(BIN)/pytest -n 3 --dist worksteal

test: test-tools
	$(PYTEST) -m 'tier(name="quick")' $(ARGS)

test-all: test test-rest

test-rest: test-long test-browser test-sqlite test-packaging

test-long: test-tools
	$(PYTEST) -m 'tier(name="long")' $(ARGS)

test-browser: test-tools
	$(PYTEST) -m 'tier(name="browser")' $(ARGS)

# What depends most on SQLite's version, on the SQLite from the wheel and not Python's own.
SQLITE_TESTS := tests/models tests/loaders tests/services/repositories \
	tests/chandlery/cli/test_backup.py
test-sqlite: install
	CHANDLERY_SQLITE=bundled $(PYTEST) -k 'not postgresql' $(SQLITE_TESTS) $(ARGS)

test-packaging: install
	$(BIN)/pytest -m 'tier(name="packaging")' tests/test_packaging.py tests/clients $(ARGS)

test-tools: install $(CONSOLE_TOOLS)
	@$(MAKE) --no-print-directory --silent install-rhsm \
		|| echo "rhsm takes a C compiler and OpenSSL's headers. Its tests will skip." >&2

bench: install
	$(BIN)/python -m benchmarks $(ARGS)

soak: install
	$(BIN)/python -m tests.soak $(ARGS)

picture: install
	$(BIN)/python -m tests.picture

lint: install $(CONSOLE_TOOLS)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/chandlery schema | diff -u schema.graphql - \
		|| { echo "schema.graphql is out of date: run make schema." >&2; exit 1; }
	$(NPM) run --silent lint

format: $(INSTALLED) $(CONSOLE_TOOLS)
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format
	$(NPM) run --silent format

# Without the build hook: the console may already ask for what the new schema adds.
schema: $(INSTALLED)
	$(BIN)/chandlery schema > .venv/schema.graphql
	mv .venv/schema.graphql schema.graphql

install: $(INSTALLED)
	@$(BUILD_HOOK)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 14))' \
		|| { echo "Chandlery needs Python 3.14 or later: try make PYTHON=python3.14." >&2; exit 1; }
	$(PYTHON) -m venv .venv

# Without the tools of the linters and the tests.
$(RUNNABLE): pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP_INSTALL) -e '.[hook]'
	touch $@

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP_INSTALL) -e '.[dev]'
	touch $@ $(RUNNABLE)

# The console's linters, and axe-core for its tests.
$(CONSOLE_TOOLS): console/package-lock.json
	$(NPM) ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error

# Apart from the rest, so that running Chandlery takes no C compiler.
install-rhsm: $(RHSM_INSTALLED)

$(RHSM_INSTALLED): $(INSTALLED)
	$(PIP_INSTALL) rhsm python-dateutil
	touch $@

# The newest versions that pyproject.toml allows. Run it with the oldest supported Python.
constraints:
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(PYTHON) -m venv "$$scratch"; \
	"$$scratch/bin/pip" install --quiet --disable-pip-version-check -e '.[dev,test-rhsm]'; \
	echo "# Written by make constraints." > "$$scratch/pins"; \
	"$$scratch/bin/pip" list --format freeze --disable-pip-version-check \
		--exclude chandlery --exclude pip --exclude setuptools >> "$$scratch/pins"; \
	cp "$$scratch/pins" constraints.txt
