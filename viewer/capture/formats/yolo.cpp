#include "viewer/capture/formats/formats.hpp"

namespace footfall::capture {

std::string yolo_rows(const Still& still) {
    std::string rows;
    for (const Subject& person : still.people) {
        if (!person.is_visible()) continue;
        const dvec2 centre = dvec2(person.mask.box_px.centre()) / dvec2(still.size());
        const dvec2 size = dvec2(person.mask.box_px.size()) / dvec2(still.size());
        rows += fmt::format("0 {:.6f} {:.6f} {:.6f} {:.6f}\n", centre.x, centre.y, size.x, size.y);
    }
    return rows;
}

// With no `path`, folders are relative to this file, so the data set can be moved. Readers insist on a `val`.
std::string yolo_data_text() {
    return "train: images\nval: images\nnc: 1\nnames:\n  0: person\n";
}

}  // namespace footfall::capture
