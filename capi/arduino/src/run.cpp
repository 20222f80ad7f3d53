#include "run.h"

#include <Arduino.h>

#include <chrono>
#include <ctime>
#include <thread>

#include "options.h"

namespace comseg {
namespace {

// A sketch that computes for this long without a call has halted, as with `while (true);`.
constexpr std::clock_t HALT_CLOCKS = 2 * CLOCKS_PER_SEC;

struct Run {
    std::recursive_mutex mutex;
    Options options;
    comseg_display *display = nullptr;
    comseg_host *host = nullptr;
    uint64_t calls = 0;
};

// It is never destroyed, since the sketch's own destructors may still use the pins.
Run &run() {
    static Run *const only = new Run;
    return *only;
}

const char *orNull(const std::string &text) { return text.empty() ? nullptr : text.c_str(); }

void require(bool holds) {
    if (!holds) refuse(comseg_error());
}

// Says what has been guessed. Gives whether any byte has reached the chip.
bool noteWiring() {
    std::string guesses;
    for (const std::string name : {"DC", "RES", "BUSY"}) {
        const int pin = comseg_host_guessed(run().host, name.c_str());
        if (pin >= 0) guesses += " --pin " + name + "=" + std::to_string(pin);
    }
    if (!guesses.empty()) std::fprintf(stderr, "note: the wiring is taken to be%s\n", guesses.c_str());
    if (comseg_has_traffic(run().display) == 1) return true;
    std::fputs("no byte has reached the chip; check the I2C address, and name the pins of a bus in software with --pin\n", stderr);
    return false;
}

[[noreturn]] void finish(bool isFine = true) {
    const Options &options = run().options;
    comseg_display *const display = run().display;
    std::fflush(stdout);
    isFine &= noteWiring();
    std::vector<char> findings(1 << 20);
    isFine &= comseg_explain(display, findings.data(), findings.size()) == 0;
    std::fputs(findings.data(), stderr);

    const int differs = options.expect.empty() ? 0 : comseg_compare(display, options.expect.c_str(), options.tolerance);
    require(differs >= 0);
    if (differs) std::fprintf(stderr, "%s\n", comseg_error());
    require(options.out.empty() || comseg_save(display, options.out.c_str(), orNull(options.view), options.scale) == 0);

    comseg_host_destroy(run().host);
    comseg_destroy(display);
    std::fflush(nullptr);
    std::_Exit(isFine && !differs ? 0 : 1);
}

void begin(const Options &options) {
    char cause[1024];
    comseg_display *const display = comseg_create_wired(options.chip.c_str(), orNull(options.panel), orNull(options.bus),
                                                        options.straps.c_str(), orNull(options.otp), cause, sizeof cause);
    if (!display) refuse(cause);
    run().options = options;
    run().display = display;
    run().host = comseg_host_create(display);
    for (const std::string &rule : options.allowed) require(comseg_allow(display, rule.c_str()) == 0);
    for (const auto &[name, pin] : options.pins) require(comseg_host_connect(run().host, name.c_str(), pin) == 0);
}

void watchForHalt() {
    uint64_t calls = 0;
    for (std::clock_t since = std::clock();; std::this_thread::sleep_for(std::chrono::milliseconds(100))) {
        const std::lock_guard<std::recursive_mutex> lock(run().mutex);
        if (std::exchange(calls, run().calls) != run().calls) {
            since = std::clock();
        } else if (std::clock() - since > HALT_CLOCKS) {
            std::fputs("note: the sketch has halted\n", stderr);
            finish();
        }
    }
}

}  // namespace

Call::Call(bool isPausing) : lock(run().mutex), host(run().host) {
    run().calls++;
    if (host && comseg_host_is_time_up(host, static_cast<uint64_t>(run().options.seconds * 1e9), isPausing)) finish();
}

int Call::demand(int status) const {
    if (status < 0 && host) {
        std::fprintf(stderr, "the run ends here: %s\n", comseg_error());
        finish(false);
    }
    return status;
}

bool isConnected(int pin) {
    const auto &pins = run().options.pins;
    return std::any_of(pins.begin(), pins.end(), [pin](const auto &connection) { return connection.second == pin; });
}

}  // namespace comseg

int main(int count, char **arguments) {
    using namespace comseg;
    // What a sketch has printed is to be seen even if it crashes.
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    begin(Options::parse({arguments + 1, arguments + count}));
    std::atexit([] {
        const Call call;
        finish();
    });
    std::thread(watchForHalt).detach();

    setup();
    for (;;) {
        const unsigned long began = micros();
        loop();
        // An empty loop comes to its end too.
        if (micros() - began < 1000) delay(1);
        const Call call(true);
    }
}
