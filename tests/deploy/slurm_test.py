#!/usr/bin/env python3
"""Runs deploy/slurm/submit.py against a real Slurm of one node, in a network namespace of its own.

It needs a release build, root, and `deploy/install.sh slurm`. FOOTFALL_BIN names another folder of programs.
"""

import csv
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VIEWER = Path(os.environ.get("FOOTFALL_BIN", ROOT / "build/release/bin")) / "footfall-viewer"

# Where only loopback has addresses, the resolver offers none at all unless one of them is not 127.0.0.1.
NETWORK = ("ip link set lo up", "ip address add 127.0.0.2/8 dev lo")
CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.2)
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
MailProg=/bin/true
SlurmUser=root
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
NodeName={host} NodeAddr=127.0.0.2 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
"""
SCENARIO = """
world: {walkable: "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))"}
groups: [{name: all, count: 3, from: {rect: [3, 2, 6, 5]}, to: [9, 3], character: post.obj}]
cameras: [{name: side, at: [5, 0.3, 3], look_at: [5, 4, 1], fov: 80, size: [96, 64]}]
render: {quality: low}
vary: {set: {environment.fog: {min: 0, max: 0.02}, groups.all.count: {min: 2, max: 6}}}
"""
POST = "v -.2 0 -.2\nv .2 0 -.2\nv 0 0 .2\nv 0 1.7 0\nf 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n"


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


def wait_until(happened: Callable[[], bool]) -> None:
    deadline = time.monotonic() + 120
    while not happened():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.25)


class Slurm(unittest.TestCase):
    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)
        self.out = self.folder / "it's 100%a set"
        (self.folder / "hall.yaml").write_text(SCENARIO)
        (self.folder / "post.obj").write_text(POST)
        host = socket.gethostname().split(".")[0]
        (self.folder / "slurm.conf").write_text(CONFIGURATION.format(host=host, folder=self.folder))
        os.environ["SLURM_CONF"] = str(self.folder / "slurm.conf")
        for name in ("state", "spool"):
            (self.folder / name).mkdir()
        for daemon in ("slurmctld", "slurmd"):
            process = subprocess.Popen([f"/usr/sbin/{daemon}", "-D"], stderr=subprocess.DEVNULL)
            self.addCleanup(process.wait)
            self.addCleanup(process.terminate)
        wait_until(lambda: output_of("sinfo", "--noheader", "--format=%T") == "idle")

    def submit(self, seeds: str, *flags: str, frames: int = 2) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-B", str(ROOT / "deploy/slurm/submit.py"), "--viewer", str(VIEWER), "--tasks", "2",
                   "--seeds", seeds, "--out", str(self.out), *flags,
                   "--", "hall.yaml", "--labels", "coco,yolo", "--frames", str(frames)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False, timeout=600)

    def finish(self, seeds: str) -> str:
        submitted = self.submit(seeds, "--wait")
        logs = "".join(log.read_text() for log in (self.out / "slurm").glob("*.log"))
        self.assertEqual(submitted.returncode, 0, submitted.stderr + logs)
        wait_until(lambda: not output_of("squeue", "--noheader"))
        return submitted.stdout

    def test_films_what_is_missing_and_gathers_it(self) -> None:
        self.assertEqual(self.submit("5003-5005", "--sbatch=--hold").returncode, 0)
        self.assertIn("still at work", self.submit("5003-5005").stderr)
        output_of("scancel", "--partition=all")
        wait_until(lambda: not output_of("squeue", "--noheader"))

        self.assertIn("films 3 of 3 seeds", self.finish("5003-5005"))
        written = (self.out / "seed-5003/manifest.json").stat().st_mtime_ns
        self.assertIn("films 1 of 4 seeds", self.finish("5003-5006"))
        self.assertIn("every seed is complete", self.finish("5003-5006"))
        self.assertEqual((self.out / "seed-5003/manifest.json").stat().st_mtime_ns, written)
        self.assertIn("was filmed with", self.submit("5003-5007", frames=3).stderr)

        index = json.loads((self.out / "index.json").read_bytes())
        self.assertEqual([[each["seed"] for each in index[split]] for split in ("train", "val")],
                         [[5003, 5004, 5006], [5005]])
        with (self.out / "runs.csv").open() as file:
            fog = {int(row["seed"]): float(row["environment.fog"]) for row in csv.DictReader(file)}
        filmed = index["train"] + index["val"]
        self.assertEqual(fog, {each["seed"]: each["drawn"]["environment.fog"] for each in filmed})
        self.assertEqual(len(set(fog.values())), 4)
        coco = json.loads((self.out / "coco_train.json").read_bytes())
        files = [image["file_name"] for image in coco["images"]] + (self.out / "val.txt").read_text().splitlines()
        self.assertEqual([(self.out / name).is_file() for name in files], [True] * 8)
        self.assertGreater(len(coco["annotations"]), 5)


if __name__ == "__main__":
    if sys.argv[1:] != ["--in-namespace"]:
        os.execvp("unshare", ["unshare", "-n", sys.executable, __file__, "--in-namespace"])
    if [name for _, name in socket.if_nameindex() if output_of("ip", "-o", "address", "show", name)]:
        sys.exit("this network is not a fresh namespace; run the test without arguments")
    for step in NETWORK:
        subprocess.run(step.split(), check=True)
    unittest.main(argv=sys.argv[:1])
