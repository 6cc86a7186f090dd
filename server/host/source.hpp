#pragma once

#include <memory>
#include <string>

#include "proto/wire.pb.h"
#include "shared/core/result.hpp"
#include "shared/tracks/frame.hpp"

namespace footfall::host {

// What a server shows its clients. The host calls it from one thread.
class Source {
public:
    virtual ~Source() = default;

    // Its scenario gives the tick's length and the counters.
    [[nodiscard]] virtual const pb::WorldInfo& world() const = 0;
    [[nodiscard]] virtual const pb::Groups& groups() const = 0;
    // Goes up whenever groups() changes.
    [[nodiscard]] virtual uint64_t groups_revision() const = 0;
    // Null for an unknown hash.
    [[nodiscard]] virtual std::shared_ptr<const std::string> encoded_model(const std::string& hash) const = 0;

    // Adds what only the source knows.
    virtual void add_to(pb::Status& /*status*/) const {}

    // Valid until the next step() or apply().
    virtual const tracks::Frame& frame() = 0;
    virtual void step() = 0;
    // Takes effect at once, or is refused with the reason and changes nothing.
    virtual Result<> apply(const pb::Change& change) = 0;
};

}  // namespace footfall::host
