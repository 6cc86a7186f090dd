#!/usr/bin/env python3
"""The overlays and the model preview in the real window."""

import subprocess
import unittest

from desk import WindowTest, changed_share, eventually, program

YARD = """
world: {walkable: "POLYGON ((0 0, 16 0, 16 12, 0 12, 0 0))", wall_height: 0.5%s}
groups: [{name: walkers, count: 6, from: {rect: [1, 3, 3, 9]}, to: [15, 6], steering: {road_radius: 1.5}}]
counters: [{name: gate, line: [[4, 1], [4, 11]]}]
cameras: [{name: front, at: [8, -3, 7], look_at: [8, 6, 0], size: [160, 120], fov: 80}]
render: {quality: low, scale: 0.4}
"""


def block(name, low, high, first):
    corners = [f"v {x} {y} {z}" for x in (-1, 1) for y in (low, high) for z in (-1, 1)]
    faces = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4)]
    return [f"o {name}", f"usemtl {name}_paint", *corners,
            *("f " + " ".join(str(first + corner) for corner in face) for face in faces)]


# A grey block under a red one, each a metre high.
STATUE = "\n".join(["mtllib statue.mtl", *block("base", 0, 1, 0), *block("head", 1, 2, 8), ""])
PAINTS = "newmtl base_paint\nKd 0.5 0.5 0.5\nnewmtl head_paint\nKd 1 0 0\n"
BLUE_TGA = b"\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\x18\0\xff\0\0"


def red_and_blue(rgb):
    """How many pixels are plainly each."""
    pixels = list(zip(rgb[0::3], rgb[1::3], rgb[2::3]))
    return (sum(r > 2 * max(g, b) + 30 for r, g, b in pixels), sum(b > 2 * max(r, g) + 30 for r, g, b in pixels))


class Overlays(WindowTest):
    def start(self, props=""):
        self.write("statue.obj", STATUE)
        self.write("statue.mtl", PAINTS)
        self.server = self.serve(self.write("yard.yaml", YARD % props), "--paused")
        self.desk = self.open("--connect", self.server.address, settings={"preview.turns": False})
        self.desk.wait_for_scene()
        return self.desk, self.server

    def test_each_overlay_draws_and_reads_what_the_server_has(self):
        desk, server = self.start(", props: [{model: kiosk, at: [11, 10]}]")
        for _ in range(4):
            server.ask("step", 20)
            desk.settle()
        [gate] = server.ask("status")["counters"]
        self.assertEqual(gate["forward"], 6)
        desk.click("page/overlays")
        desk.wait("counter/gate", "6 forward, 0 back")
        desk.wait("plot/gate", "6 forward")
        desk.click("overlays.counters")
        desk.wait_until_gone("counter/gate")

        for name, reading in [("density", "peak"), ("grid", ""), ("routes", "1"), ("trails", "6"), ("forces", "6"),
                              ("bodies", "6"), ("labels", "6 visible"), ("octree", "cubes")]:
            with self.subTest(name):
                plain = desk.patch((0.5, 0.5), 200)
                desk.click(f"overlays.{name}")
                desk.wait(f"legend/{name}", reading)
                eventually(lambda: changed_share(plain, desk.patch((0.5, 0.5), 200)) > 0.001, f"{name} to show")
                desk.click(f"overlays.{name}")
                eventually(lambda: changed_share(plain, desk.patch((0.5, 0.5), 200)) < 0.0005, f"{name} to go")

        # The camera looks at the middle of the yard.
        desk.keys("j")
        desk.point_at((0.5, 0.5))
        kiosk_m = float(desk.wait("legend/grid", "here")["value"].split()[1])
        server.ask("set", "world.props.0.at=[8, 8.5]")
        eventually(lambda: float(desk.value("legend/grid").split()[1]) < kiosk_m - 1, "the map to follow the kiosk")

    def captured(self, scenario, name):
        out = self.home / name
        subprocess.run([program("viewer"), "capture", scenario, "--out", out, "--frames", "1", "--labels", "none"],
                       check=True, capture_output=True)
        [video] = out.rglob("*.mp4")
        command = ["ffmpeg", "-v", "error", "-i", video, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
        return red_and_blue(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    def test_choices_for_a_prop_reach_the_server_the_file_and_a_capture(self):
        desk, server = self.start()
        (self.home / "blue.tga").write_bytes(BLUE_TGA)
        desk.menu("Scene", "preview.prop")
        desk.click("browser/statue.obj", "browser.yes")
        desk.wait("preview.facts", "24 triangles")
        desk.click("preview.clips")
        desk.type_into("preview.scale", "1.5")
        desk.wait("preview.ruler", "3 m")
        desk.click("preview.place", (0.5, 0.5))
        self.assertEqual(server.get("world.props.statue.scale"), 1.5)

        desk.keys("x")
        desk.wait("preview.model", "statue")
        desk.click("preview.part/head")
        desk.wait("preview.facts", "12 triangles")
        self.assertEqual(server.get("world.props.statue.hide"), ["head"])
        desk.click("preview.part/base")
        desk.wait("preview.part/base", "on")
        self.assertEqual(server.get("world.props.statue.hide"), ["head"], "the last part stays")
        desk.keys("ctrl+z")
        desk.wait("preview.facts", "24 triangles")

        desk.click("preview.part/head", "preview.colour/base_paint", "preview.colour/base_paint/Image…",
                   "browser/blue.tga", "browser.yes")
        desk.wait("preview.colour/base_paint", "blue.tga")
        desk.keys("Escape", "ctrl+shift+s")
        desk.type_into("browser.name", "kept.yaml")
        eventually((self.home / "kept.yaml").exists)
        red, blue = self.captured(self.home / "kept.yaml", "styled")
        self.assertEqual(red, 0)
        self.assertGreater(blue, 200)
        plain = self.write("plain.yaml", YARD % ", props: [{model: statue.obj, at: [8, 6], scale: 1.5}]")
        red, blue = self.captured(plain, "plain")
        self.assertGreater(red, 200)
        self.assertLess(blue, 20)

    def test_a_character_plays_blends_and_is_given_to_a_group(self):
        desk, server = self.start()
        desk.click("page/preview", "preview.play", "preview.skeleton")
        desk.wait("preview.model", "walkers: built-in people")
        desk.click("preview.clip", "preview.clip/Walking", "preview.second")
        desk.click(next(name for name in desk.widgets() if name.startswith("preview.second/At ")))
        desk.type_into("preview.time", "0")
        boxes = []
        for share in ("0", "100"):
            desk.type_into("preview.share", share)
            boxes.append(desk.wait("preview.bones")["box"])
        self.assertNotEqual(*boxes)

        desk.menu("Scene", "preview.character")
        desk.click("browser/statue.obj", "browser.yes")
        desk.wait("preview.facts", "statue.obj")
        desk.click("preview.clips")
        desk.type_into("preview.height", "1.2")
        desk.click("preview.part/base")
        desk.wait("preview.facts", "12 triangles")
        desk.click("preview.give", "preview.give/walkers")
        desk.wait("preview.model", "walkers: statue.obj")
        desk.wait("preview.ruler", "1.2 m")
        self.assertEqual(server.get("groups.walkers.character"),
                         {"model": "statue.obj", "height": 1.2, "hide": ["base"]})


if __name__ == "__main__":
    unittest.main()
