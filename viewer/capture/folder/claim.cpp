#include "viewer/capture/folder/claim.hpp"

#include <cerrno>
#include <thread>

#include <fcntl.h>
#include <sys/file.h>

#include "shared/tracks/out_folder.hpp"
#include "viewer/capture/folder/checkpoint.hpp"
#include "viewer/capture/folder/manifest.hpp"

namespace footfall::capture {

using namespace std::chrono_literals;

Result<Descriptor> lock_folder(const fs::path& folder, std::chrono::seconds patience) {
    Descriptor lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY));
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (flock(lock.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (std::chrono::steady_clock::now() > deadline) {
            return bad_input("another capture is writing into {}; wait for it, or choose another --out",
                             folder.string());
        }
        std::this_thread::sleep_for(20ms);
    }
    return lock;
}

Result<Claim> Claim::stake(const scene::Replica& replica, const Options& options, const Schedule& schedule) {
    const Json manifest = describe_capture(replica, options, schedule);
    const std::string out = options.out.string();
    Claim claim;
    claim.folder_ = options.out;
    claim.manifest_ = manifest.dump(-1, ' ', false, Json::error_handler_t::replace);
    for (const scene::Camera& camera : schedule.cameras) claim.cameras_.push_back(camera.name);
    TRY(tracks::make_out_folder(options.out));
    claim.lock_ = TRY(lock_folder(options.out, 5s));

    const std::optional<Json> finished = read_manifest(options.out / tracks::manifest_name);
    const std::optional<Json> earlier = finished ? finished : read_manifest(options.out / tracks::unfinished_name);
    if (earlier && options.resume && !options.force) {
        if (const std::optional<std::string> difference = first_difference(*earlier, manifest)) {
            return bad_input(
                "{} holds another capture: {}; repeat its command, replace it with --force, or choose another --out",
                out, *difference);
        }
        claim.complete_ = finished.has_value();
        if (finished) claim.remove_traces();
        return claim;
    }
    if (earlier && !finished && !options.force && options.lock_step) {
        return bad_input("{} holds an unfinished capture; add --resume to finish it, or --force to replace it", out);
    }
    TRY(tracks::prepare_out_folder(options.out, options.force, claim.cameras_));
    TRY(write_manifest(options.out / tracks::unfinished_name, manifest));
    return claim;
}

Result<> Claim::finish(uint32_t frames, size_t people) {
    Json manifest = Json::parse(manifest_);
    manifest["complete"] = true;
    manifest["frames"] = frames;
    manifest["people"] = people;
    TRY(write_manifest(folder_ / tracks::manifest_name, manifest));
    remove_traces();
    return {};
}

void Claim::remove_traces() const {
    std::error_code ignored;
    for (const std::string& camera : cameras_) fs::remove(folder_ / camera / progress_name, ignored);
    fs::remove(folder_ / tracks::unfinished_name, ignored);
}

}  // namespace footfall::capture
