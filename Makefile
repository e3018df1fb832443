# The front door. Each target does its own set-up.

MVN := scripts/mvn
C_FILES = $(shell find . -name target -prune -o \( -name '*.c' -o -name '*.h' -o -name '*.cpp' \) \
	-not -path '*/resources/*' -print)
SHELL_FILES = .ci/run bin/reftorture $(shell find scripts -maxdepth 1 -type f)

.PHONY: run build test lint format clean
.NOTPARALLEL:

run: build
	bin/reftorture run --profile smoke --out out

build:
	@scripts/need-packages build
	$(MVN) --quiet package -Dmaven.test.skip=true

test:
	@scripts/need-packages build $(notdir $(wildcard scripts/packages/test*))
	$(MVN) verify

lint:
	@scripts/need-packages build lint
	$(MVN) -Plint spotless:check test-compile
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck $(SHELL_FILES)

format:
	@scripts/need-packages build lint
	$(MVN) --quiet spotless:apply
	clang-format -i $(C_FILES)

clean:
	$(MVN) --quiet clean
