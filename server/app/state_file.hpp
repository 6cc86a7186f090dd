#pragma once

#include <future>

#include "server/app/commands.hpp"
#include "server/app/live_source.hpp"
#include "server/checkpoint/store.hpp"
#include "server/host/keeper.hpp"

namespace footfall::app {

// The run of `serve --state FILE`.
class StateFile final : public host::Keeper {
public:
    // With the run that the file holds, or else a new one. It writes nothing yet.
    static Result<std::unique_ptr<StateFile>> open(const std::string& name, const ServeArguments& arguments);

    [[nodiscard]] LiveSource& source() const { return *source_; }
    // Nothing for a new run.
    [[nodiscard]] const std::optional<host::Progress>& progress() const { return progress_; }

    std::future<Result<>> keep(const host::Progress& progress) override;

private:
    explicit StateFile(checkpoint::Store store) : store_(std::move(store)) {}

    Result<> resume(checkpoint::Contents contents, const ServeArguments& arguments);
    Result<> begin(const ServeArguments& arguments);
    Result<> write(const checkpoint::Contents& contents);

    checkpoint::Store store_;
    std::string origin_;  // What the command line of the first start asked for.
    bool holds_another_run_ = false;
    std::unique_ptr<LiveSource> source_;
    std::optional<host::Progress> progress_;
};

}  // namespace footfall::app
