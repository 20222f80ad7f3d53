// The C interface to a Verilated `bench` module, whose ports are the same for every core.
#include <cstdint>

#include "Vbench.h"
#include "verilated.h"

namespace {

// One thread: by default a context starts a worker for each processor.
VerilatedContext* single_threaded(VerilatedContext* context) {
    context->threads(1);
    return context;
}

struct Instance {
    VerilatedContext context;
    Vbench bench{single_threaded(&context)};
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
    Vbench& bench = static_cast<Instance*>(instance)->bench;
    bench.clock = inputs & 1;
    bench.inputs = inputs & ~uint64_t{1};
    try {
        bench.eval();
    } catch (const char*) {
        return false;
    }
    outputs[0] = bench.low;
    outputs[1] = bench.high;
    return true;
}

}  // extern "C"
