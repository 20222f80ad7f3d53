// The C interface to the Verilated `shell` module, whose ports are the same for every core.
#include <cstdint>
#include <utility>

#include "Vshell.h"
#include "verilated.h"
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

// Returns false if the logic does not settle.
bool comseg_eval(void* instance, uint64_t inputs, uint64_t* outputs) {
    Instance& running = *static_cast<Instance*>(instance);
    Vshell& shell = running.shell;
    const bool clock = inputs & 1;
    const bool has_begun = std::exchange(running.has_begun, true);
    const bool was_high = std::exchange(running.clock, clock);
#ifdef PULSED
    const bool toggles = clock && !was_high;
#else
    const bool toggles = clock != was_high;
#endif
    try {
        // Inputs that change with an edge come before it.
        if (!has_begun || shell.inputs != (inputs & ~uint64_t{1})) {
            shell.inputs = inputs & ~uint64_t{1};
            shell.load ^= has_begun;
            shell.eval();
        }
        if (toggles) {
            shell.clock = !shell.clock;
            shell.eval();
        }
    } catch (const char*) {
        return false;
    }
    outputs[0] = shell.low;
    outputs[1] = shell.high;
    return true;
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
