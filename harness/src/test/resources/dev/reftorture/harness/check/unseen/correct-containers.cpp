/* Correct code that asserts on strings, containers and streams. */
#include <iomanip>
#include <list>
#include <map>
#include <sstream>
#include <string>
#include <unordered_map>

using ranking = std::map<std::string, int>;
#define FIELDS ranking ranks;
#define SET_UP
#include "counted.h"

static void set_up(object *o) {
    o->ranks = {{"pear", 3}, {"apple", 1}, {"fig", 2}};
}

static void inspect(const ranking &ranks) {
    std::list<int> order;
    std::unordered_map<int, std::string> names;
    std::ostringstream out;
    for (const auto &entry : ranks) {
        order.push_back(entry.second);
        names[entry.second] = entry.first;
        out << entry.first << std::setw(3) << entry.second << ';';
    }
    order.reverse();
    names.rehash(40);
    assert((order == std::list<int>{3, 2, 1}) && names.at(2) == "fig");
    std::string text = out.str();
    assert(text == "apple  1;fig  2;pear  3;");
    assert(text.replace(0, 5, std::to_string(42)).find("pear") == 13 && std::stoi(text) == 42);
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    inspect(o->ranks);
    put(o);
}
