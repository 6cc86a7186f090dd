"""One way of measuring for recorded and simulated people alike. All walk along the y axis."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np


@dataclass(frozen=True)
class Track:
    start_s: float
    points: np.ndarray


@dataclass(frozen=True)
class Reading:
    flow: float
    density: float
    speed: float


@dataclass(frozen=True)
class Run:
    tracks: list[Track]
    fps: float

    def passing_times(self, y: float) -> np.ndarray:
        times = []
        for track in self.tracks:
            beyond = track.points[:, 1] > y
            changes = np.flatnonzero(beyond != beyond[0])
            if len(changes):
                times.append(track.start_s + changes[0] / self.fps)
        return np.sort(times)

    def read(self, flow_y: float, box_y: tuple[float, float], width: float) -> Reading:
        """Flow between the 10% and the 90% passing; density and speed in the box for the middle half of them."""
        passing = self.passing_times(flow_y)
        steady = passing[len(passing) // 10:len(passing) * 9 // 10 + 1]
        first_s, last_s = np.quantile(self.passing_times(sum(box_y) / 2), [0.25, 0.75])
        lag = round(self.fps / 2)
        speeds = []
        for track in self.tracks:
            here, later = track.points[:-lag], track.points[lag:]
            time_s = track.start_s + np.arange(len(here)) / self.fps
            counted = (time_s >= first_s) & (time_s < last_s) & (here[:, 1] > box_y[0]) & (here[:, 1] < box_y[1])
            speeds.append(np.hypot(*(later - here)[counted].T) * self.fps / lag)
        samples = np.concatenate(speeds)
        mean_people = len(samples) / self.fps / (last_s - first_s)
        return Reading(flow=(len(steady) - 1) / (steady[-1] - steady[0]),
                       density=mean_people / (width * (box_y[1] - box_y[0])), speed=float(samples.mean()))


def load(file: Path, fps: float, metres_per_unit: float = 1, along_x: bool = False) -> Run:
    """Reads rows of id, frame, x, y, z."""
    rows = np.loadtxt(file, usecols=(0, 1, 3, 2) if along_x else (0, 1, 2, 3))
    rows = rows[np.argsort(rows[:, 0] * 1e6 + rows[:, 1])]
    people = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
    return Run([Track(each[0, 1] / fps, each[:, 2:] * metres_per_unit) for each in people], fps)
