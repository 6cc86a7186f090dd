#!/usr/bin/env python3
"""A window on a server that has a large crowd, that cannot keep up, and that restarts."""

import unittest

from desk import WindowTest, eventually

# The camera looks at one corner. The crowd is far behind it.
HALL = """
world: {walkable: "POLYGON ((0 0, 600 0, 600 200, 0 200, 0 0))", cell: 0.5}
groups: [{name: many, count: 21000, from: {rect: [200, 0, 500, 200]}, to: {rect: [598, 0, 600, 200]}}]
cameras: [{name: corner, at: [12, 12, 6], look_at: [2, 2, 0]}]
render: {quality: low, scale: 0.25}
"""


class Network(WindowTest):
    def test_a_window_takes_only_what_it_sees_tells_of_a_slow_server_and_returns_to_a_new_one(self):
        hall = self.write("hall.yaml", HALL)
        server = self.serve(hall, "--paused")
        desk = self.open("--connect", server.address, "--camera", "corner", size=(1024, 480))
        desk.wait_for_scene()
        server.ask("step", 20)
        server.ask("resume")

        def takes_little():
            load = server.ask("status")["load"]
            # The whole crowd takes well over half a byte a person.
            return load["actual_speed"] > 0.2 and load["sent_per_second"] / load["actual_speed"] / 20 < 0.25 * 21000

        eventually(takes_little, "the stream to shrink")
        self.assertEqual(server.ask("status")["watchers"], 1)
        server.ask("speed", 1000)
        desk.wait("clock.slowed")

        server.process.kill()
        server.process.wait()
        desk.wait("activity", "Waiting for the server")
        self.serve(hall, "--paused", "--set", "groups.many.count=77", listen=server.address)
        desk.wait("clock.people", "77")
        desk.wait_until_gone("clock.slowed")


if __name__ == "__main__":
    unittest.main()
