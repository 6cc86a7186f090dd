#!/usr/bin/env python3
"""Runs a server and two capturing viewers on three hosts, which are network namespaces joined only to each other.

It needs a release build, root, iproute2 and openssl. FOOTFALL_BIN names another folder of programs.
"""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

BIN = Path(os.environ.get("FOOTFALL_BIN", Path(__file__).resolve().parents[2] / "build/release/bin"))
ADDRESSES = {"server": "192.0.2.1", "desk": "192.0.2.2", "lobby": "192.0.2.3"}
SCENARIO = """
world: {walkable: "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"}
groups: [{name: locals, count: 2, from: {rect: [8, 6, 12, 9]}, to: [10, 8], on_arrival: stay}]
cameras: [{name: above, at: [10, -6, 12], look_at: [10, 5, 0], fov: 80, size: [160, 96]}]
render: {quality: low}
"""


def namespace(host: str) -> str:
    return f"footfall-{os.getpid()}-{host}"


def ip(words: str) -> None:
    subprocess.run(["ip", *words.split()], check=True)


class ThreeHosts(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "hall.yaml").write_text(SCENARIO)
        self.tokens = self.folder / "state/footfall"
        self.environment = {key: value for key, value in os.environ.items()
                            if not key.startswith("FOOTFALL_") and key != "STATE_DIRECTORY"}
        self.environment["XDG_STATE_HOME"] = str(self.folder / "state")
        self.connect = ["--connect", f"{ADDRESSES['server']}:7420"]
        hub = namespace("server")
        for host, address in ADDRESSES.items():
            ip(f"netns add {namespace(host)}")
            self.addCleanup(ip, f"netns delete {namespace(host)}")
            if host == "server":
                ip(f"-n {hub} link add lan type bridge")
            else:
                ip(f"-n {hub} link add {host} master lan up type veth peer name lan netns {namespace(host)}")
            ip(f"-n {namespace(host)} address add {address}/24 dev lan")
            ip(f"-n {namespace(host)} link set lan up")

    def start(self, host: str, program: str, *words: object) -> subprocess.Popen[str]:
        command = ["ip", "netns", "exec", namespace(host), BIN / f"footfall-{program}", *map(str, words)]
        process = self.enterContext(subprocess.Popen(command, env=self.environment, cwd=self.folder, text=True,
                                                     stdout=subprocess.PIPE, stderr=subprocess.STDOUT))
        self.addCleanup(process.kill)
        return process

    def finish(self, process: subprocess.Popen[str], status: int = 0) -> str:
        output = process.communicate(timeout=600)[0]
        self.assertEqual(process.returncode, status, output)
        return output

    def serve(self, *flags: object) -> subprocess.Popen[str]:
        server = self.start("server", "server", "serve", "hall.yaml", "--listen", "0.0.0.0:7420", "--paused",
                            "--verbose", *flags)
        self.assertEqual(server.stdout.readline(), "listening on 0.0.0.0:7420\n")
        return server

    def as_user(self, host: str) -> list[object]:
        return [*self.connect, "--token-file", self.tokens / ("control-token" if host == "desk" else "watch-token")]

    def ctl(self, host: str, words: str, status: int = 0) -> str:
        return self.finish(self.start(host, "ctl", *self.as_user(host), "--json", *words.split()), status)

    def film_while_the_desk_steers(self) -> None:
        viewers = [self.start(host, "viewer", "capture", *self.as_user(host), "--out", host, "--start", 1, "--fps", 1,
                              "--frames", 12) for host in ("desk", "lobby")]
        deadline = time.monotonic() + 120
        while json.loads(self.ctl("lobby", "status"))["watchers"] < 2:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.25)
        self.assertIn("only watching", self.ctl("lobby", "remove-group locals", status=2))
        for words in ("add-group tour --count 4 --from 1,1,4,4 --to 19,2", "step 120", "set-target tour 1,9",
                      "step 130"):
            self.ctl("desk", words)
        for viewer in viewers:
            self.finish(viewer)

        for name in ("trajectories.txt", "above/gt/gt.txt", "above/img1/000012.jpg"):
            self.assertEqual(*((self.folder / host / name).read_bytes() for host in ("desk", "lobby")), name)
        lines = (self.folder / "lobby/trajectories.txt").read_text().splitlines()
        rows = [[float(word) for word in line.split()] for line in lines if not line.startswith("#")]
        tour_x = {frame: sum(x for id, at, x, *_ in rows if at == frame and id > 2) / 4 for frame in (1, 6, 12)}
        self.assertGreater(tour_x[6], max(tour_x[1], tour_x[12]) + 2)

    def test_with_the_tokens_that_the_server_makes_and_keeps(self) -> None:
        server = self.serve()
        self.assertIn("token is missing", self.finish(self.start("lobby", "ctl", *self.connect, "status"), 2))
        self.film_while_the_desk_steers()
        server.terminate()
        log = server.stdout.read()
        self.finish(server)
        self.assertIn(f"--token-file {self.tokens / 'watch-token'}", log)
        self.assertRegex(log, rf"at {ADDRESSES['desk']}:\d+ commands: add_group")
        secrets = {file.read_text().strip() for file in self.tokens.iterdir()}
        self.assertEqual([secret in log for secret in secrets], [False, False])
        self.serve()
        self.assertEqual({file.read_text().strip() for file in self.tokens.iterdir()}, secrets)
        self.ctl("desk", "step 1")

    def test_with_tls(self) -> None:
        subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=lab", "-addext",
                        f"subjectAltName=IP:{ADDRESSES['server']}", "-out", "lab.pem", "-keyout", "lab.key"],
                       cwd=self.folder, check=True, capture_output=True)
        self.serve("--tls-cert", "lab.pem", "--tls-key", "lab.key")
        self.assertIn("tls://", self.ctl("desk", "status", status=2))
        self.connect += ["--tls-ca", "lab.pem"]
        self.film_while_the_desk_steers()


if __name__ == "__main__":
    unittest.main()
