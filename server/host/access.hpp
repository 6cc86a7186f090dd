#pragma once

#include <cstdint>
#include <string>

#include "shared/core/files.hpp"
#include "shared/net/address.hpp"

namespace footfall::host {

enum class Role : uint8_t { stranger, watcher, controller };

// Who may do what, by the token in their hello.
class Access {
public:
    // Either token may be empty. Where a control token is needed and not given, it is read from the state folder, and
    // made there the first time; so is a watch token then.
    static Result<Access> settle(const std::string& control_token, const std::string& watch_token, bool is_loopback);

    // It takes the same time wherever a token differs.
    [[nodiscard]] Role role_of(const std::string& token) const;
    // Commands to paste on another machine. Only tokens that the server made are shown, and only if `shows_tokens`.
    [[nodiscard]] std::string invitation(net::Address address, bool encrypted, bool shows_tokens) const;

private:
    struct Token {
        std::string secret;
        fs::path file;  // Empty if the user gave it.
    };

    static Result<Token> kept_token(const char* name);

    Token control_;
    Token watch_;
};

}  // namespace footfall::host
