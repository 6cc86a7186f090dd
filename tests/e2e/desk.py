"""A real window on a screen of its own, with a mouse and a keyboard, and a server to ask."""

import json
import math
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

BIN = Path(os.environ.get("FOOTFALL_BIN", Path(__file__).resolve().parents[2] / "build/release/bin"))
DEADLINE_S = 120
DOUBLE_CLICK_PX = 7


def program(name):
    return str(BIN / f"footfall-{name}")


def eventually(condition, what="the condition"):
    """Returns the condition's first true value. `what` may be a function, which is asked once it is too late."""
    deadline = time.monotonic() + DEADLINE_S
    pause_s = 0.02
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what() if callable(what) else what}")
        time.sleep(pause_s)
        pause_s = min(pause_s * 1.3, 0.3)
    return value


def end(process):
    if process.poll() is None:
        process.terminate()
    try:
        process.communicate(timeout=30)
    except subprocess.TimeoutExpired:
        process.kill()
        process.communicate()


class Server:
    def __init__(self, scenario, *arguments, listen="127.0.0.1:0"):
        self.process = subprocess.Popen([program("server"), "serve", scenario, "--listen", listen, *arguments],
                                        stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().split()[-1]

    def ask(self, *verb):
        command = [program("ctl"), "--connect", self.address, "--json", *map(str, verb)]
        return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    def get(self, key):
        return self.ask("get", key)

    def close(self):
        end(self.process)


class Desk:
    """Widgets go by their names in the viewer's --widget-map. Settings and videos stay in `home`."""

    def __init__(self, home, *arguments, size=(1280, 720), settings=None, environment=None):
        self.size = size
        self.clicked = (0, 0)
        self.scratch = tempfile.TemporaryDirectory()
        self.map_file = Path(self.scratch.name) / "widgets.json"
        self.screen = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", f"{size[0]}x{size[1]}x24",
             "-fbdir", self.scratch.name], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.environment = {key: value for key, value in os.environ.items()
                            if key not in ("WAYLAND_DISPLAY", "FOOTFALL_TOKEN") and not key.startswith("XDG_")}
        self.environment.update(DISPLAY=":" + self.screen.stdout.readline().strip(), HOME=str(home),
                                ALSOFT_DRIVERS="null", XDG_CACHE_HOME=str(BIN.parent / "cache"))
        self.environment.update(environment or {})
        self.settings_file = Path(home) / ".config/footfall/viewer.json"
        if settings:
            self.settings_file.parent.mkdir(parents=True, exist_ok=True)
            self.settings_file.write_text(json.dumps(settings))
        self.viewer = subprocess.Popen([program("viewer"), *map(str, arguments), "--widget-map", self.map_file],
                                       env=self.environment, cwd=home, stdout=subprocess.PIPE,
                                       stderr=subprocess.STDOUT, text=True)

    def close(self):
        end(self.viewer)
        end(self.screen)
        self.scratch.cleanup()

    def interrupt(self):
        self.viewer.send_signal(signal.SIGINT)

    def outcome(self):
        """The viewer's status and output, once it and its private server, which shares the pipe, have ended."""
        output = self.viewer.communicate(timeout=DEADLINE_S)[0]
        return self.viewer.returncode, output

    def state(self):
        if self.viewer.poll() is not None:
            raise AssertionError(f"the viewer has ended: {self.outcome()}")
        try:
            return json.loads(self.map_file.read_text())
        except FileNotFoundError:
            return {"frame": 0, "idle": False, "widgets": {}}

    def widgets(self):
        return self.state()["widgets"]

    def value(self, name):
        return self.widgets().get(name, {}).get("value")

    def wait(self, name, value=None):
        """Until the widget is there and enabled, and shows a text that holds `value`."""
        def found():
            widget = self.widgets().get(name)
            return widget and widget["enabled"] and (value is None or value in widget["value"]) and widget
        return eventually(found, lambda: f"{name} to show {value!r}, among {self.describe()}")

    def wait_until_gone(self, name):
        eventually(lambda: name not in self.widgets(), lambda: f"{name} to go, among {self.describe()}")

    def wait_for_scene(self):
        self.wait("clock.people")
        self.wait_until_gone("activity")
        self.settle()

    def describe(self):
        return {name: widget["value"] for name, widget in self.widgets().items()}

    def settle(self):
        """Until the window has dealt with all input, and the server has answered."""
        # The next frame may have looked for input already.
        frame = self.state()["frame"] + 2
        eventually(lambda: (state := self.state())["frame"] >= frame and state["idle"],
                   lambda: f"the window to settle, with {self.describe()}")

    def xdotool(self, *arguments, settles=True):
        subprocess.run(["xdotool", *map(str, arguments)], env=self.environment, check=True)
        if settles:
            self.settle()

    def position(self, where):
        """Of a widget's middle, or of a spot of the scene, given as shares of its width and height."""
        name, shares = (where, (0.5, 0.5)) if isinstance(where, str) else ("scene", where)
        box = self.wait(name)["box"]
        return [round(box[i] + shares[i] * (box[i + 2] - box[i])) for i in (0, 1)]

    def point_at(self, where):
        self.xdotool("mousemove", *self.position(where))

    def click(self, *wheres, button=1, settles=True):
        for where in wheres:
            x, y = self.position(where)
            # A quick second click on the same spot would make a double click.
            if isinstance(where, str) and math.dist((x, y), self.clicked) < DOUBLE_CLICK_PX:
                x = self.clicked[0] + (DOUBLE_CLICK_PX if x >= self.clicked[0] else -DOUBLE_CLICK_PX)
            self.clicked = x, y
            self.xdotool("mousemove", x, y, "click", button, settles=settles)

    def drag(self, where, by):
        x, y = self.position(where)
        self.xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x + by[0] // 2, y + by[1] // 2)
        self.xdotool("mousemove", x + by[0], y + by[1], "mouseup", 1)

    def scroll_to(self, name, within="panel"):
        def shows():
            if name in self.widgets():
                return True
            box = self.wait(within)["box"]
            self.xdotool("mousemove", round(box[0] + 40), round(box[3] - 30), "click", "--repeat", 3, "--delay", 1, 5)
            return False
        eventually(shows, f"{name} to scroll into sight")

    def keys(self, *keys, settles=True):
        self.xdotool("key", *keys, settles=settles)

    def menu(self, menu, action):
        self.click(f"menu/{menu}", f"menu/{action}")

    def type_into(self, name, text, settles=True):
        """Replaces a field's or a slider's text, and presses Enter."""
        if not self.wait(name).get("focused"):
            self.click(name)
        eventually(lambda: self.wait(name).get("focused"), f"{name} to take the keys")
        self.xdotool("key", "ctrl+a", "type", "--delay", 1, "--", text)
        self.keys("Return", settles=settles)

    def pixels(self):
        """Rows of blue, green, red and a spare byte, with which the screen's file ends."""
        return (Path(self.scratch.name) / "Xvfb_screen0").read_bytes()[-4 * self.size[0] * self.size[1]:]

    def patch(self, where, reach):
        """The green of each pixel round a spot."""
        x, y = self.position(where)
        pixels = self.pixels()
        return [pixels[4 * (row * self.size[0] + column) + 1]
                for row in range(y - reach, y + reach + 1) for column in range(x - reach, x + reach + 1)]

    def screenshot(self, file):
        subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "rawvideo", "-pixel_format", "bgr0", "-video_size",
                        "{}x{}".format(*self.size), "-i", "-", "-q:v", "4", file], input=self.pixels(), check=True)


def changed_share(before, after):
    return sum(abs(a - b) > 25 for a, b in zip(before, after)) / len(before)


class WindowTest(unittest.TestCase):
    """With a home folder, and windows and servers that end with the test."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)

    def write(self, name, text):
        file = self.home / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file

    def serve(self, scenario, *arguments, **options):
        server = Server(scenario, *arguments, **options)
        self.addCleanup(server.close)
        return server

    def open(self, *arguments, **options):
        desk = Desk(self.home, *arguments, **options)
        self.addCleanup(desk.close)
        return desk
