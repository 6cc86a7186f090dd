#pragma once

#include <sstream>

#include <png.h>

#include "shared/core/geometry.hpp"
#include "shared/core/text.hpp"
#include "tests/viewer/programs.hpp"

// Runs the programs on a small scenario, and reads what they write.
namespace footfall::test {

using namespace std::chrono_literals;
using nlohmann::json;
using testing::HasSubstr;
using Words = std::vector<std::string>;
using Table = std::vector<std::vector<double>>;

// In survey coordinates, where a float would be decimetres off.
inline constexpr std::string_view hall = R"yaml(
duration: 2
world: {walkable: "POLYGON ((500000 5000000, 500012 5000000, 500012 5000008, 500000 5000008, 500000 5000000))"}
groups:
  - {name: east, count: 6, from: {rect: [500003, 5000003, 500005.5, 5000007]}, to: [500011, 5000005], on_arrival: stay,
     character: {model: post.obj}}
counters:
  - {name: middle, line: [[500006, 5000000], [500006, 5000008]]}
cameras:
  - {name: side, at: [500006, 5000000.3, 3], look_at: [500006, 5000005, 1], fov: 80, size: [320, 180]}
  - {name: "100% top", at: [500006, 5000004, 4], look_at: [500006, 5000004, 0], fov: 170, lens: fisheye, size: [129, 129]}
render: {quality: low}
)yaml";

// People who are posts cost a fraction of the time that the built-in ones take to make.
inline constexpr std::string_view post = R"obj(
v -0.15 0 -0.15
v 0.15 0 -0.15
v 0.15 0 0.15
v -0.15 0 0.15
v -0.15 1.7 -0.15
v 0.15 1.7 -0.15
v 0.15 1.7 0.15
v -0.15 1.7 0.15
f 1 2 3 4
f 8 7 6 5
f 1 5 6 2
f 2 6 7 3
f 3 7 8 4
f 4 8 5 1
)obj";

inline Table read_table(const fs::path& path, char separator) {
    Table rows;
    std::istringstream lines(must(read_bytes(path)));
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with('#')) continue;
        rows.emplace_back();
        for (const std::string_view cell : split(line, separator))
            rows.back().push_back(parse_number(cell).value_or(NAN));
    }
    return rows;
}

template <class Pixel>
std::vector<Pixel> read_png(const fs::path& path, png_uint_32 format) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_file(&image, path.c_str()) == 0)
        throw std::runtime_error("cannot read " + path.string());
    image.format = format;
    std::vector<Pixel> pixels(size_t{image.width} * image.height);
    png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr);
    return pixels;
}

// "codec,width,height,pixel format,frames"
inline std::string probe(const fs::path& video) {
    return test::run({"ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                      "stream=codec_name,width,height,pix_fmt,nb_read_frames", video})
        .output;
}

struct capture : testing::Test {
    [[nodiscard]] Words command(const Words& more) const {
        Words words{test::program("viewer"), "capture", scenario, "--out", out};
        words.insert(words.end(), more.begin(), more.end());
        return words;
    }
    void film(const Words& more) const {
        const test::Finished finished = test::run(command(more));
        ASSERT_EQ(finished.status, 0) << finished.output;
    }
    [[nodiscard]] json read_json(const fs::path& name) const { return json::parse(must(read_bytes(out / name))); }

    static void expect_one_line(const Words& words, int status, const std::string& part) {
        const test::Finished finished = test::run(words);
        EXPECT_EQ(finished.status, status) << finished.output;
        EXPECT_THAT(finished.output, HasSubstr(part));
        const auto is_error = [](std::string_view line) { return !line.empty() && !line.starts_with("warning: "); };
        EXPECT_EQ(std::ranges::count_if(split(finished.output, '\n'), is_error), 1) << finished.output;
    }

    test::TempFolder folder;
    fs::path character = folder.write("post.obj", post);
    fs::path scenario = folder.write("hall.yaml", hall);
    fs::path out = folder / "take: één";
};

}  // namespace footfall::test
