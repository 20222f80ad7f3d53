#include "options.h"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>

namespace comseg {
namespace {

const char *const HELP = R"(Runs this sketch on a virtual display, and names its mistakes.

  --chip CHIP             the controller, such as ssd1306; this one is needed
  --panel NAME|FILE.toml  the module, or a panel file
  --bus BUS               needed only for spi3, s8uc and the 4-bit buses
  --strap NAME=0|1        a strap pin, such as SA0=1 for the I2C address 3Dh
  --otp FILE              an OTP image
  --pin NAME=N|none       which of the sketch's pins is CS, DC, RES or BUSY, where that is guessed wrong; and
                          SCK and MOSI, SCL and SDA, or D0 to D7 with WR or E, for a bus in software
  --seconds S             end after so much virtual time, without that of e-paper's updates [default: 60]
  --out PIC.png|FILE.gif  write the picture, or the picture as it changes
  --view ideal|glass      how it is drawn [default: ideal]
  --scale N               N x N image pixels for a pixel [default: 1]
  --expect PIC.png        compare the ideal picture with this one
  --tolerance N           how far a channel may be from the expected one, of 255 [default: 0]
  --allow RULE            leave a rule out of the findings

Exit status: 0 fine; 1 a finding or another picture; 2 bad input.
)";

double number(const std::string &option, const std::string &text, int least, int most, bool isWhole = true) {
    char *end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || *end || !(value >= least && value <= most) || (isWhole && value != std::floor(value))) {
        refuse(option + " takes a number from " + std::to_string(least) + " to " + std::to_string(most) + ", not `" + text + "`");
    }
    return value;
}

std::pair<std::string, int> pin(const std::string &text) {
    const size_t sign = text.find('=');
    if (sign == std::string::npos) refuse("--pin takes NAME=NUMBER, such as DC=9, not `" + text + "`");
    const std::string name = text.substr(0, sign), place = text.substr(sign + 1);
    return {name, place == "none" ? -1 : static_cast<int>(number("--pin " + name, place, 0, 255))};
}

void take(Options &options, const std::string &option, const std::string &value) {
    const std::map<std::string, std::string *> texts = {
        {"--chip", &options.chip}, {"--panel", &options.panel}, {"--bus", &options.bus},      {"--otp", &options.otp},
        {"--out", &options.out},   {"--view", &options.view},   {"--expect", &options.expect},
    };
    if (texts.count(option)) *texts.at(option) = value;
    else if (option == "--strap") options.straps += value + " ";
    else if (option == "--allow") options.allowed.push_back(value);
    else if (option == "--pin") options.pins.push_back(pin(value));
    else if (option == "--scale") options.scale = static_cast<unsigned>(number(option, value, 1, 64));
    else if (option == "--tolerance") options.tolerance = static_cast<unsigned>(number(option, value, 0, 255));
    else if (option == "--seconds") options.seconds = number(option, value, 0, 100'000'000, false);
    else refuse("there is no option `" + option + "`; --help lists them");
}

}  // namespace

void refuse(const std::string &cause) {
    std::fprintf(stderr, "error: %s\n", cause.c_str());
    std::fflush(nullptr);
    std::_Exit(2);
}

Options Options::parse(const std::vector<std::string> &arguments) {
    Options options;
    for (size_t place = 0; place < arguments.size(); place++) {
        const std::string &argument = arguments[place];
        const size_t sign = argument.find('=');
        if (argument == "--help" || argument == "-h") {
            std::fputs(HELP, stdout);
            std::exit(0);
        } else if (sign != std::string::npos) {
            take(options, argument.substr(0, sign), argument.substr(sign + 1));
        } else if (++place < arguments.size()) {
            take(options, argument, arguments[place]);
        } else {
            refuse("`" + argument + "` is no option with a value; --help lists them");
        }
    }
    if (options.chip.empty()) refuse("name the controller, as in --chip ssd1306; --help lists the options");
    return options;
}

}  // namespace comseg
