#include "viewer/capture/capture.hpp"

#include "shared/core/progress.hpp"
#include "shared/tracks/result_files.hpp"
#include "viewer/capture/camera_files.hpp"
#include "viewer/capture/feed.hpp"
#include "viewer/capture/manifest.hpp"
#include "viewer/render/renderer.hpp"

namespace footfall::capture {
namespace {

constexpr double default_length_s = 10;
constexpr double most_frames = 1e9;
// Over a longer gap between snapshots, a straight line is no longer where people walked.
constexpr double widest_harmless_gap_s = 0.5;

Result<std::vector<scene::Camera>> choose_cameras(const scene::World& world, const Options& options) {
    std::vector<scene::Camera> cameras;
    for (const std::string& name : options.cameras) {
        const scene::Camera& camera = world.cameras[TRY(scene::find_camera(world.cameras, name))];
        if (std::ranges::count(cameras, name, &scene::Camera::name) == 0) cameras.push_back(camera);
    }
    if (cameras.empty()) cameras = world.cameras;
    for (scene::Camera& camera : cameras) camera.lens.size = options.size.value_or(camera.lens.size);
    return cameras;
}

Result<Schedule> plan(const scene::World& world, const Options& options, double now_s) {
    const double start_s = options.start_s.value_or(now_s);
    if (start_s < now_s - 1e-6) {
        return bad_input("--start: the server is already at {:.2f} s; give a later time, or none to start now", now_s);
    }
    double length_s = world.duration_s.value_or(default_length_s);
    if (world.duration_s && options.lock_step) length_s -= start_s;
    if (length_s <= 0 && !options.frames) {
        return bad_input("--start: the scenario's duration ends at {} s; start sooner, or give --frames",
                         *world.duration_s);
    }
    const double frames = std::clamp(std::ceil(length_s * options.fps - 1e-6), 1.0, most_frames);
    return Schedule{TRY(choose_cameras(world, options)), start_s,
                    options.frames.value_or(static_cast<uint32_t>(frames))};
}

// The cameras and open files of a capture.
class Shoot {
public:
    Shoot(const Options& options, const Schedule& schedule, std::shared_ptr<const scene::World> world)
        : options_(options), schedule_(schedule), renderer_(std::move(world)) {}

    // Comes before any file is touched, so that a camera that cannot be drawn costs no earlier result.
    Result<> load_films() {
        for (const scene::Camera& camera : schedule_.cameras) {
            films_.push_back(TRY(located("camera '" + camera.name + "'", renderer_.load_film(camera.lens))));
        }
        return {};
    }

    Result<> run(Feed& feed) {
        const double end_s = time_of(schedule_.frames - 1);
        TRY(feed.begin(schedule_.start_s, end_s, [this](const tracks::Frame& frame) { return counts_->add(frame); }));
        TRY(create_files());
        Progress progress("filming");
        while (frames_done_ < schedule_.frames) {
            progress.show(static_cast<double>(frames_done_) / schedule_.frames,
                          fmt::format("frame {} of {}", frames_done_ + 1, schedule_.frames));
            const tracks::Frame frame = TRY(feed.frame_at(time_of(frames_done_)));
            TRY(add_frame(frames_done_ + 1, frame, feed.replica()));
            ++frames_done_;
        }
        return {};
    }

    // Closes every file, and reports the first failure.
    Result<> close() {
        std::vector<Result<>> results;
        results.reserve(files_.size() + 2);
        for (const auto& files : files_) results.push_back(files->close());
        if (trajectories_) results.push_back(trajectories_->close());
        if (counts_) results.push_back(counts_->close());
        for (const Result<>& result : results) TRY(result);
        return {};
    }

    [[nodiscard]] uint32_t frames_done() const { return frames_done_; }

private:
    [[nodiscard]] double time_of(uint32_t index) const { return schedule_.start_s + index / options_.fps; }

    Result<> create_files() {
        const scene::World& world = renderer_.world();
        trajectories_ = TRY(tracks::TrajectoryFile::create(options_.out, options_.fps, world.origin));
        counts_ = TRY(tracks::CountFiles::create(options_.out, world.counters));
        for (const scene::Camera& camera : schedule_.cameras) {
            files_.push_back(
                TRY(located("camera '" + camera.name + "'", CameraFiles::create(camera, world.origin, options_))));
        }
        return {};
    }

    Result<> add_frame(uint32_t number, const tracks::Frame& frame, const scene::Replica& replica) {
        const Labels& labels = options_.labels;
        const std::vector<scene::Actor> actors = scene::cast_actors(frame, replica.cast(), renderer_.world().seed);
        for (size_t i = 0; i < films_.size(); ++i) {
            render::Film& film = *films_[i];
            const render::Shot shot{schedule_.cameras[i].pose_at(frame.time_s), actors, frame.time_s,
                                    replica.barriers_at(frame.time_s)};
            TRY(renderer_.draw(shot, film));
            Exposure exposure{number, shot.pose};
            if (labels.mot) exposure.silhouettes = TRY(renderer_.outline_people(film));
            exposure.rgba = film.read_rgba();
            if (labels.mot || labels.instances) exposure.ids = film.read_ids();
            if (labels.depth) exposure.depths_m = film.read_depths_m();
            TRY(files_[i]->add(std::move(exposure)));
        }
        return trajectories_->add(number, frame);
    }

    const Options& options_;
    const Schedule& schedule_;
    render::Renderer renderer_;
    std::vector<std::unique_ptr<render::Film>> films_;
    std::vector<std::unique_ptr<CameraFiles>> files_;
    std::optional<tracks::TrajectoryFile> trajectories_;
    std::optional<tracks::CountFiles> counts_;
    uint32_t frames_done_ = 0;
};

}  // namespace

Result<> film(net::Client& client, const Options& options) {
    TRY(VideoFile::check_encoder());
    Feed feed(client, options.lock_step);
    TRY(feed.open());
    const std::shared_ptr<const scene::World> world = feed.replica().world();
    const Schedule schedule = TRY(plan(*world, options, feed.earliest_s()));
    Shoot shoot(options, schedule, world);
    TRY(shoot.load_films());
    TRY(tracks::prepare_out_folder(options.out, options.force));

    Result<> filmed = shoot.run(feed);
    const Result<> closed = shoot.close();
    if (filmed) filmed = closed;
    if (!filmed && shoot.frames_done() > 0) {
        filmed.error().message += fmt::format("; {} is incomplete, after {} of {} frames", options.out.string(),
                                              shoot.frames_done(), schedule.frames);
    }
    TRY(filmed);
    if (feed.widest_gap_s() > widest_harmless_gap_s) {
        fmt::print(stderr, "warning: snapshots were up to {:.1f} s apart, and people move straight between them\n",
                   feed.widest_gap_s());
    }
    TRY(write_manifest(*world, options, schedule));
    fmt::print("filmed {} frame{} from {} camera{} into {}\n", schedule.frames, schedule.frames == 1 ? "" : "s",
               schedule.cameras.size(), schedule.cameras.size() == 1 ? "" : "s", options.out.string());
    return {};
}

}  // namespace footfall::capture
