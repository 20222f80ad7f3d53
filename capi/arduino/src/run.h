// The run of a sketch: its display, and when it ends.
#pragma once

#include <comseg_host.h>

#include <mutex>

namespace comseg {

// Lives through one of the sketch's calls. As it begins, it ends the run if the time is up.
class Call {
public:
    explicit Call(bool isPausing = false);
    // Gives `status` back, or ends the run if that is a failure.
    int demand(int status) const;

private:
    std::lock_guard<std::recursive_mutex> lock;

public:
    // It is null while the sketch's global objects are made, and what they do with the pins is lost.
    comseg_host *const host;
};

// Whether --pin has named this pin.
bool isConnected(int pin);

}  // namespace comseg
