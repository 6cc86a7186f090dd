#!/usr/bin/env python3
"""Moving, camera paths, the wall of monitors, screenshots, videos and kiosks, in the real window."""

import json
import math
import subprocess
import unittest

from desk import WindowTest, eventually

HALL = """
world: {walkable: "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))"}
places: {west: [2, 6]}
groups: [{name: guest, count: 1, from: [4, 6], to: [18, 6], on_arrival: return, speed: 1}]
cameras:
  - {name: side, at: [10, -4, 10], look_at: [10, 6, 0], fov: 80}
  - {name: "top ##%s", at: [10, 6, 9], look_at: [10, 6, 0], fov: 150, lens: fisheye, size: [400, 400]}
render: {quality: low, scale: 0.3}
"""


def probe(file):
    answer = subprocess.run(["ffprobe", "-v", "error", "-of", "json", "-show_streams", file], check=True,
                            stdout=subprocess.PIPE)
    return json.loads(answer.stdout)["streams"][0]


def size_of(file):
    return probe(file)["width"], probe(file)["height"]


class Cameras(WindowTest):
    def start(self, *arguments, **settings):
        self.server = self.serve(self.write("hall.yaml", HALL), "--paused")
        settings = {"record.size": "360p", "record.fps": "10", "window.page": "cameras", **settings}
        self.desk = self.open("--connect", self.server.address, *arguments, settings=settings)
        self.desk.wait_for_scene()
        self.desk.point_at((0.5, 0.9))
        return self.desk, self.server

    def eye(self):
        return json.loads(self.desk.wait("view")["value"])

    def hold(self, key, until):
        self.desk.xdotool("keydown", key, settles=False)
        eventually(lambda: until(self.eye()), lambda: f"{key} to get further than {self.eye()}")
        self.desk.xdotool("keyup", key)

    def saved(self, pattern):
        return eventually(lambda: sorted((self.home / "Videos/Footfall").glob(pattern)), pattern)

    def test_keys_walk_up_to_a_wall_fly_through_it_and_follow_a_person(self):
        desk, server = self.start()
        desk.keys("n")
        self.assertLess(math.dist(self.eye(), (10, 6, 1.63)), 0.1)
        self.hold("shift+w", lambda eye: eye[1] > 11.7)
        self.assertLess(self.eye()[1], 11.8)
        desk.keys("shift+m")
        desk.xdotool("mousemove_relative", 100, 0)
        desk.keys("Escape", "y")
        self.hold("w", lambda eye: eye[1] > 13)
        self.assertGreater(self.eye()[0], 10.2, "the mouse has turned it to the right")
        desk.keys("m")
        self.assertLess(math.dist(self.eye()[:2], (10, 6)), 0.2)

        server.ask("step", 20)
        desk.keys("shift+f")
        before = self.eye()[0] - server.ask("agents")[0]["x"]
        server.ask("step", 60)
        eventually(lambda: abs(self.eye()[0] - server.ask("agents")[0]["x"] - before) < 0.05)
        desk.keys("k")
        self.assertEqual(server.get("cameras.camera.follow"), {"person": 1})
        desk.keys("1")
        self.assertEqual(self.eye(), [10, -4, 10])

    def test_a_path_is_made_of_views_rehearsed_and_run_with_its_event(self):
        desk, server = self.start()
        eyes = []
        for _ in range(3):
            desk.drag((0.85, 0.1), (-80, 0))
            desk.keys("shift+k")
            eyes.append(self.eye())
        keys = server.get("cameras.path.path")
        for key, eye in zip(keys, eyes, strict=True):
            self.assertLess(math.dist(key["at"], eye), 0.002)

        desk.click("path.key/2")
        self.assertLess(math.dist(self.eye(), eyes[1]), 0.002)
        desk.type_into("key.time", "0.5")
        desk.click("key.add_event", "key.add_event/Remove guest", "path.key/3", "key.cut")
        desk.type_into("key.time", "1")
        desk.type_into("key.type_event", "{open: nowhere}")
        desk.wait("key.event/1/warning")
        desk.click("key.event/1/remove")
        keys = server.get("cameras.path.path")
        self.assertEqual([(key["time"], key.get("cut"), key.get("events")) for key in keys],
                         [(0, None, None), (0.5, None, [{"remove_group": "guest"}]), (1, True, None)])

        desk.click("path.key/1")
        desk.click("path.record", settles=False)
        [video] = self.saved("*.mp4")
        eventually(lambda: math.dist(self.eye(), eyes[2]) < 0.002)
        desk.wait("record.state", "idle")
        self.assertGreaterEqual(float(probe(video)["duration"]), 1)

        server.ask("step", 4)
        desk.click("path.run")
        self.assertEqual(server.ask("status")["tick"], 0)
        server.ask("step", 8)
        self.assertEqual(len(server.ask("agents")), 1)
        server.ask("step", 4)
        self.assertEqual(server.ask("agents"), [])
        eventually(lambda: math.dist(self.eye(), eyes[1]) < 0.002)
        desk.keys("ctrl+z", "ctrl+z", "ctrl+z")
        self.assertGreater(server.get("cameras.path.path.2.time"), 2)

    def test_a_monitor_of_the_wall_leads_to_its_camera_and_each_has_its_screenshot(self):
        desk, _ = self.start("--camera", "top ##%s", "--camera", "side")
        desk.wait("monitor/side", "drawn")
        desk.click("monitor/top ##%s")
        self.assertEqual(self.eye(), [10, 6, 9])
        desk.keys("F12")
        [scene] = self.saved("*.png")
        left, top, right, bottom = desk.wait("scene")["box"]
        self.assertEqual(size_of(scene), (bottom - top, bottom - top))
        scene.unlink()
        desk.keys("shift+F12")
        self.assertEqual(size_of(self.saved("*.png")[0]), desk.size)

    def test_a_labelled_video_has_the_simulations_speed_and_closing_waits_for_it(self):
        desk, server = self.start("--camera", "side", **{"window.page": "record"})
        desk.type_into("record.folder", str(self.home / "hall.yaml"))
        desk.keys("F9")
        self.assertEqual(desk.value("record.state"), "idle", "a file is no folder")
        desk.type_into("record.folder", "~/Videos/Footfall")
        desk.click("record.labels", "record.labels/mot")
        server.ask("step", 30)
        server.ask("speed", 2)
        server.ask("resume")
        eventually(lambda: desk.value("clock.state") == "")
        desk.keys("F9", settles=False)
        eventually(lambda: float(desk.value("record.length") or 0) > 1)
        desk.keys("ctrl+q", settles=False)
        server.ask("pause")
        self.assertEqual(desk.outcome(), (0, ""))

        [folder] = self.saved("*")
        rows = [line.split() for line in (folder / "trajectories.txt").read_text().splitlines() if line[0] != "#"]
        self.assertAlmostEqual(math.dist(map(float, rows[0][2:4]), map(float, rows[9][2:4])), 0.9 * 2, delta=0.15)
        self.assertEqual(int(probe(folder / "view/video.mp4")["nb_frames"]), len(rows))
        self.assertEqual(len((folder / "view/gt/gt.txt").read_text().splitlines()), len(rows))

    def test_ctrl_c_finishes_the_video_first(self):
        desk, _ = self.start()
        desk.keys("F9", settles=False)
        eventually(lambda: float(desk.value("record.length") or 0) > 0.5)
        desk.interrupt()
        status, output = desk.outcome()
        [video] = self.saved("*.mp4")
        self.assertEqual(status, 0)
        self.assertIn(f"finishing {video}", output)
        self.assertGreaterEqual(int(probe(video)["nb_frames"]), 5)

    def test_a_kiosk_fills_its_monitor_with_a_wall_that_takes_no_input(self):
        server = self.serve(self.write("hall.yaml", HALL), "--paused")
        desk = self.open("--connect", server.address, "--kiosk", "--monitor", 1, "--camera", "side", "--camera",
                         "top ##%s", size=(800, 600))
        desk.wait("monitor/side", "drawn")
        self.assertEqual(desk.wait("scene")["box"], [0, 0, 800, 600])
        desk.click("monitor/side")
        desk.keys("v", "1", "F11")
        self.assertIn("monitor/side", desk.widgets())

        for arguments, complaint in ((("--monitor", 2), "1 (screen, 1280x720)"),
                                     (("--camera", "side", "--camera", "sid"), "did you mean 'side'")):
            status, output = self.open("--connect", server.address, *arguments).outcome()
            self.assertEqual(status, 2)
            self.assertIn(complaint, output)

    def test_full_screen_comes_and_goes(self):
        desk = self.open("--connect", self.serve(self.write("hall.yaml", HALL), "--paused").address, size=(1400, 800))
        desk.wait_for_scene()
        desk.point_at("scene")
        before = desk.wait("scene")["box"]
        desk.keys("F11")
        eventually(lambda: desk.wait("scene")["box"][2:] == [before[2] + 120, before[3] + 80])
        desk.keys("F11")
        eventually(lambda: desk.wait("scene")["box"] == before)


if __name__ == "__main__":
    unittest.main()
