# The front door. Each target does its own set-up.

MVN := scripts/mvn
RUN_PACKAGES := build $(notdir $(wildcard scripts/packages/run*))
TEST_PACKAGES := $(RUN_PACKAGES) $(notdir $(wildcard scripts/packages/test*))
C_FILES = $(shell find . \( -name target -o -name node_modules -o -name resources \) -prune \
	-o \( -name '*.c' -o -name '*.h' -o -name '*.cpp' \) -print)
RUST_FILES = $(shell find . \( -name target -o -name node_modules \) -prune -o -name '*.rs' -print)
WITH_RUST = RUSTC=$$(scripts/find-rust) && export RUSTC &&
RUSTFMT = $(WITH_RUST) "$$(dirname "$$RUSTC")/rustfmt" --edition 2021
SHELL_FILES = .ci/run bin/reftorture $(shell find scripts rehearsal/runner -maxdepth 1 -type f -not -name '*.*')
WORKFLOW_LINT := .ci/workflow-lint/node_modules/.bin/action-validator

OUT ?= out
SHARD ?= 1/1
BUDGET ?= 1h
SHARDS ?= shards
BASELINE ?= previous
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60

.PHONY: run build test test-fast lint format clean packages nightly merge test-aarch64 dist install bench fuzz
.PHONY: run-packages rehearse
.NOTPARALLEL:

run: build
	@scripts/need-packages $(RUN_PACKAGES)
	bin/reftorture run --profile smoke --out "$(OUT)" $(RUN_OPTIONS)

build:
	@scripts/need-packages build
	$(MVN) --quiet package -Dmaven.test.skip=true
	-bin/reftorture warm-up

test:
	@scripts/need-packages $(TEST_PACKAGES)
	$(WITH_RUST) $(MVN) --threads 2 -Prehearsal verify

# For use while working: all but the slow test classes, which .mvn/slow-tests lists.
test-fast:
	@scripts/need-packages $(TEST_PACKAGES)
	$(MVN) --threads 2 test -Dsurefire.excludesFile="$(CURDIR)/.mvn/slow-tests"

lint: $(WORKFLOW_LINT)
	@scripts/need-packages build lint
	$(MVN) -Plint,bench,fuzz,rehearsal spotless:check process-test-classes
	clang-format --dry-run --Werror $(C_FILES)
	$(RUSTFMT) --check $(RUST_FILES)
	shellcheck $(SHELL_FILES)
	for file in action.yml .github/workflows/*.yml; do $(WORKFLOW_LINT) "$$file" || exit 1; done
	scripts/actionlint

$(WORKFLOW_LINT): .ci/workflow-lint/package-lock.json
	@scripts/need-packages lint
	npm ci --prefix .ci/workflow-lint --ignore-scripts --no-audit --no-fund
	@touch $@

format:
	@scripts/need-packages build lint
	$(MVN) --quiet -Pbench,fuzz,rehearsal spotless:apply
	clang-format -i $(C_FILES)
	$(RUSTFMT) $(RUST_FILES)

clean:
	$(MVN) --quiet -Pbench,fuzz,rehearsal clean

# For a CI runner that is not root: `sudo make packages`, and everything else without sudo.
packages:
	@scripts/need-packages $(TEST_PACKAGES)

# The part of those that `run`, `nightly` and `merge` need.
run-packages:
	@scripts/need-packages $(RUN_PACKAGES)

nightly: build
	@scripts/need-packages $(RUN_PACKAGES)
	bin/reftorture run --profile nightly --shard $(SHARD) --budget $(BUDGET) --out "$(OUT)" $(RUN_OPTIONS)

merge: build
	$(if $(HISTORY),@mkdir -p "$(HISTORY)")
	scripts/merge-shards "$(SHARDS)" "$(BASELINE)" "$(OUT)" $(if $(ARCHITECTURES),--expect $(ARCHITECTURES)) \
		$(if $(HISTORY),--history "$(HISTORY)")

# PARTS picks some of: nightly ci-x86 ci-aarch64
rehearse:
	@scripts/need-packages build rehearsal
	$(MVN) --quiet -Prehearsal --projects rehearsal package -Dmaven.test.skip=true
	scripts/rehearse "$(OUT)" $(PARTS)

test-aarch64: build
	@scripts/need-packages emulation
	scripts/test-aarch64

dist: build
	scripts/dist

install: dist
	scripts/install "$(PREFIX)" "$(DESTDIR)"

# PARSERS picks some of: Litmus Program Witness Results Digest Commands Elf DebugInfo Arguments
fuzz:
	@scripts/need-packages build
	$(MVN) --quiet -Pfuzz package -Dmaven.test.skip=true
	scripts/fuzz "$(OUT)/fuzz" $(FUZZ_SECONDS) $(PARSERS)

# PARTS picks some of: commands exploring history catching sampling overhead costs soak
bench:
	@scripts/need-packages $(RUN_PACKAGES) bench
	$(MVN) --quiet -Pbench package -Dmaven.test.skip=true
	bin/reftorture warm-up
	"$$(scripts/find-jdk)/bin/java" --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \
		-cp "$(CURDIR)/harness/target/lib/*:$(CURDIR)/bench/target/lib/*" dev.reftorture.bench.Bench "$(OUT)/bench" $(PARTS)
