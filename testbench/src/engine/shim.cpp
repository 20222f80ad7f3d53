// The C interface to the Verilated `shell` module, whose ports are the same for every core.
#include <cstdint>
#include <utility>

#include "Vshell.h"
#include "verilated.h"
#ifdef TASK
#include "Vshell_shell.h"
#endif
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

namespace {

// One thread: by default a context starts a worker for each processor.
VerilatedContext* single_threaded(VerilatedContext* context) {
    context->threads(1);
    return context;
}

struct Instance {
    VerilatedContext context;
    Vshell shell{single_threaded(&context)};
    bool has_begun = false;
    bool clock = false;
};

// Small enough to be returned in registers.
struct Outputs {
    uint64_t low;
    uint64_t high;
};

#ifdef TASK
Outputs step(Instance& running, uint64_t inputs, bool pulse, bool* settled) {
    if (!std::exchange(running.has_begun, true)) {
        running.shell.eval();
    }
    Outputs outputs;
    running.shell.shell->step(inputs, pulse, outputs.low, outputs.high, *settled);
    return outputs;
}
#else
// With PULSED, `toggles` stands for a whole pulse of the clock, and else for one edge.
Outputs step(Instance& running, uint64_t inputs, bool toggles, bool* settled) {
    Vshell& shell = running.shell;
    const bool has_begun = std::exchange(running.has_begun, true);
    try {
        if (!has_begun || shell.inputs != inputs) {
            shell.inputs = inputs;
            shell.load ^= has_begun;
            shell.eval();
        }
        if (toggles) {
            shell.clock = !shell.clock;
            shell.eval();
        }
        *settled = true;
    } catch (const char*) {
        *settled = false;
    }
    Outputs outputs;
    outputs.low = shell.low;
    outputs.high = shell.high;
    return outputs;
}
#endif

}  // namespace

// A logic loop or a $stop must not end the process that has loaded this library.
void vl_fatal(const char*, int, const char*, const char* message) { throw message; }

extern "C" {

void* comseg_new() { return new Instance; }

void comseg_delete(void* instance) {
    Instance* doomed = static_cast<Instance*>(instance);
    // Verilator's destructors reach for the context of the thread, which may by now be another instance's.
    Verilated::threadContextp(&doomed->context);
    delete doomed;
}

// The lowest input is the clock. The others change before it does.
Outputs comseg_eval(void* instance, uint64_t inputs, bool* settled) {
    Instance& running = *static_cast<Instance*>(instance);
    const bool clock = inputs & 1;
    const bool was_high = std::exchange(running.clock, clock);
#if defined(PULSED) || defined(TASK)
    return step(running, inputs & ~uint64_t{1}, clock && !was_high, settled);
#else
    return step(running, inputs & ~uint64_t{1}, clock != was_high, settled);
#endif
}

// The same with the clock low and then high.
Outputs comseg_pulse(void* instance, uint64_t inputs, bool* settled) {
#if defined(PULSED) || defined(TASK)
    static_cast<Instance*>(instance)->clock = false;
#else
    comseg_eval(instance, inputs & ~uint64_t{1}, settled);
#endif
    return comseg_eval(instance, inputs | 1, settled);
}

#if VM_COVERAGE
// Writes how often each line has run.
void comseg_write_coverage(void* instance, const char* path) {
    try {
        static_cast<Instance*>(instance)->context.coveragep()->write(path);
    } catch (const char*) {
        // The caller finds no file.
    }
}
#endif

}  // extern "C"
