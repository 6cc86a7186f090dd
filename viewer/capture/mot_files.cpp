#include "viewer/capture/mot_files.hpp"

#include <map>

#include "viewer/capture/image_files.hpp"

namespace footfall::capture {
namespace {

constexpr float least_visibility = 0.1F;
constexpr int pedestrian_class = 1;
constexpr int distractor_class = 8;

std::map<uint32_t, Box2> mask_boxes(std::span<const uint32_t> ids, int width_px) {
    std::map<uint32_t, Box2> boxes;
    for (size_t y = 0; y * width_px < ids.size(); ++y) {
        const std::span<const uint32_t> row = ids.subspan(y * width_px, width_px);
        for (int first = 0, end = 0; first < width_px; first = end) {
            while (end < width_px && row[end] == row[first]) ++end;
            if (row[first] != 0) boxes[row[first]].add(Box2{vec2(first, y), vec2(end, y + 1)});
        }
    }
    return boxes;
}

// Python's configparser, which reads this file, takes a lone % for a reference.
std::string ini_value(std::string_view text) {
    std::string value;
    for (const char letter : text) value.append(letter == '%' ? 2 : 1, letter);
    return value;
}

}  // namespace

std::vector<render::Silhouette> fit_to_masks(std::span<const render::Silhouette> silhouettes,
                                             std::span<const uint32_t> ids, int width_px) {
    std::map<uint32_t, Box2> masks = mask_boxes(ids, width_px);
    std::vector<render::Silhouette> people(silhouettes.begin(), silhouettes.end());
    for (render::Silhouette& person : people) {
        if (const auto mask = masks.extract(person.id)) {
            person.box_px.add(mask.mapped());
        } else {
            person.seen_share = 0;
        }
    }
    for (const auto& [id, box] : masks) people.push_back({id, box, 0});
    std::ranges::sort(people, {}, &render::Silhouette::id);
    return people;
}

Result<MotFiles> MotFiles::create(const fs::path& folder, ivec2 size, double fps) {
    TRY(make_folder(folder / "img1"));
    TRY(make_folder(folder / "gt"));
    MotFiles files;
    files.folder_ = folder;
    files.size_ = size;
    files.fps_ = fps;
    files.truth_ = TRY(OutputFile::create(folder / "gt/gt.txt"));
    return files;
}

Result<> MotFiles::add(uint32_t frame_number, std::span<const uint8_t> rgba,
                       std::span<const render::Silhouette> people) {
    TRY(write_jpeg(folder_ / "img1" / fmt::format("{:06}.jpg", frame_number), size_, rgba));
    for (const render::Silhouette& person : people) {
        const ivec2 corner(person.box_px.low + 1.0F);
        const ivec2 size(person.box_px.size());
        const float visibility = std::round(person.seen_share * 1000) / 1000;
        const bool counts = visibility >= least_visibility;
        truth_.write(fmt::format("{},{},{},{},{},{},{:d},{},{:.3f}\n", frame_number, person.id, corner.x, corner.y,
                                 size.x, size.y, counts, counts ? pedestrian_class : distractor_class, visibility));
    }
    frames_ = frame_number;
    return truth_.status();
}

Result<> MotFiles::close() {
    TRY(truth_.close());
    return write_file(
        folder_ / "seqinfo.ini",
        fmt::format("[Sequence]\nname={}\nimDir=img1\nframeRate={}\nseqLength={}\nimWidth={}\nimHeight={}\n"
                    "imExt=.jpg\n",
                    ini_value(folder_.filename().string()), fps_, frames_, size_.x, size_.y));
}

}  // namespace footfall::capture
