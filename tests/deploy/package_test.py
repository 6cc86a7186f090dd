#!/usr/bin/env python3
"""Makes the Debian packages, unpacks them into a temporary folder and uses them there, with the checkout hidden.

It installs nothing, and runs in mount and network namespaces of its own. It needs a release build and
`deploy/install.sh package`. FOOTFALL_BUILD names another build.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.dont_write_bytecode = True
from install_test import BUILD, ROOT, UNIT, run, write_hall  # noqa: E402

GRAPHICS_OR_SOUND = re.compile(r"libgl\d|libglx|libglvnd|libglfw|libegl|mesa|libx11|libxcb|wayland|openal|ffmpeg")


def names_in(relations: str) -> set[str]:
    """Of alternatives, the first, which is the one that apt takes."""
    return {re.split(r"[ :|]", each.strip())[0] for each in relations.split(",") if each.strip()}


def all_that_comes_with(package: Path) -> set[str]:
    """As far as this machine has them, and without what is only recommended."""
    table = run("dpkg-query", "--show", "--showformat=${Package}\t${Pre-Depends},${Depends}\n")
    needs = {name: names_in(relations) for name, relations in (line.split("\t") for line in table.splitlines())}
    found = names_in(run("dpkg-deb", "--field", package, "Depends"))
    while more := set().union(*(needs.get(name, set()) for name in found)) - found:
        found |= more
    return found


def system_calls(name: str) -> set[str]:
    if not name.startswith("@"):
        return {name}
    members = re.findall(r"^ +([@\w-]+)$", run("systemd-analyze", "syscall-filter", name), re.MULTILINE)
    return set().union(*map(system_calls, members))


class Packages(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", cls.folder)
        [cls.server] = cls.folder.glob("footfall-server_*.deb")
        [cls.viewer] = cls.folder.glob("footfall-viewer_*.deb")
        for package in (cls.server, cls.viewer):
            run("dpkg-deb", "--extract", package, cls.folder / "root")
        cls.usr = cls.folder / "root/usr"
        os.environ["PATH"] = f"{cls.usr}/bin:{os.environ['PATH']}"
        for folder in (BUILD, ROOT):
            run("mount", "-t", "tmpfs", "none", folder)
        run("ip", "link", "set", "lo", "up")

    def setUp(self) -> None:
        os.chdir(tempfile.mkdtemp(dir=self.folder))

    def unit_says(self, key: str) -> list[str]:
        return re.findall(rf"^{key}=(.*)$", (self.usr / UNIT).read_text(), re.MULTILINE)

    def test_only_the_viewer_pulls_in_graphics_and_it_needs_the_same_server(self) -> None:
        self.assertIn("libc6", all_that_comes_with(self.server))
        self.assertEqual(list(filter(GRAPHICS_OR_SOUND.search, all_that_comes_with(self.server))), [])
        self.assertLessEqual({"libglfw3", "libopenal1", "libgl1-mesa-dri", "ffmpeg"}, all_that_comes_with(self.viewer))
        version = run("dpkg-deb", "--field", self.server, "Version").strip()
        self.assertIn(f"footfall-server (= {version})", run("dpkg-deb", "--field", self.viewer, "Depends"))
        self.assertIn(version, run("footfall-server", "--version"))

    def test_all_files_are_roots_and_anybody_may_read_them(self) -> None:
        for package in (self.server, self.viewer):
            for line in run("dpkg-deb", "--contents", package).splitlines():
                self.assertRegex(line, r"^.rw.r-.r-. root/root .* \./usr/")

    def test_the_viewer_films_the_plaza_with_its_private_server(self) -> None:
        self.assertEqual(os.listdir(ROOT), [])
        run("footfall-viewer", "capture", "--camera", "cctv", "--frames", "2", "--size", "320x180", "--out", "film",
            "--set", "render.quality=low")
        self.assertGreater(Path("film/cctv/video.mp4").stat().st_size, 0)
        self.assertGreater(len(Path("film/cctv/gt/gt.txt").read_text().splitlines()), 10)

    def serve_as_the_unit_does(self, **overrides: str) -> str:
        """Returns what strace saw."""
        state = Path.cwd() / self.unit_says("StateDirectory")[0]
        state.mkdir(exist_ok=True)
        variables = dict(pair.split("=") for pair in " ".join(self.unit_says("Environment")).split())
        variables |= overrides | {"PATH": os.environ["PATH"], "STATE_DIRECTORY": str(state)}
        [start] = self.unit_says("ExecStart")
        command = ["strace", "-D", "-f", "-o", Path.cwd() / "trace", "sh", "-c", f"exec {start}"]
        with subprocess.Popen(command, env=variables, cwd=state, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                self.assertEqual(server.stdout.readline(), f"listening on {variables['LISTEN']}\n")
                ctl = ["footfall-ctl", *(f"--token-file={file}" for file in state.glob("control-token"))]
                run(*ctl, "pause")
                run(*ctl, "step", "5")
                self.assertGreater(json.loads(run(*ctl, "--json", "status"))["agents"], 0)
                server.send_signal(signal.SIGTERM)
                # The tracer holds the pipe too, until it has written all.
                server.communicate(timeout=60)
                self.assertEqual(server.returncode, 0)
            finally:
                server.kill()
        return Path("trace").read_text()

    def assert_within_the_units_limits(self, trace: str) -> None:
        allowed: set[str] = set()
        for rule in self.unit_says("SystemCallFilter"):
            calls = set().union(*map(system_calls, rule.lstrip("~").split()))
            allowed = allowed - calls if rule.startswith("~") else allowed | calls
        used = set(re.findall(r"^\d+ +(\w+)\(", trace, re.MULTILINE))
        self.assertIn("listen", used)
        self.assertEqual(used - allowed, set())
        families = set(re.findall(r"socket\((\w+)", trace))
        self.assertLessEqual(families, set(self.unit_says("RestrictAddressFamilies")[0].split()))
        self.assertEqual(re.findall(r".*(?:PROT_WRITE\|PROT_EXEC|mprotect.*PROT_EXEC).*", trace), [])
        written = re.findall(r'"(/[^"]*)", O_(?:WRONLY|RDWR)', trace.replace('"/dev/null"', ""))
        self.assertEqual([path for path in written if not path.startswith(f"{Path.cwd()}/footfall/")], [])

    def test_the_service_runs_the_plaza_within_its_limits(self) -> None:
        self.assert_within_the_units_limits(self.serve_as_the_unit_does())

    def test_the_service_imports_records_and_keeps_tokens_within_its_limits(self) -> None:
        trace = self.serve_as_the_unit_does(SCENARIO=str(write_hall(Path.cwd())), LISTEN="0.0.0.0:7420",
                                            OPTIONS="--paused --record run.ffr")
        self.assert_within_the_units_limits(trace)
        self.assertEqual(sorted(os.listdir("footfall")),
                         ["control-token", "run.ffr", "state.ffs", "state.ffs.lock", "watch-token"])
        self.assertGreater(Path("footfall/run.ffr").stat().st_size, 0)

    def test_an_upgrade_restarts_the_service_and_a_removal_ends_it(self) -> None:
        run("dpkg-deb", "--control", self.server, ".")
        Path("systemctl").write_text('#!/bin/sh\necho "$@"\n')
        Path("systemctl").chmod(0o755)
        run("mount", "-t", "tmpfs", "none", "/run")

        def asked_by(script: str, action: str) -> list[str]:
            return run("env", f"PATH={Path.cwd()}", f"./{script}", action).splitlines()

        self.assertEqual(asked_by("postinst", "configure") + asked_by("prerm", "remove"), [])
        Path("/run/systemd/system").mkdir(parents=True)
        self.assertEqual(asked_by("prerm", "upgrade"), [])
        self.assertEqual(asked_by("postinst", "configure"), ["daemon-reload", "try-restart footfall-server.service"])
        self.assertEqual(asked_by("prerm", "remove"), ["disable --now footfall-server.service"])


if __name__ == "__main__":
    if sys.argv[1:2] != ["--in-namespaces"]:
        os.execvp("unshare", ["unshare", "--map-root-user", "--mount", "--net", sys.executable, __file__,
                              "--in-namespaces", *sys.argv[1:]])
    if [link for link in run("ip", "-brief", "link").splitlines() if "UP" in link]:
        sys.exit("this network is not a fresh namespace; run the test without --in-namespaces")
    del sys.argv[1]
    unittest.main()
