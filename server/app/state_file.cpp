#include "server/app/state_file.hpp"

#include "server/checkpoint/archive.hpp"
#include "server/host/log.hpp"
#include "shared/core/text.hpp"

namespace cereal {

FOOTFALL_STORED(footfall::tracks::Count, forward, backward, inside)
FOOTFALL_STORED(footfall::tracks::Tally::Memory, counts, undecided)
FOOTFALL_STORED(footfall::host::Progress, paused, speed, counted)

}  // namespace cereal

namespace footfall::app {
namespace {

// From the user's own words and not from what they mean, which a later release may see otherwise.
Result<std::string> origin_of(const scenario::Arguments& given) {
    std::error_code ignored;
    std::string words = fs::is_regular_file(given.name, ignored) ? TRY(read_text(given.name)) : lower_case(given.name);
    if (given.seed) words += fmt::format("\n--seed {}", *given.seed);
    for (const std::string& set : given.sets) words += "\n--set " + set;
    return model::content_hash(words);
}

}  // namespace

Result<std::unique_ptr<StateFile>> StateFile::open(const std::string& name, const ServeArguments& arguments) {
    checkpoint::Store store = TRY(checkpoint::Store::claim(name));
    std::unique_ptr<StateFile> file(new StateFile(std::move(store)));
    if (std::optional<checkpoint::Contents> contents = TRY(file->store_.read())) {
        try {
            TRY(file->resume(std::move(*contents), arguments));
        } catch (const cereal::Exception& error) {
            return bad_input("{}: this checkpoint cannot be read ({}); delete it to begin anew", name, error.what());
        }
    }
    if (!file->source_) TRY(file->begin(arguments));
    return file;
}

Result<> StateFile::resume(checkpoint::Contents contents, const ServeArguments& arguments) {
    const std::string name = store_.path().string();
    checkpoint::In in(std::move(contents));
    in(origin_);
    holds_another_run_ = arguments.names_a_scenario && origin_ != TRY(origin_of(arguments.scenario));
    if (holds_another_run_ && arguments.renew) return {};
    if (holds_another_run_) {
        return bad_input(
            "{}: this run began with another scenario, --seed or --set; leave those out to continue it, or add --renew "
            "to begin anew",
            name);
    }
    progress_ = in.take<host::Progress>();
    source_ = TRY(located(name, LiveSource::restore(in, arguments.threads)));
    const tracks::Frame& frame = source_->frame();
    host::log(host::Severity::note,
              fmt::format("continuing from {} at {} s, with {} people{}", name, frame.time_s, frame.people.size(),
                          progress_->paused || arguments.paused ? ", paused" : ""));
    return {};
}

Result<> StateFile::begin(const ServeArguments& arguments) {
    const scenario::Loaded loaded = TRY(scenario::load(arguments.scenario));
    origin_ = TRY(origin_of(arguments.scenario));
    source_ = TRY(LiveSource::create(loaded, loaded, arguments.threads));
    return {};
}

std::future<Result<>> StateFile::keep(const host::Progress& progress) {
    checkpoint::Out out(store_.keys());
    out(origin_, progress);
    source_->store(out);
    return std::async(std::launch::async, [this, contents = std::move(out).finish()]() mutable {
        return write(std::exchange(contents, {}));
    });
}

Result<> StateFile::write(const checkpoint::Contents& contents) {
    if (std::exchange(holds_another_run_, false)) {
        const fs::path kept = TRY(store_.set_aside());
        host::log(host::Severity::note, fmt::format("beginning anew; the run before is kept in {}", kept.string()));
    }
    return store_.write(contents);
}

}  // namespace footfall::app
