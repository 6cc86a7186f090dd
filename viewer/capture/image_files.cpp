#include "viewer/capture/image_files.hpp"

#include <array>
#include <vector>

#include <png.h>
#include <turbojpeg.h>

namespace footfall::capture {
namespace {

constexpr int jpeg_quality = 93;

Result<> write_png(const fs::path& path, ivec2 size, png_uint_32 format, const void* pixels) {
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(size.x),
                    .height = static_cast<png_uint_32>(size.y),
                    .format = format,
                    .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(length, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &length, 0, pixels, 0, nullptr) == 0) {
        return failure("cannot encode {}: {}", path.string(), static_cast<const char*>(image.message));
    }
    return write_file(path, std::string_view(bytes).substr(0, length));
}

uint16_t centimetres(float depth_m) {
    if (std::isnan(depth_m)) return 0;
    if (std::isinf(depth_m)) return UINT16_MAX;
    return static_cast<uint16_t>(std::lrint(std::clamp(depth_m * 100, 1.0F, UINT16_MAX - 1.0F)));
}

}  // namespace

Result<> make_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) return failure("cannot make the folder {}: {}", folder.string(), error.message());
    return {};
}

Result<> write_jpeg(const fs::path& path, ivec2 size, std::span<const uint8_t> rgba) {
    const std::unique_ptr<void, decltype(&tjDestroy)> encoder(tjInitCompress(), tjDestroy);
    unsigned long length = tjBufSize(size.x, size.y, TJSAMP_444);
    std::string bytes(length, '\0');
    auto* start = reinterpret_cast<unsigned char*>(bytes.data());
    if (tjCompress2(encoder.get(), rgba.data(), size.x, 0, size.y, TJPF_RGBX, &start, &length, TJSAMP_444, jpeg_quality,
                    TJFLAG_NOREALLOC) != 0) {
        return failure("cannot encode {}: {}", path.string(), tjGetErrorStr2(encoder.get()));
    }
    return write_file(path, std::string_view(bytes).substr(0, length));
}

Result<> write_instances_png(const fs::path& path, ivec2 size, std::span<const uint32_t> ids) {
    std::vector<std::array<uint8_t, 3>> pixels(ids.size());
    for (size_t i = 0; i < ids.size(); ++i) {
        if (ids[i] >> 24U != 0) return failure("cannot write {}: the id {} needs over 24 bits", path.string(), ids[i]);
        pixels[i] = {static_cast<uint8_t>(ids[i]), static_cast<uint8_t>(ids[i] >> 8U),
                     static_cast<uint8_t>(ids[i] >> 16U)};
    }
    return write_png(path, size, PNG_FORMAT_RGB, pixels.data());
}

Result<> write_depth_png(const fs::path& path, ivec2 size, std::span<const float> depths_m) {
    std::vector<uint16_t> pixels(depths_m.size());
    std::ranges::transform(depths_m, pixels.begin(), centimetres);
    return write_png(path, size, PNG_FORMAT_LINEAR_Y, pixels.data());
}

}  // namespace footfall::capture
