#include "shared/content/craft/pictures.hpp"

#include <string_view>

#include <fmt/format.h>

#include "shared/core/text.hpp"

namespace footfall::content {
namespace {

constexpr vec2 sheet_px(1024, 512);
constexpr vec2 window_px(128, 256);
constexpr vec2 display_px(192, 256);
constexpr vec2 shop_door_corner(768, 256);
constexpr vec2 house_door_corner(896, 256);
constexpr vec2 sign_px(384, 48);

constexpr std::array goods_colours{rgb(0xb5483a), rgb(0xd9b25f), rgb(0x4f7391), rgb(0xe3dccb), rgb(0x5e7d55),
                                   rgb(0xc77f45), rgb(0x3b3f52), rgb(0xa8a39a), rgb(0x8d4f63)};

vec3 goods_colour(Random& random) {
    return goods_colours[random.below(goods_colours.size())] * random.uniform(0.65F, 0.95F);
}

Box2 on_sheet(vec2 corner, vec2 size) {
    return {(corner + 1.0F) / sheet_px, (corner + size - 1.0F) / sheet_px};
}

void frame(Canvas& canvas, vec2 corner, vec2 size, float width, vec3 colour) {
    canvas.rect(corner, {size.x, width}, colour);
    canvas.rect(corner, {width, size.y}, colour);
    canvas.rect(corner + vec2(0, size.y - width), {size.x, width}, colour);
    canvas.rect(corner + vec2(size.x - width, 0), {width, size.y}, colour);
}

void curtain(Canvas& canvas, vec2 corner, vec2 size, vec3 colour, float opacity) {
    for (int x = 0; x < static_cast<int>(size.x); ++x) {
        const vec2 top = corner + vec2(x, 0);
        const vec3 fold = colour * (0.85F + 0.15F * noise({top.x / 3, 0}));
        canvas.gradient(top, {1, size.y}, fold * 0.7F, fold, opacity);
    }
}

void paint_window(Canvas& canvas, uint32_t kind) {
    const vec2 corner(window_px.x * static_cast<float>(kind), 0);
    Random random(0, kind, "window");
    canvas.rect(corner, window_px, rgb(0x1b1e22));
    const vec3 fabric = glm::mix(rgb(0xd8d2c4), goods_colour(random), 0.2F);
    if (kind % 4 == 1 || kind == 4) {
        const float width = random.uniform(26, 42);
        curtain(canvas, corner, {width, window_px.y}, fabric, 0.8F);
        curtain(canvas, corner + vec2(window_px.x - width, 0), {width, window_px.y}, fabric, 0.8F);
    }
    if (kind == 2) curtain(canvas, corner + vec2(0, 140), {window_px.x, 116}, fabric, 0.65F);
    if (kind == 6) curtain(canvas, corner, window_px, fabric, 0.5F);
    if (kind == 3) canvas.rect(corner, {window_px.x, 125}, fabric * 0.75F);
    // The sky, as the glass mirrors it.
    canvas.gradient(corner, window_px, rgb(0x9db8d4), rgb(0x3d4a56), random.uniform(0.2F, 0.4F));
    const vec3 white = rgb(0xe9e6df);
    for (const float x : {0.0F, 62.0F}) {
        frame(canvas, corner + vec2(x, 0), {66, 78}, 7, white);
        frame(canvas, corner + vec2(x, 74), {66, 182}, 7, white);
        canvas.rect(corner + vec2(x, 162), {66, 3}, white);
    }
    frame(canvas, corner, window_px, 9, white * 0.93F);
}

void paint_shelves(Canvas& canvas, vec2 corner, vec2 widths_px, Random& random) {
    for (int shelf = 0; shelf < 5; ++shelf) {
        const float y = 92 + 36 * static_cast<float>(shelf);
        vec3 colour = goods_colour(random);
        for (float x = 10; x < display_px.x - 22;) {
            const vec2 size(random.uniform(widths_px.x, widths_px.y), random.uniform(15, 25));
            if (random.chance(0.5F)) colour = goods_colour(random);
            if (random.chance(0.85F)) canvas.gradient(corner + vec2(x, y - size.y), size, colour, colour * 0.7F);
            x += size.x * 1.25F;
        }
        canvas.rect(corner + vec2(6, y), {display_px.x - 12, 3}, rgb(0x8c7355));
    }
}

void paint_clothes(Canvas& canvas, vec2 corner, Random& random) {
    for (const float x : {40.0F, 96.0F, 152.0F}) {
        const auto limb = [&](vec2 from, vec2 to, float radius, vec3 colour) {
            canvas.stroke(corner + vec2(x, 0) + from, corner + vec2(x, 0) + to, radius, colour);
        };
        // A garment on a stand, with no head or legs that a detector could take for somebody's.
        const vec3 colour = goods_colour(random);
        limb({0, 92}, {0, 246}, 1.5F, rgb(0x9a9488));
        for (const float side : {-1.0F, 0.0F, 1.0F})
            limb({side * 7, 114}, {side * 13, 185}, 9, colour * (1 + 0.08F * side));
        limb({-17, 109}, {17, 109}, 5, colour);
    }
}

void paint_tables(Canvas& canvas, vec2 corner) {
    for (const float x : {48.0F, 140.0F}) {
        const vec2 lamp = corner + vec2(x, 72);
        canvas.stroke(corner + vec2(x, 0), lamp, 0.7F, rgb(0x15120f));
        for (const float radius : {30.0F, 22.0F, 15.0F}) canvas.stroke(lamp, lamp, radius, rgb(0xffcf87), 0.1F);
        canvas.stroke(lamp, lamp, 7, rgb(0xffe6b8));
        canvas.rect(corner + vec2(x - 26, 196), {52, 5}, rgb(0xbfb4a0));
        canvas.rect(corner + vec2(x - 2, 201), {4, 55}, rgb(0x1a1613));
        for (const float side : {-36.0F, 32.0F}) canvas.rect(corner + vec2(x + side, 180), {4, 76}, rgb(0x5e3d26));
    }
}

vec2 display_corner(Goods goods) {
    return {display_px.x * static_cast<float>(goods), window_px.y};
}

void paint_display(Canvas& canvas, Goods goods) {
    const vec2 corner = display_corner(goods);
    Random random(0, static_cast<uint64_t>(goods), "display");
    canvas.gradient(corner, display_px, rgb(0x2a2622), rgb(0x4d4338));
    if (goods == Goods::shelves) paint_shelves(canvas, corner, {8, 14}, random);
    if (goods == Goods::books) paint_shelves(canvas, corner, {4, 18}, random);
    if (goods == Goods::clothes) paint_clothes(canvas, corner, random);
    if (goods == Goods::tables) paint_tables(canvas, corner);
    canvas.gradient(corner, display_px, rgb(0x7f97ad), rgb(0x2f363c), 0.22F);
    frame(canvas, corner, display_px, 4, rgb(0x1c1c1e));
    canvas.rect(corner + vec2(0, 46), {display_px.x, 4}, rgb(0x1c1c1e));
}

void paint_doors(Canvas& canvas) {
    canvas.gradient(shop_door_corner, window_px, rgb(0x4c5a68), rgb(0x26262a));
    frame(canvas, shop_door_corner, {128, 60}, 7, rgb(0x2b2622));
    frame(canvas, shop_door_corner + vec2(0, 54), {128, 202}, 13, rgb(0x2b2622));
    canvas.rect(shop_door_corner + vec2(0, 226), {128, 30}, rgb(0x2b2622));
    canvas.rect(shop_door_corner + vec2(48, 112), {32, 14}, rgb(0xddd6c6));
    canvas.stroke(shop_door_corner + vec2(108, 145), shop_door_corner + vec2(108, 182), 2, rgb(0xc2a661));

    const vec3 oak = rgb(0x6a4930);
    canvas.rect(house_door_corner, window_px, oak);
    for (const float x : {13.0F, 71.0F}) {
        canvas.gradient(house_door_corner + vec2(x, 10), {44, 36}, rgb(0x5d7083), rgb(0x2a3138));
        for (const vec2 panel : {vec2(66, 96), vec2(178, 62)}) {
            frame(canvas, house_door_corner + vec2(x, panel.x), {44, panel.y}, 4, oak * 0.68F);
        }
    }
    canvas.rect(house_door_corner + vec2(63, 54), {2, 202}, oak * 0.4F);
    canvas.stroke(house_door_corner + vec2(71, 169), house_door_corner + vec2(80, 169), 2, rgb(0xc2a661));
}

// Each word is one stroke of a pen through points xy, on a grid 4 wide and 6 high with y up.
constexpr std::array<std::string_view, 26> capitals{"002640 1232",
                                                    "00063645443303 3342413000",
                                                    "4536160501103041",
                                                    "00062635444231200000",
                                                    "46060040 0333",
                                                    "460600 0333",
                                                    "45361605011030414323",
                                                    "0006 4046 0343",
                                                    "2026",
                                                    "3631201001",
                                                    "0006 4602 1340",
                                                    "060040",
                                                    "0006224640",
                                                    "00064046",
                                                    "100105163645413010",
                                                    "00063645443303",
                                                    "100105163645413010 2240",
                                                    "00063645443303 2340",
                                                    "453616050413334241301001",
                                                    "0646 2620",
                                                    "060110304146",
                                                    "062046",
                                                    "0610243046",
                                                    "0046 0640",
                                                    "062346 2320",
                                                    "06460040"};

constexpr std::array<std::string_view, 10> digits{
    "100105163645413010",          "152620",   "05163645440040",
    "05163645443323 334241301001", "30360242", "460603334241301001",
    "36160501103041423303",        "064610",   "13040516364544331302011030414233",
    "10304145361605041343"};

void letter(Canvas& canvas, char capital, vec2 foot, float unit, vec3 colour) {
    if (capital == ' ') return;
    for (const std::string_view pen :
         split(capital < 'A' ? digits.at(capital - '0') : capitals.at(capital - 'A'), ' ')) {
        const auto point = [&](size_t at) { return foot + unit * vec2(pen[at] - '0', '0' - pen[at + 1]); };
        for (size_t at = 2; at < pen.size(); at += 2) canvas.stroke(point(at - 2), point(at), 0.45F * unit, colour);
    }
}

constexpr float advance_units = 6.6F;

void write(Canvas& canvas, std::string_view text, vec2 foot, float unit, vec3 colour) {
    for (const char capital : text) {
        letter(canvas, capital, foot, unit, colour);
        foot.x += advance_units * unit;
    }
}

void write_centred(Canvas& canvas, std::string_view text, vec2 centre, float unit, vec3 colour) {
    const vec2 to_foot(1 - advance_units * static_cast<float>(text.size()) / 2, 3);
    write(canvas, text, centre + unit * to_foot, unit, colour);
}

constexpr vec2 notice_px(512, 64);
constexpr vec2 timetable_px(512, 256);

void paint_timetable(Canvas& canvas, int board) {
    constexpr std::array towns{"AIRPORT", "HARBOUR", "NORTH BRIDGE", "OLD MILL", "UNIVERSITY", "LAKESIDE", "WEST PARK"};
    constexpr vec3 amber = rgb(0xffb83d);
    const vec2 corner(timetable_px.x * static_cast<float>(board), timetable_px.y);
    canvas.rect(corner, {timetable_px.x, 40}, rgb(0x1d2f52));
    write(canvas, board == 0 ? "DEPARTURES" : "ARRIVALS", corner + vec2(14, 30), 3.2F, vec3(1));
    for (int row = 0; row < 7; ++row) {
        const vec2 foot = corner + vec2(14, 64 + 30 * row);
        const int minute = 13 * 60 + 52 + 7 * row + 3 * board;
        canvas.rect(foot - vec2(8, 21), {timetable_px.x - 12, 27}, rgb(0x1a1b1e));
        write(canvas, fmt::format("{} {:02}", minute / 60, minute % 60), foot, 2.5F, vec3(0.95F));
        write(canvas, towns.at((row * (1 + 2 * board) + board) % towns.size()), foot + vec2(112, 0), 2.5F, amber);
        write(canvas, fmt::format("{}", 1 + (3 * row + board) % 4), foot + vec2(468, 0), 2.5F, vec3(0.95F));
    }
}

}  // namespace

Canvas paint_glazing() {
    Canvas canvas(sheet_px.x, sheet_px.y);
    for (uint32_t kind = 0; kind < window_kinds; ++kind) paint_window(canvas, kind);
    for (const Goods goods : {Goods::shelves, Goods::clothes, Goods::tables, Goods::books})
        paint_display(canvas, goods);
    paint_doors(canvas);
    return canvas;
}

Box2 window_picture(uint32_t kind) {
    return on_sheet({window_px.x * static_cast<float>(kind), 0}, window_px);
}

Box2 display_picture(Goods goods) {
    return on_sheet(display_corner(goods), display_px);
}

Box2 shop_door_picture() {
    return on_sheet(shop_door_corner, window_px);
}

Box2 house_door_picture() {
    return on_sheet(house_door_corner, window_px);
}

Canvas paint_signs() {
    Canvas canvas(sign_px.x, static_cast<int>(sign_px.y) * shops.size());
    for (size_t i = 0; i < shops.size(); ++i) {
        const float top = sign_px.y * static_cast<float>(i);
        canvas.rect({0, top}, sign_px, shops[i].colour);
        write_centred(canvas, shops[i].name, vec2(0, top) + sign_px / 2.0F, 4.2F,
                      i % 2 == 0 ? rgb(0xf0dfae) : rgb(0xf2efe8));
    }
    return canvas;
}

Canvas paint_notices() {
    constexpr std::array texts{"ALL PLATFORMS", "WAY OUT", "TICKETS"};
    Canvas canvas(sheet_px.x, sheet_px.y, {rgb(0x0c0d0f)});
    for (size_t i = 0; i < texts.size(); ++i) {
        const vec2 corner(0, notice_px.y * static_cast<float>(i));
        canvas.rect(corner, notice_px, rgb(0x1d2f52));
        write_centred(canvas, texts[i], corner + notice_px / 2.0F, 5.4F, vec3(1));
    }
    for (const int board : {0, 1}) paint_timetable(canvas, board);
    return canvas;
}

Box2 notice_picture(Notice notice) {
    return on_sheet({0, notice_px.y * static_cast<float>(notice)}, notice_px);
}

Box2 timetable_picture(int board) {
    return on_sheet({timetable_px.x * static_cast<float>(board), timetable_px.y}, timetable_px);
}

Box2 sign_picture(size_t shop) {
    const auto row = static_cast<float>(shop);
    return {{0.01F, (row + 0.06F) / shops.size()}, {0.99F, (row + 0.94F) / shops.size()}};
}

}  // namespace footfall::content
