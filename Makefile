CARGO ?= cargo
HARNESS = $(CARGO) run --quiet --package markua-harness --

# Copies of the spec texts here are used before any download.
SPEC_SOURCE ?= ../shared/specs
# The text that `make coverage` audits, and the two that `make spec-update` compares.
SPEC ?= markua-0.30.17
OLD ?= markua-0.30.17
NEW ?= markua-0.31.44
TEST_LOG = target/tests.log

.PHONY: lint-js test spec try-spec coverage spec-update

test: try-spec
	$(CARGO) test --workspace $(CARGO_FLAGS)

# MARKUA_SPEC_BASE_URL stands in for the scheme and host of the pinned URLs.
spec:
	$(HARNESS) fetch --from "$(SPEC_SOURCE)"

try-spec:
	@$(MAKE) --no-print-directory spec || echo "Going on without the spec texts that are missing."

# The log shows which Rust tests ran and passed. COVERAGE_FLAGS=--record raises the floor.
coverage: try-spec
	@mkdir -p $(dir $(TEST_LOG))
	$(CARGO) test --workspace $(CARGO_FLAGS) --no-fail-fast -- --show-output > $(TEST_LOG); \
	tests=$$?; \
	$(HARNESS) coverage --spec "$(SPEC)" --test-log $(TEST_LOG) $(COVERAGE_FLAGS) || exit; \
	test $$tests -eq 0 || { echo "Tests failed: see $(TEST_LOG)."; exit 1; }

spec-update: try-spec
	$(HARNESS) diff "$(OLD)" "$(NEW)"
	@INSTA_UPDATE=new $(CARGO) test --package markua-harness --test conformance -- --quiet ::snapshot > /dev/null \
	&& echo "No snapshot changed." \
	|| echo "Snapshots changed: review the .snap.new files under snapshots/ with 'cargo insta review --workspace'."

lint-js: node_modules
	npm run --silent lint

node_modules: package-lock.json
	npm ci --ignore-scripts
	@touch $@
