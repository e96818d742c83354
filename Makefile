CARGO ?= cargo
HARNESS = $(CARGO) run --quiet --package markua-harness --

# Copies of the spec texts here are used before any download.
SPEC_SOURCE ?= ../shared/specs
# The text that `make coverage` audits, and the two that `make spec-update` compares.
SPEC ?= markua-0.30.17
OLD ?= markua-0.30.17
NEW ?= markua-0.31.44
FUZZ_RUNS ?= 2000000
FUZZ_SEED ?= $(shell date +%s)
TEST_LOG = target/tests.log

.PHONY: test-books bench fuzz lint-js test spec try-spec coverage spec-update

# Cargo would run the examples in the documentation last; this way the run ends with the verdicts.
test: try-spec
	$(CARGO) test --workspace $(CARGO_FLAGS) --doc
	$(CARGO) test --workspace $(CARGO_FLAGS) --tests

# Whole real books, from MARKUA_BOOKS, are too slow for an unoptimised build.
test-books: try-spec
	$(CARGO) build --release --package markua-cli
	MARKUA_PROGRAM="$(CURDIR)/target/release/markua" $(CARGO) test --workspace --test cli -- --ignored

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
	@find snapshots -name '*.snap.new' -delete
	INSTA_UPDATE=new INSTA_FORCE_PASS=1 INSTA_OUTPUT=none \
	$(CARGO) test --quiet --package markua-harness --test conformance -- ::snapshot > /dev/null
	@if find snapshots -name '*.snap.new' | grep .; \
	then echo "Review these snapshots with 'cargo insta review --workspace'."; \
	else echo "No snapshot changed."; fi

# BENCH_FLAGS=speed, memory, builds or growth runs one part.
bench: try-spec
	$(CARGO) build --release --package markua-cli --package markua-bench --features markua-bench/pdf
	target/release/markua-bench $(BENCH_FLAGS)

fuzz:
	$(CARGO) run --profile fuzz --package markua-fuzz -- --seed $(FUZZ_SEED) --runs $(FUZZ_RUNS)

lint-js: node_modules
	npm run --silent lint

node_modules: package-lock.json
	npm ci --ignore-scripts
	@touch $@
