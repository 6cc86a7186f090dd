#include "viewer/capture/video_file.hpp"

#include "shared/core/text.hpp"

namespace footfall::capture {

using namespace std::chrono_literals;

Result<> VideoFile::check_encoder() {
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

Result<VideoFile> VideoFile::create(const fs::path& path, ivec2 size, double fps) {
    // The colours are tagged as what ffmpeg converts them to, since players guess otherwise for large images.
    const std::string settings = fmt::format(
        "ffmpeg -loglevel error -nostats -y -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 "
        "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2 -c:v libx264 -preset veryfast -crf 18 -pix_fmt yuv420p "
        "-colorspace smpte170m -color_primaries bt709 -color_trc iec61966-2-1 -movflags +faststart -f mp4",
        size.x, size.y, fps);
    std::vector<std::string> arguments;
    for (const std::string_view word : split(settings, ' ')) arguments.emplace_back(word);
    // Without the prefix, a folder with a colon in its name would be taken for a protocol.
    arguments.push_back("file:" + path.string());
    const ProcessOptions options{
        .pipe_input = true, .pipe_output = true, .merge_errors = true, .end_with_parent = false};
    return VideoFile(path, TRY(Process::start(arguments, options)));
}

Result<> VideoFile::add(std::span<const uint8_t> rgba) {
    if (ffmpeg_.write({reinterpret_cast<const char*>(rgba.data()), rgba.size()})) return {};
    TRY(close());
    return failure("cannot write {}: ffmpeg ended early", path_.string());
}

Result<> VideoFile::close() {
    ffmpeg_.close_input();
    // Older versions exit with 0 after a full disk, so any complaint counts.
    const std::optional<std::string> complaint = ffmpeg_.read_line(10min);
    const std::optional<int> status = ffmpeg_.wait(10s);
    if (complaint) return failure("cannot write {}: ffmpeg says: {}", path_.string(), *complaint);
    if (status != 0) return failure("cannot write {}: ffmpeg did not finish", path_.string());
    return {};
}

}  // namespace footfall::capture
