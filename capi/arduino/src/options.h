// The command line of a sketch.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace comseg {

struct Options {
    // An empty text is an option that is not given.
    std::string chip, panel, bus, straps, otp, out, view, expect;
    std::vector<std::string> allowed;
    // The chip's pins, each with the sketch's, or with -1 for none.
    std::vector<std::pair<std::string, int>> pins;
    unsigned scale = 1, tolerance = 0;
    double seconds = 60;

    // Ends the program for --help, and for a mistake.
    static Options parse(const std::vector<std::string> &arguments);
};

// Prints the cause, and ends the program with the status for bad input.
[[noreturn]] void refuse(const std::string &cause);

}  // namespace comseg
