// Usage: comseg_prototypes JOINED PREPROCESSED OUT TAB...
//
// A sketch may call a function before it defines it. This copies JOINED, which is the sketch's tabs one after another, to OUT
// with a prototype for each function before the first one, as the Arduino IDE does. It finds the functions in
// PREPROCESSED, so that those which an #if leaves out get none.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <regex>
#include <set>
#include <string>
#include <utility>

namespace {

// Follows the line markers of a text.
struct Place {
    std::string file;
    long line = 0;

    // Moves on to `text`, and gives whether that is a directive.
    bool isDirective(const std::string &text) {
        static const std::regex marker(R"re(#\s*(?:line\s+)?(\d+)\s+"(.*)".*\s*)re");
        std::smatch parts;
        line++;
        if (text.empty() || text[0] != '#') return false;
        if (std::regex_match(text, parts, marker)) *this = {parts[2], std::stol(parts[1]) - 1};
        return true;
    }

    std::string directive() const { return "#line " + std::to_string(line) + " \"" + file + "\"\n"; }
};

class Functions {
public:
    Place first;
    std::string prototypes;

    void read(const std::string &text, const Place &place) {
        for (size_t at = 0; at < text.size(); at++) {
            if (!rawEnd.empty()) {
                at = text.find(rawEnd, at);
                if (at == std::string::npos) return;
                at += std::exchange(rawEnd, "").size() - 1;
            } else if (text.compare(at, 2, "R\"") == 0) {
                const size_t open = std::min(text.find('(', at), text.size());
                rawEnd = ")" + text.substr(at + 2, open - at - 2) + "\"";
                at = open;
            } else if (text[at] == '"' || (text[at] == '\'' && !isInNumber(text, at))) {
                at = endOfLiteral(text, at);
                take('"', place);
            } else {
                take(text[at], place);
            }
        }
        take(' ', place);
    }

private:
    // The text since the latest declaration, outside all braces, and where it began.
    std::string head;
    Place start;
    int depth = 0;
    std::string rawEnd;
    // The types that are defined after the first function. A prototype that names one cannot come before that.
    std::set<std::string> laterTypes;

    static bool isInNumber(const std::string &text, size_t at) {
        const size_t word = text.find_last_not_of("0123456789abcdefABCDEFxX'", at) + 1;
        return word < at && std::isdigit(static_cast<unsigned char>(text[word]));
    }

    static size_t endOfLiteral(const std::string &text, size_t at) {
        const char quote = text[at++];
        while (at < text.size() && text[at] != quote) at += text[at] == '\\' ? 2 : 1;
        return at;
    }

    void take(char character, const Place &place) {
        if (depth == 0 && (character == '{' || character == ';')) endHead(character == '{');
        depth += (character == '{') - (character == '}');
        if (depth > 0 || character == '}' || character == ';') return;
        if (head.empty()) start = place;
        if (!head.empty() || !std::isspace(static_cast<unsigned char>(character))) head += character;
    }

    bool namesLaterType(const std::string &text) const {
        return std::any_of(laterTypes.begin(), laterTypes.end(),
                           [&](const std::string &name) { return std::regex_search(text, std::regex("\\b" + name + "\\b")); });
    }

    void endHead(bool hasBody) {
        // A type, a name that is no member's, and parameters. Default arguments may be given only once.
        static const std::regex function(R"([^=(]*[\s*&>]\w+\s*\([^=]*\)[\s\w]*)");
        static const std::regex type(R"((?:struct|class|union|enum(?:\s+class)?)\s+(\w+)[^(]*|using\s+(\w+).*|typedef.*\W(\w+)\s*)");
        std::smatch parts;
        const std::string text = std::exchange(head, "");
        if (text.size() > 2000) return;
        if (!first.file.empty() && std::regex_match(text, parts, type)) {
            laterTypes.insert(parts[1].str() + parts[2].str() + parts[3].str());
        }
        if (!std::regex_match(text, function)) return;
        if (hasBody && first.file.empty()) first = start;
        if (hasBody && text.find('"') == std::string::npos && !namesLaterType(text)) prototypes += start.directive() + text + ";\n";
    }
};

}  // namespace

int main(int count, char **arguments) {
    if (count < 5) return std::cerr << "usage: comseg_prototypes JOINED PREPROCESSED OUT TAB...\n", 2;
    const std::set<std::string> tabs(arguments + 4, arguments + count);
    std::ifstream joined(arguments[1]), preprocessed(arguments[2]);
    std::ofstream out(arguments[3]);

    Functions functions;
    Place place;
    for (std::string text; std::getline(preprocessed, text);) {
        if (!place.isDirective(text) && tabs.count(place.file)) functions.read(text, place);
    }
    for (std::string text; std::getline(joined, text); out << text << '\n') {
        if (!place.isDirective(text) && place.line == functions.first.line && place.file == functions.first.file) {
            out << functions.prototypes << place.directive();
        }
    }
    out.close();
    if (joined.eof() && preprocessed.eof() && out) return 0;
    return std::cerr << "comseg_prototypes: cannot read the sketch, or write " << arguments[3] << '\n', 2;
}
