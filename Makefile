CHIP ?= ssd1812
SEED ?= 1
PROGRAMS ?= 200
SHARED_TRACES = ../shared/traces
TRACES ?= $(wildcard $(SHARED_TRACES))
FUZZ_ROUNDS ?= 50000
PARTS ?=

COMSEG = cargo run --quiet --locked --package comseg --
DEMO = build/demo
TARGET = $${CARGO_TARGET_DIR:-target}
PYTHON_TOOLS = $(TARGET)/python-tools

.PHONY: bench board-check build build-tests compat compat-record corners coverage demo doc lint mutate page-tools \
	prove python-tools soak soc test test-hardware test-page test-python test-shared tools

# A bundled trace through co-simulation to a picture, Verilog and a bitstream.
demo: tools
	cargo build --locked --package comseg
	mkdir -p $(DEMO)
	$(COMSEG) example $(CHIP) > $(DEMO)/example.trace
	$(COMSEG) cosim $(DEMO)/example.trace
	$(COMSEG) run $(DEMO)/example.trace --engine verilator --view glass --scale 6 --out $(DEMO)/picture.png
	$(COMSEG) verilog --chip $(CHIP) --out $(DEMO)/$(CHIP).v
	$(COMSEG) synth --chip $(CHIP) --out $(DEMO)
	@echo "The picture is $(DEMO)/picture.png, and the bitstream $(DEMO)/comseg.bin."

# The programs and libraries. With --examples the dependencies get the features that they have in the tests, so that
# both share one build.
build:
	cargo build --workspace --locked --bins --lib --examples

build-tests:
	cargo build --workspace --locked --all-targets

test: tools
	scripts/install-tools.sh g++ clang++ cmake
	cargo test --no-fail-fast --workspace --locked

# Place and route, gate level, proofs and the simulated board.
test-hardware: tools build
	cargo test --no-fail-fast --workspace --locked --test hardware
	"$(TARGET)/debug/comseg" prove --quick
	for host in stream wishbone; do "$(TARGET)/debug/comseg" prove --chip st7567 --host $$host || exit; done

# The wheel, in an environment of its own, with drivers from PyPI and with cocotb.
test-python: tools
	scripts/test-python.sh "$(TARGET)/python-tests"

# The workbench's page in headless Chromium.
test-page: page-tools build
	scripts/install-tools.sh chromium
	export COMSEG="$$(realpath "$(TARGET)/debug/comseg")"; cd view && npm run --silent test

# examples/soc through FuseSoC: Verilator's lint, and a frame under Icarus Verilog.
soc: tools build python-tools
	export PATH="$$(realpath "$(PYTHON_TOOLS)/bin"):$$PATH" COMSEG="$$(realpath "$(TARGET)/debug/comseg")"; \
	for target in lint sim; do \
		fusesoc --cores-root fusesoc --cores-root examples/soc run --clean --target $$target comseg:examples:soc || exit; \
	done

# The traces, mistakes and captures in ../shared, as far as they are there.
test-shared: tools build
	scripts/shared.sh "$(TARGET)/debug/comseg"

# Holds the workspace to the last release. The build checks the Rust API, since compat/api.rs is one of the examples.
compat: build
	"$(TARGET)/debug/comseg-compat" check "$(TARGET)/debug"

# Renews compat/release from the commit or tag RELEASE.
compat-record:
	$(if $(RELEASE),,$(error Name the release: make compat-record RELEASE=TAG))
	git rev-parse --verify "$(RELEASE)^{commit}"
	rm -rf build/release && mkdir -p build/release
	git archive "$(RELEASE)" | tar -x -C build/release
	cargo run --locked --package comseg-compat --features record -- record build/release "$(RELEASE)"

# Only libraries, since the program has the name of one. --examples shares the dependencies with clippy, as in `build`.
doc:
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --locked --lib --examples --no-deps

# --all-targets leaves out the targets that have `test = false`, even beside a --test that names them.
lint: python-tools page-tools
	scripts/install-tools.sh shellcheck cppcheck
	cargo fmt --check
	cargo clippy --workspace --all-targets --all-features --locked -- -D warnings
	cargo clippy --workspace --test hardware --all-features --locked -- -D warnings
	"$(PYTHON_TOOLS)/bin/ruff" check --no-cache fusesoc python
	"$(PYTHON_TOOLS)/bin/ruff" format --no-cache --check fusesoc python
	"$(PYTHON_TOOLS)/bin/mypy" --strict --cache-dir "$(TARGET)/mypy" fusesoc python/comseg python/examples
	cd view && npm run --silent lint
	shellcheck scripts/*.sh .ci/run
	cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability testbench/src/engine/shim.cpp capi/examples
	cppcheck --quiet --error-exitcode=1 --enable=warning,performance,portability -I capi/include \
		-I capi/arduino/include --std=c++17 capi/arduino/src capi/arduino/tools

# PROGRAMS random programs of SEED on every bus of every chip, and the tests that are too long for `make test`.
soak: tools build
	cargo test --workspace --locked --test suite --test hardware -- --ignored
	COMSEG_FUZZ_ROUNDS=$(FUZZ_ROUNDS) cargo test --workspace --locked --test suite -- fuzz mutated
	for folder in $(wildcard $(SHARED_TRACES) ../shared/field/traces); do scripts/sides-replay.sh "$(TARGET)/debug/comseg" $$folder || exit; done
	scripts/soak.sh "$(TARGET)/debug/comseg" $(PROGRAMS) $(SEED)

# Every proof of every core. A failed one leaves its counterexample in build/proofs.
prove: tools
	$(COMSEG) prove --out build/proofs

# What PROGRAMS random programs of SEED reach of each chip's commands and of its core's lines.
coverage: tools
	for chip in $$($(COMSEG) list | tail -n +2 | cut -d ' ' -f 1); do \
		$(COMSEG) cosim --chip $$chip --random $(PROGRAMS) --seed $(SEED) --coverage || exit; \
	done

# 200 faults of SEED in each core, and those that co-simulation does not catch.
mutate: tools
	$(COMSEG) mutate --seed $(SEED)

# The table of docs/performance.md, against a build of the release that compat/release is from. The traces under TRACES
# get rows of their own. PARTS chooses among models, displays, runs, paper, random, workbench, simulation, cores and boards.
bench: tools page-tools
	scripts/install-tools.sh chromium
	cargo build --release --locked --package comseg --package comseg-bench
	released=$$(scripts/build-release.sh "$(TARGET)/released") && "$(TARGET)/release/comseg-bench" "$(TARGET)/release/comseg" \
		$${released:+--released "$$released"} $(if $(TRACES),--traces "$(TRACES)") --programs $(PROGRAMS) $(PARTS)

# Every bus at the edges of its datasheet's timing, and the fastest clock that it takes.
corners: tools
	$(COMSEG) corners --fastest

# Every chip with every output: built, timed, and simulated from its bitstream. Takes about an hour.
board-check: tools build
	scripts/board-check.sh "$(TARGET)/debug/comseg" build/boards

tools:
	scripts/install-tools.sh

python-tools:
	scripts/python-tools.sh "$(PYTHON_TOOLS)"

# What checks and tests the page. Building and running it need none of this.
page-tools: view/node_modules/.package-lock.json

view/node_modules/.package-lock.json: view/package-lock.json
	scripts/install-tools.sh node npm
	cd view && npm ci --no-audit --no-fund --ignore-scripts
