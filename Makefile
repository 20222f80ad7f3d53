CHIP ?= ssd1812
SEED ?= 1
PROGRAMS ?= 200
TRACES ?= $(firstword $(wildcard ../shared/traces) cli/traces)
PARTS ?=

COMSEG = cargo run --quiet --locked --package comseg --
DEMO = build/demo

.PHONY: bench board-check corners coverage demo lint mutate prove soak test tools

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

test: tools
	scripts/install-tools.sh g++ clang++
	cargo test --no-fail-fast --workspace --locked

lint:
	scripts/install-tools.sh shellcheck cppcheck
	cargo fmt --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	shellcheck scripts/*.sh .ci/run
	cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability testbench/src/engine/shim.cpp capi/examples

# PROGRAMS random programs of SEED on every bus of every chip, and the tests that are too long for `make test`.
soak: tools
	cargo test --workspace --locked --test suite -- --ignored
	cargo build --locked --package comseg
	scripts/soak.sh "$${CARGO_TARGET_DIR:-target}/debug/comseg" $(PROGRAMS) $(SEED)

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

# The table of docs/performance.md, timed on the traces under TRACES. PARTS chooses among models, runs, simulation,
# cores and boards.
bench: tools
	cargo build --release --locked --package comseg --package comseg-bench
	"$${CARGO_TARGET_DIR:-target}/release/comseg-bench" "$${CARGO_TARGET_DIR:-target}/release/comseg" "$(TRACES)" $(PARTS)

# Every bus at the edges of its datasheet's timing, and the fastest clock that it takes.
corners: tools
	$(COMSEG) corners --fastest

# Every chip with every output: built, timed, and simulated from its bitstream. Takes about an hour.
board-check: tools
	cargo build --locked --package comseg
	scripts/board-check.sh "$${CARGO_TARGET_DIR:-target}/debug/comseg" build/boards

tools:
	scripts/install-tools.sh
