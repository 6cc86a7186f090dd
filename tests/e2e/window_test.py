#!/usr/bin/env python3
"""Windows on a shared server, and windows in trouble."""

import math
import os
import subprocess
import unittest

from desk import WindowTest, changed_share, eventually, program

# Both cameras look straight down, and see 20 or 32 m from side to side.
HALL = """
world: {walkable: "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))", wall_height: 0.5}
cameras:
  - {name: near, at: [10, 6, 10], look_at: [10, 6, 0], fov: 90}
  - {name: far, at: [10, 6, 16], look_at: [10, 6, 0], fov: 90, roll: 180}
render: {quality: low, scale: 0.4}
"""


def spot(desk, x, y, camera="near"):
    """Where that point of the floor shows."""
    box = desk.wait("scene")["box"]
    width_m = 20 if camera == "near" else -32
    return 0.5 + (x - 10) / width_m, 0.5 - (y - 6) / width_m * (box[2] - box[0]) / (box[3] - box[1])


def distances(server, point):
    return [math.dist((person["x"], person["y"]), point) for person in server.ask("agents")]


class Windows(WindowTest):
    def watch(self, server, camera="near"):
        desk = self.open("--connect", server.address, "--camera", camera)
        desk.wait_for_scene()
        return desk

    def test_group_added_by_clicks_in_one_is_seen_in_both(self):
        server = self.serve(self.write("hall.yaml", HALL), "--paused")
        first, second = self.watch(server), self.watch(server, "far")
        there, elsewhere = spot(second, 12, 5, "far"), spot(second, 4, 9, "far")
        empty_there, empty_elsewhere = second.patch(there, 40), second.patch(elsewhere, 40)

        first.click("tool.group", spot(first, 7, 7), spot(first, 13, 4))
        group = server.get("groups.group")
        self.assertLess(math.dist(group["from"]["circle"][:2], (7, 7)), 0.1)
        self.assertLess(math.dist(group["to"]["circle"][:2], (13, 4)), 0.1)
        server.ask("step", 90)
        second.wait("clock.people", "20 people")
        eventually(lambda: changed_share(empty_there, second.patch(there, 40)) > 0.03, "people in the second window")
        self.assertEqual(changed_share(empty_elsewhere, second.patch(elsewhere, 40)), 0)

        tick = server.ask("status")["tick"]
        second.click("clock.step", "clock.faster")
        status = server.ask("status")
        self.assertEqual((status["tick"], status["speed"], status["paused"]), (tick + 1, 2, True))
        second.keys("space", settles=False)
        eventually(lambda: not server.ask("status")["paused"])

    def test_a_person_leads_to_their_group_which_is_sent_elsewhere_and_removed(self):
        group = "groups: [{name: 'a##%s', count: 1, from: [12, 6], to: [12, 6], on_arrival: stay}]"
        server = self.serve(self.write("one.yaml", HALL + group), "--paused")
        server.ask("step", 20)
        desk = self.watch(server)
        person = server.ask("agents")[0]
        desk.click(spot(desk, 10 + 1.1 * (person["x"] - 10), 6 + 1.1 * (person["y"] - 6)))
        desk.wait("person.id", str(person["id"]))
        desk.wait("person.task", "Staying")
        desk.click("person.group")
        desk.wait("thing.name", "a##%s")

        desk.click("group.retarget", spot(desk, 6, 3))
        server.ask("step", 200)
        self.assertLess(distances(server, (6, 3))[0], 2.1)
        desk.click("edit.delete")
        self.assertEqual(server.ask("agents"), [])

    def test_a_refusal_is_shown_and_the_private_server_ends_with_the_window(self):
        desk = self.open(self.write("hall.yaml", HALL), "--camera", "far")
        desk.wait_for_scene()
        desk.click("clock.play")
        outside = spot(desk, -4, 6, "far")
        desk.click("tool.group", outside, (0.5, 0.5))
        desk.wait("failure", "group")
        self.assertNotIn("outline/group/group", desk.widgets())
        desk.wait("tool.group", "on")
        desk.keys("Escape")

        land = desk.patch(outside, 10)
        desk.xdotool("click", "--repeat", 8, 4)
        eventually(lambda: changed_share(land, desk.patch(outside, 10)) > 0.5, "the wheel to free the camera")
        desk.interrupt()
        self.assertEqual(desk.outcome(), (0, ""))

    def test_kiosk_has_no_panels_says_when_the_server_is_gone_and_returns_to_it(self):
        hall = self.write("hall.yaml", HALL)
        server = self.serve(hall, "--paused")
        desk = self.open("--connect", server.address, "--camera", "near", "--kiosk")
        eventually(lambda: min(desk.patch((0.05, 0.05), 2)) > 100, "the floor to fill the screen")
        desk.wait_until_gone("activity")
        self.assertEqual(desk.wait("scene")["box"], [0, 0, *desk.size])
        self.assertFalse({"menu/File", "tool.group", "page/scene", "clock.play"} & set(desk.widgets()))
        server.close()
        desk.wait("activity", "server")
        self.serve(hall, "--paused", listen=server.address)
        desk.wait_until_gone("activity")
        desk.xdotool("mousemove", 600, 300, "key", "Escape", settles=False)
        self.assertEqual(desk.outcome()[0], 0)

    def test_it_ends_with_one_message_for_an_unknown_camera_or_without_a_display(self):
        hall = self.write("hall.yaml", HALL)
        status, output = self.open(hall, "--camera", "neer").outcome()
        self.assertEqual(status, 2)
        self.assertIn("did you mean 'near'", output)

        blind = {key: value for key, value in os.environ.items() if not key.endswith("DISPLAY")}
        result = subprocess.run([program("viewer"), hall], env=blind, capture_output=True, text=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("no display", result.stderr)


if __name__ == "__main__":
    unittest.main()
