#include "server/app/commands.hpp"

namespace footfall::app {

void warn(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

}  // namespace footfall::app
