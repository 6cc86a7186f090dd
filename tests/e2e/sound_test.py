#!/usr/bin/env python3
"""What a real window plays. OpenAL Soft writes it to a file in place of a sound card."""

import array
import cmath
import json
import math
import unittest
import wave

from desk import WindowTest, eventually

RATE = 48000
# The camera looks along +Y, from the middle of the south wall.
HALL = """
world:
  walkable: "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))"
  props: [{name: seat, model: bench, at: [14, 3]}]
cameras: [{name: eye, at: [10, 0.5, 3], look_at: [10, 5, 0], fov: 100}]
render: {quality: low, scale: 0.3}
"""


class Speakers:
    def __init__(self, folder):
        self.file = folder / "played.wav"
        configuration = folder / "alsoft.conf"
        configuration.write_text(f"[general]\nchannels=stereo\nsample-type=int16\nfrequency={RATE}\nhrtf=false\n"
                                 f"[wave]\nfile={self.file}\n")
        self.environment = {"ALSOFT_DRIVERS": "wave", "ALSOFT_CONF": str(configuration)}

    def latest(self):
        """A twentieth of a second of the left and of the right."""
        played = self.file.read_bytes()[100:] if self.file.exists() else b""
        samples = array.array("h", played[:len(played) // 4 * 4][-RATE // 5:].rjust(RATE // 5, b"\0"))
        return [[sample / 32768 for sample in samples[side::2]] for side in (0, 1)]

    def level(self):
        return max(math.hypot(*side) / math.sqrt(len(side)) for side in self.latest())

    def tone(self, frequency):
        """Its amplitude on the left and on the right."""
        turn = 2j * math.pi * frequency / RATE
        return [2 * abs(sum(sample * cmath.exp(turn * i) for i, sample in enumerate(side))) / len(side)
                for side in self.latest()]

    def wait_for_tone(self, frequency, is_right):
        eventually(lambda: is_right(*self.tone(frequency)), lambda: f"another level than {self.tone(frequency)}")


class Sound(WindowTest):
    def setUp(self):
        super().setUp()
        self.speakers = Speakers(self.home)

    def write_tone(self, name, frequency):
        """At half of full scale, in stereo."""
        second = (round(16384 * math.sin(2 * math.pi * frequency * (i // 2) / RATE)) for i in range(2 * RATE))
        with wave.open(str(self.home / name), "wb") as file:
            file.setparams((2, 2, RATE, 0, "NONE", ""))
            file.writeframes(array.array("h", second).tobytes())
        return self.home / name

    def listen(self, *arguments):
        desk = self.open(*arguments, "--camera", "eye", environment=self.speakers.environment)
        desk.wait_for_scene()
        return desk

    def test_the_servers_music_comes_without_its_file_and_obeys_volume_and_mute(self):
        tone = self.write_tone("theme.wav", 600)
        recording = self.home / "run.ffr"
        server = self.serve(self.write("hall.yaml", HALL + "sounds: [{file: theme.wav}]"), "--paused", "--record",
                            recording)
        tone.unlink()
        desk = self.listen("--connect", server.address, "--volume", 100)
        self.speakers.wait_for_tone(600, lambda left, right: abs(left - 0.5) + abs(right - 0.5) < 0.02)
        desk.click("page/sound")
        desk.wait("sound.state", "Playing on")
        desk.type_into("sound.volume", "50")
        self.speakers.wait_for_tone(600, lambda left, _: abs(left - 0.125) < 0.005)
        desk.keys("ctrl+m")
        eventually(lambda: self.speakers.level() < 1e-4)
        desk.interrupt()
        self.assertEqual(desk.outcome(), (0, ""))
        server.ask("step", 2)
        server.close()

        self.speakers.file.unlink()
        desk = self.listen(recording)
        desk.wait("sound.state", "Muted")
        self.assertFalse(self.speakers.file.exists(), "no device is opened")
        desk.click("sound.mute")
        self.speakers.wait_for_tone(600, lambda left, _: abs(left - 0.125) < 0.005)

    def test_a_file_from_the_viewer_plays_where_it_is_put(self):
        server = self.serve(self.write("hall.yaml", HALL), "--paused")
        self.write_tone("horn.wav", 800)
        desk = self.listen("--connect", server.address)

        def runs_with(is_right):
            server.ask("resume")
            self.speakers.wait_for_tone(800, is_right)
            server.ask("pause")

        desk.click("page/sound", "sound.add", "browser/horn.wav", "browser.yes", (0.1, 0.6))
        desk.wait("sound.plays", "At a place")
        runs_with(lambda left, right: left > 0.05 + 2 * right)
        desk.click("sound.plays", "sound.plays/On seat")
        self.assertEqual(server.get("sounds"), [{"name": "horn", "file": "horn.wav", "ride": "seat"}])
        runs_with(lambda left, right: right > 0.05 + 2 * left)

        server.ask("set", "sounds.horn.ride=tram")
        desk.wait("sound.trouble/0", "tram")
        desk.click("sound.plays", "sound.plays/As music")
        self.speakers.wait_for_tone(800, lambda left, right: left > 0.2 and abs(left - right) < 0.001)
        desk.click("edit.undo")
        eventually(lambda: self.speakers.level() < 1e-4)

    def test_a_crowd_is_heard_while_the_clock_runs(self):
        crowd = "groups: [{name: all, count: 20, from: {rect: [6, 2, 14, 6]}, to: [10, 10], on_arrival: wander}]"
        server = self.serve(self.write("hall.yaml", HALL + crowd), "--paused")
        desk = self.listen("--connect", server.address)
        desk.click("page/sound")
        desk.wait("sound.state", "Playing on")
        desk.type_into("environment.ambience.voices", "2")
        self.assertEqual(server.get("environment.ambience.voices"), 2)
        self.assertLess(self.speakers.level(), 1e-4)
        server.ask("resume")
        eventually(lambda: self.speakers.level() > 0.01)
        server.ask("pause")
        eventually(lambda: self.speakers.level() < 1e-4)

    def test_without_a_device_it_runs_silently_and_says_so_on_the_page(self):
        server = self.serve(self.write("hall.yaml", HALL), "--paused")
        no_cards = {"ALSOFT_DRIVERS": "alsa", "ALSA_CONFIG_PATH": str(self.write("no-cards.conf", ""))}
        desk = self.open("--connect", server.address, environment=no_cards)
        desk.wait_for_scene()
        desk.click("page/sound")
        desk.wait("sound.state", "no audio device")
        desk.interrupt()
        self.assertEqual(desk.outcome(), (0, ""))
        self.assertNotIn("sound.muted", json.loads(desk.settings_file.read_text()))


if __name__ == "__main__":
    unittest.main()
