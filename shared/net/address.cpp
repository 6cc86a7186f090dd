#include "shared/net/address.hpp"

#include <charconv>

#include "shared/core/text.hpp"

namespace footfall::net {

std::string Address::text() const {
    return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port) : fmt::format("[{}]:{}", host, port);
}

Result<Address> parse_address(std::string_view text) {
    const auto refuse = [text] {
        return bad_input("'{}' is not an address; write HOST:PORT, such as 127.0.0.1:7420 or [::1]:7420", text);
    };
    std::string_view host = trimmed(text);
    std::optional<std::string_view> port;
    if (const size_t colon = host.rfind(':'); colon != std::string_view::npos && !host.ends_with(']')) {
        port = host.substr(colon + 1);
        host = host.substr(0, colon);
    } else if (host.find_first_not_of("0123456789") == std::string_view::npos) {
        port = host;
        host = {};
    }
    const bool bracketed = host.starts_with('[') && host.ends_with(']');
    if (bracketed) host = host.substr(1, host.size() - 2);
    if (host.find_first_of(bracketed ? "[]/ " : "[]/ :") != std::string_view::npos) return refuse();

    Address address;
    if (!host.empty()) address.host = host;
    if (port) {
        const auto [end, error] = std::from_chars(port->data(), port->data() + port->size(), address.port);
        if (error == std::errc::result_out_of_range) return bad_input("the port in '{}' must be at most 65535", text);
        if (error != std::errc() || end != port->data() + port->size()) return refuse();
    }
    return address;
}

}  // namespace footfall::net
