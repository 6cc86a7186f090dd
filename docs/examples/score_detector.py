#!/usr/bin/python3
"""Runs OpenCV's people detector over one camera of a capture, and scores it against the truth."""
import argparse
import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import cv2  # type: ignore[import]

LEAST_OVERLAP = 0.5
# The detector's window is 128 pixels tall, and holds a person of about 100.
PERSON_IN_WINDOW = 100 / 128


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: float
    height: float

    def overlap(self, other: "Box") -> float:
        """Intersection over union."""
        across = min(self.left + self.width, other.left + other.width) - max(self.left, other.left)
        down = min(self.top + self.height, other.top + other.height) - max(self.top, other.top)
        shared = max(across, 0) * max(down, 0)
        return shared / (self.width * self.height + other.width * other.height - shared)

    def with_usual_width(self) -> "Box":
        """The detector knows one shape of box, whatever the stride, so all are compared in that shape."""
        width = 0.41 * self.height
        return Box(self.left + (self.width - width) / 2, self.top, width, self.height)


@dataclass(frozen=True)
class Person:
    box: Box
    visibility: float


def read_truth(camera: Path) -> dict[int, list[Person]]:
    people = defaultdict(list)
    with open(camera / "gt/gt.txt", newline="") as rows:
        for frame, _, left, top, width, height, _, _, visibility in csv.reader(rows):
            box = Box(float(left) - 1, float(top) - 1, float(width), float(height))  # MOT counts pixels from 1.
            people[int(frame)].append(Person(box.with_usual_width(), float(visibility)))
    return people


def detect(image: Path) -> list[tuple[float, Box]]:
    """Confidences and boxes, the surest first."""
    detector = cv2.HOGDescriptor()
    detector.setSVMDetector(cv2.HOGDescriptor_getDefaultPeopleDetector())
    windows, confidences = detector.detectMultiScale(cv2.imread(str(image)), winStride=(8, 8), padding=(16, 16))
    found = []
    for (left, top, width, height), confidence in zip(windows, confidences):
        tall = PERSON_IN_WINDOW * height
        found.append((float(confidence), Box(left, top + (height - tall) / 2, width, tall).with_usual_width()))
    return sorted(found, key=lambda each: -each[0])


def judge(found: list[tuple[float, Box]], wanted: list[Box], ignored: list[Box]) -> list[tuple[float, bool]]:
    """Each detection's confidence, and whether it is right. One that finds an ignored person counts neither way."""
    verdicts, unfound = [], list(wanted)
    for confidence, box in found:
        nearest = max(unfound, key=box.overlap, default=None)
        if nearest and box.overlap(nearest) >= LEAST_OVERLAP:
            unfound.remove(nearest)
            verdicts.append((confidence, True))
        elif all(box.overlap(other) < LEAST_OVERLAP for other in ignored):
            verdicts.append((confidence, False))
    return verdicts


def average_precision(verdicts: list[tuple[float, bool]], people: int) -> float:
    right, total = 0, 0.0
    for rank, (_, is_right) in enumerate(sorted(verdicts, key=lambda each: -each[0]), 1):
        right += is_right
        total += is_right * right / rank
    return total / people


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("camera", type=Path, help="a camera's folder, filmed with --labels mot")
    parser.add_argument("--min-height", type=float, default=100, help="shorter people are ignored; in pixels")
    options = parser.parse_args()
    if not (options.camera / "gt/gt.txt").is_file():
        parser.error(f"{options.camera} has no gt/gt.txt; name a camera's folder, such as out/plaza/cctv")
    truth = read_truth(options.camera)
    found = {int(image.stem): detect(image) for image in sorted(options.camera.glob("img1/[0-9]*.jpg"))}

    print("at least visible  people  found  false  recall  precision  average precision")
    for least_visible in (0.9, 0.5, 0.1):
        verdicts, people = [], 0
        for frame, detections in found.items():
            wanted = [person.box for person in truth[frame]
                      if person.visibility >= least_visible and person.box.height >= options.min_height]
            verdicts += judge(detections, wanted, [person.box for person in truth[frame] if person.box not in wanted])
            people += len(wanted)
        right = sum(is_right for _, is_right in verdicts)
        print(f"{least_visible:16.0%}{people:8}{right:7}{len(verdicts) - right:7}{right / max(people, 1):8.0%}"
              f"{right / max(len(verdicts), 1):11.0%}{average_precision(verdicts, max(people, 1)):19.2f}")


if __name__ == "__main__":
    main()
