#include "viewer/capture/video/encoder.hpp"

#include <csignal>

#include "shared/core/text.hpp"
#include "viewer/capture/formats/images.hpp"

namespace footfall::capture {
namespace {

using namespace std::chrono_literals;

// From 18 at the default quality, where no loss shows, to 51, the worst that there is.
double rate_factor(int quality) {
    return 18 + 33.0 * (default_quality - quality) / (default_quality - 1);
}

// Older versions exit with 0 after a full disk, so any complaint counts.
Result<> await_end(Process& ffmpeg, Process::Timeout patience) {
    const std::optional<std::string> complaint = ffmpeg.read_line(patience);
    if (complaint) {
        ffmpeg.wait(2s);
        return failure("ffmpeg says: {}", trimmed(*complaint));
    }
    if (ffmpeg.wait(2s) != 0) return failure("ffmpeg did not finish");
    return {};
}

}  // namespace

Result<> Encoder::check() {
    Result<Process> ffmpeg = Process::start({"ffmpeg", "-hide_banner", "-h", "encoder=libx264"},
                                            {.pipe_output = true, .merge_errors = true});
    if (!ffmpeg) {
        return failure("{}; capture needs it to write video, so install the package 'ffmpeg'", ffmpeg.error().message);
    }
    if (ffmpeg->read_to_end(60s).value_or("").find("Encoder libx264") == std::string::npos) {
        return failure("the ffmpeg on PATH cannot write H.264; install one that is built with libx264");
    }
    return {};
}

Result<Encoder> Encoder::start(const VideoFormat& format, uint32_t frames_before,
                               const std::vector<std::string>& output) {
    // The colours are tagged as what ffmpeg converts them to, since players guess otherwise for large images.
    const std::string settings = fmt::format(
        "ffmpeg -loglevel error -nostats -probesize 32 -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} "
        "-i pipe:0 -vf pad=ceil(iw/2)*2:ceil(ih/2)*2,setpts=N+{} -vsync passthrough -c:v libx264 -preset veryfast "
        "-tune zerolatency -crf {:.1f} -pix_fmt yuv420p -colorspace smpte170m -color_primaries bt709 "
        "-color_trc iec61966-2-1 -flush_packets 1",
        format.size.x, format.size.y, format.fps, frames_before, rate_factor(format.quality));
    std::vector<std::string> arguments;
    for (const std::string_view word : split(settings, ' ')) arguments.emplace_back(word);
    arguments.insert(arguments.end(), output.begin(), output.end());
    const ProcessOptions options{
        .pipe_input = true, .pipe_output = true, .merge_errors = true, .end_with_parent = false};
    return Encoder(TRY(Process::start(arguments, options)));
}

Result<> Encoder::add(std::span<const uint8_t> rgba) {
    const bool taken = ffmpeg_.write({reinterpret_cast<const char*>(rgba.data()), rgba.size()}).has_value();
    const std::optional<std::string> complaint = ffmpeg_.read_line(taken ? 0s : 2s);
    if (complaint) return failure("ffmpeg says: {}", trimmed(*complaint));
    if (!taken) return failure("ffmpeg ended early");
    return {};
}

Result<> Encoder::finish(Process::Timeout patience) {
    ffmpeg_.close_input();
    return await_end(ffmpeg_, patience);
}

void Encoder::kill() const {
    ffmpeg_.signal(SIGKILL);
}

// Without the prefix, a folder with a colon in its name would be taken for a protocol.
Result<> index_video(const fs::path& from, const fs::path& to) {
    Process ffmpeg =
        TRY(Process::start({"ffmpeg", "-loglevel", "error", "-nostats", "-y", "-i", "file:" + from.string(), "-c",
                            "copy", "-movflags", "+faststart", "-f", "mp4", "file:" + to.string()},
                           {.pipe_output = true, .merge_errors = true}));
    return await_end(ffmpeg, 1h);
}

}  // namespace footfall::capture
