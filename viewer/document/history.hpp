#pragma once

#include <deque>
#include <optional>
#include <string>

#include "proto/wire.pb.h"

namespace footfall::document {

// What takes an edit back, or makes it again.
struct Step {
    std::string label;
    pb::Edit settings;
    pb::Edit document;  // The same for the document, which differs once events have changed the run.
    bool restart = false;
    std::optional<uint64_t> gesture;

    // From the server's reply to what it takes back.
    static Step from(const pb::Reply& reply, std::string label, bool restart);
};

class History {
public:
    enum class Way : uint8_t { back, on };

    // For a new edit, after which nothing can be redone. One that changed nothing is no step.
    void add(Step undo);

    // Null if there is none.
    [[nodiscard]] const Step* next(Way way) const;
    // That step is done. Without an inverse, it was refused and is dropped.
    void pass(Way way, std::optional<Step> inverse);

private:
    std::deque<Step> undos_;
    std::deque<Step> redos_;
};

}  // namespace footfall::document
