#!/usr/bin/python3
"""Compares the crowd with recorded experiments: prints the tables of docs/validation.md, and draws its plots."""
import argparse
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from experiments import HELD_OUT, ONE_WAY, OPENINGS, TWO_WAY, Scenario, corridor, simulate
from measure import Reading

QUEUE_BOX, MIDDLE_BOX = (-2.0, 0.0), (-1.0, 1.0)


@dataclass(frozen=True)
class Bench:
    server: Path
    recordings: Path
    seeds: int

    def readings(self, scenario: Scenario, flow_y: float, box_y: tuple[float, float], width: float) -> list[Reading]:
        return [run.read(flow_y, box_y, width) for run in simulate(self.server, scenario, self.seeds)]


def mean(readings: list[Reading]) -> Reading:
    return Reading(*np.mean([astuple(each) for each in readings], axis=0))


def compare_openings(bench: Bench) -> list[tuple[Reading, list[Reading]]]:
    print("| Opening, m | Recorded, people/s | Simulated | Error | Queue recorded, people/m² | Simulated |")
    print("|---|---|---|---|---|---|")
    pairs = []
    for opening in OPENINGS:
        recorded = opening.recording.read(bench.recordings, opening.recorded_y, QUEUE_BOX, 1.8)
        runs = bench.readings(opening.scenario, opening.simulated_y, QUEUE_BOX, 1.8)
        ours, spread = mean(runs), np.std([run.flow for run in runs], ddof=1)
        queue = f"{recorded.density:.2f} | {ours.density:.2f}" if opening.has_queue else " | "
        print(f"| {opening.width} | {recorded.flow:.2f} | {ours.flow:.2f} ± {spread:.2f} "
              f"| {ours.flow / recorded.flow - 1:+.0%} | {queue} |")
        pairs.append((recorded, runs))
    print(f"\nMean error of flow: {np.mean([abs(mean(runs).flow / real.flow - 1) for real, runs in pairs]):.1%}\n")
    return pairs


def compare_held_out(bench: Bench) -> None:
    print("\n| Corridor | Flow, people/s | Recorded density and speed | Simulated |\n|---|---|---|---|")
    for recording, width, both_ways in HELD_OUT:
        recorded = recording.read(bench.recordings, 0, MIDDLE_BOX, width)
        ours = mean(bench.readings(corridor(width, recorded.flow, both_ways), 0, MIDDLE_BOX, width))
        print(f"| {width:.0f} m, {'two' if both_ways else 'one'} way | {recorded.flow:.2f} "
              + "".join(f"| {each.density:.2f} /m², {each.speed:.2f} m/s " for each in (recorded, ours)) + "|")


def speed_error(recorded: list[Reading], simulated: list[Reading]) -> str:
    """Against the line through the recordings, at each simulated density."""
    densities, speeds = np.array(sorted((each.density, each.speed) for each in recorded)).T
    errors = np.array([(each.speed, np.interp(each.density, densities, speeds)) for each in simulated])
    apart = np.abs(errors[:, 0] - errors[:, 1])
    return f"{apart.mean():.2f} m/s, {np.mean(apart / errors[:, 1]):.1%}"


def draw(file: Path, panels: list[tuple[str, str, str, list[tuple[float, float]], list[tuple[float, float]]]]) -> None:
    figure = Figure(figsize=(13, 4), layout="constrained")
    for axes, (title, x_label, y_label, recorded, simulated) in zip(figure.subplots(1, len(panels)), panels):
        axes.scatter(*zip(*simulated), s=22, color="#d9590b", alpha=0.6, linewidths=0, label="Footfall, each seed")
        axes.scatter(*zip(*recorded), s=60, marker="D", facecolors="none", edgecolors="#22262c", label="recorded")
        axes.set(title=title, xlabel=x_label, ylabel=y_label)
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        axes.grid(alpha=0.25)
        axes.legend(loc="upper left" if title.startswith("Flow") else "lower left")
    figure.savefig(file, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, help="the folder of recorded trajectories")
    parser.add_argument("--server", type=Path, default=Path("build/release/bin/footfall-server"))
    parser.add_argument("--plot", type=Path, default=Path("docs/images/validation.png"))
    parser.add_argument("--seeds", type=int, default=5)
    arguments = parser.parse_args()
    bench = Bench(arguments.server, arguments.recordings, arguments.seeds)

    openings = list(zip(OPENINGS, compare_openings(bench)))
    queues = [pair for opening, pair in openings if opening.has_queue]
    one_way = ([each.read(bench.recordings, 0, QUEUE_BOX, 1.8) for each in ONE_WAY] + [real for real, _ in queues],
               [run for flow in (1.2, 1.8, 2.45, 2.85) for run in bench.readings(corridor(1.8, flow, False), 0,
                                                                                 QUEUE_BOX, 1.8)]
               + [run for _, runs in queues for run in runs])
    two_way = ([each.read(bench.recordings, 0, MIDDLE_BOX, 3.6) for each in TWO_WAY],
               [run for flow in (2.35, 3.2, 3.9, 4.6, 5.2, 6) for run in bench.readings(corridor(3.6, flow, True), 0,
                                                                                        MIDDLE_BOX, 3.6)])
    print(f"Mean error of speed, one way: {speed_error(*one_way)}; two way: {speed_error(*two_way)}")
    compare_held_out(bench)

    panels = [("Flow through an opening", "width / m", "people / s",
               [(opening.width, real.flow) for opening, (real, _) in openings],
               [(opening.width, run.flow) for opening, (_, runs) in openings for run in runs])]
    for title, (recorded, simulated) in (("One way, 1.8 m", one_way), ("Two way, 3.6 m", two_way)):
        panels.append((title, "people / m²", "speed in m/s", [(each.density, each.speed) for each in recorded],
                       [(each.density, each.speed) for each in simulated]))
    draw(arguments.plot, panels)


if __name__ == "__main__":
    main()
