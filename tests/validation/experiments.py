"""The recorded experiments, and the same layouts as scenarios."""
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import Reading, Run, load

Rect = tuple[float, float, float, float]
Scenario = dict[str, Any]

# The participants were young, and walked faster than the default.
SPEED = {"mean": 1.55, "sd": 0.18}


def centred(width: float, y0: float, y1: float) -> Rect:
    return -width / 2, y0, width / 2, y1


def layout(floors: list[Rect], groups: list[tuple[Rect, Rect, dict[str, float]]]) -> Scenario:
    x0, y0, x1, y1 = floors[0]
    return {"duration": 400,
            "world": {"walkable": f"POLYGON (({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0}))",
                      "open": [{"rect": floor} for floor in floors[1:]]},
            "groups": [{"name": f"group {number}", "from": {"rect": start}, "to": {"rect": end}, "speed": SPEED, **more}
                       for number, (start, end, more) in enumerate(groups)]}


def pen(opening: float, length: float, width: float, depth: float, people: int) -> Scenario:
    """A waiting crowd, and a passage centred on y = 0."""
    half = length / 2
    return layout([centred(width, half, half + depth), centred(opening, -half, half), centred(width, -half - 4, -half)],
                  [(centred(width, half + 0.3, half + depth), centred(width, -half - 4, -half - 3), {"count": people})])


def queue(opening: float, people: int) -> Scenario:
    """A corridor 1.8 m wide that ends at y = -4 in a thin wall with an opening."""
    return layout([centred(5, 4, 24), centred(1.8, -4, 4), centred(opening, -4.05, -4), centred(4, -8, -4.05)],
                  [(centred(5, 8, 24), centred(4, -8, -7), {"count": people})])


def corridor(width: float, flow: float, both_ways: bool) -> Scenario:
    """A corridor from y = -4 to 4, fed at a steady rate for 50 s."""
    hall = width + 4
    share = {"count": round(50 * flow / (1 + both_ways)), "rate": flow / (1 + both_ways)}
    groups = [(centred(width + 1, 7, 10), centred(hall, -5.5, -4.5), share),
              (centred(width + 1, -10, -7), centred(hall, 4.5, 5.5), share)]
    return layout([centred(hall, 4, 10), centred(width, -4, 4), centred(hall, -10, -4)], groups[:1 + both_ways])


def simulate(server: Path, scenario: Scenario, seeds: int) -> list[Run]:
    with tempfile.TemporaryDirectory() as scratch:
        file, out = Path(scratch, "scenario.json"), Path(scratch, "out")
        file.write_text(json.dumps(scenario))
        subprocess.run([str(server), "simulate", str(file), "--out", str(out), "--seeds", f"1-{seeds}"],
                       check=True, stdout=subprocess.DEVNULL)
        return [load(tracks, fps=10) for tracks in sorted(out.glob("seed-*/trajectories.txt"))]


@dataclass(frozen=True)
class Recording:
    name: str
    fps: float = 16
    metres_per_unit: float = 0.01
    along_x: bool = False

    def read(self, folder: Path, flow_y: float, box_y: tuple[float, float], width: float) -> Reading:
        files = [file for file in (folder / f"{self.name}.txt", folder / f"{self.name}.txt.gz") if file.exists()]
        if not files:
            raise SystemExit(f"{folder} has no {self.name}.txt; docs/validation.md says where the recordings are from")
        return load(files[0], self.fps, self.metres_per_unit, self.along_x).read(flow_y, box_y, width)


@dataclass(frozen=True)
class Opening:
    width: float
    recording: Recording
    recorded_y: float
    scenario: Scenario
    simulated_y: float
    has_queue: bool


OPENINGS = [
    Opening(0.5, Recording("040_c_56_h-", 25, 1), -0.5, pen(0.5, 1.1, 5.6, 6.7, 75), 0, False),
    Opening(0.7, Recording("uo-180-180-070"), -4, queue(0.7, 148), -4, True),
    Opening(0.95, Recording("uo-180-180-095"), -4, queue(0.95, 159), -4, True),
    Opening(1.2, Recording("uo-180-180-120"), -4, queue(1.2, 170), -4, True),
    Opening(3.0, Recording("AO_300", 16, 1), 0, pen(3, 1.06, 12, 11, 348), 0, False)]
ONE_WAY = [Recording(f"uo-{entrance}-180-180") for entrance in ("050", "060", "070", "100", "145", "180")]
TWO_WAY = ([Recording(f"bo-360-{each}-{each}") for each in ("050", "075", "090", "120", "160")]
           + [Recording(f"bot-360-{each}-{each}") for each in ("090", "120", "160", "200", "250")])
# Left out when the model was fitted: the recording, its corridor's width, and whether people walk both ways.
HELD_OUT = [(Recording("traj_UNI_CORR_500_01", 25, 1, True), 5.0, False),
            (Recording("bi_corr_400_b_03", 25, 0.01, True), 4.0, True)]
