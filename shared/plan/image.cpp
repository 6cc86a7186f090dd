#include <charconv>
#include <memory>

#include <stb_image.h>

#include "shared/core/png.hpp"
#include "shared/plan/pixels.hpp"

namespace footfall::plan {
namespace {

Result<> check_size(int width, int height) {
    if (int64_t{width} * height <= most_pixels) return {};
    return bad_input("the image has {} by {} pixels, and the limit is {} in all; scale it down", width, height,
                     most_pixels);
}

tl::unexpected<Error> cut_short() {
    return bad_input("the image is cut short; copy or save it again");
}

// Negative if no number comes next.
int take_pgm_number(std::string_view& text) {
    while (true) {
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
        if (!text.starts_with('#')) break;
        text.remove_prefix(std::min(text.size(), text.find('\n')));
    }
    int number = -1;
    text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), number).ptr - text.data());
    return number;
}

// stb_image reads no PGM in plain text, takes no account of the file's white level, and overlooks a missing end.
Result<GreyImage> decode_pgm(std::string_view bytes) {
    const bool plain = bytes[1] == '2';
    bytes.remove_prefix(2);
    GreyImage image;
    image.width = take_pgm_number(bytes);
    image.height = take_pgm_number(bytes);
    const int white = take_pgm_number(bytes);
    if (image.width <= 0 || image.height <= 0 || white <= 0 || white > 0xffff || bytes.empty()) {
        return bad_input("the PGM header is damaged; save the image again");
    }
    TRY(check_size(image.width, image.height));
    bytes.remove_prefix(1);
    const size_t sample_bytes = white > 0xff ? 2 : 1;
    const size_t pixels = static_cast<size_t>(image.width) * image.height;
    if (bytes.size() < pixels) return cut_short();
    image.grey.resize(pixels);
    for (uint8_t& grey : image.grey) {
        int sample = plain ? take_pgm_number(bytes) : -1;
        if (!plain && bytes.size() >= sample_bytes) {
            sample = static_cast<uint8_t>(bytes[0]);
            if (sample_bytes == 2) sample = sample * 256 + static_cast<uint8_t>(bytes[1]);
            bytes.remove_prefix(sample_bytes);
        }
        if (sample < 0) return cut_short();
        grey = static_cast<uint8_t>((std::min(sample, white) * 255 + white / 2) / white);
    }
    return image;
}

Result<GreyImage> decode(std::string_view bytes, uint8_t paper) {
    if (bytes.starts_with("P2") || bytes.starts_with("P5")) return decode_pgm(bytes);
    if (is_cut_off_png(bytes)) return cut_short();
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = static_cast<int>(std::min<size_t>(bytes.size(), std::numeric_limits<int>::max()));
    GreyImage image;
    int channels = 0;
    if (stbi_info_from_memory(data, size, &image.width, &image.height, &channels) == 0) {
        return bad_input("this is no image that can be read; save the plan as PNG, JPEG or PGM");
    }
    TRY(check_size(image.width, image.height));
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &image.width, &image.height, &channels, STBI_grey_alpha), stbi_image_free);
    if (!pixels) return bad_input("the image is damaged or cut short; copy or save it again");
    image.grey.resize(static_cast<size_t>(image.width) * image.height);
    for (size_t i = 0; i < image.grey.size(); ++i) {
        const int alpha = pixels.get()[2 * i + 1];
        image.grey[i] = static_cast<uint8_t>((pixels.get()[2 * i] * alpha + paper * (255 - alpha) + 127) / 255);
    }
    return image;
}

}  // namespace

Result<GreyImage> read_grey_image(const fs::path& file, uint8_t paper) {
    const std::string bytes = TRY(read_bytes(file));
    return located(file.string(), decode(bytes, paper));
}

}  // namespace footfall::plan
