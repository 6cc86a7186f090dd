"""deploy/slurm/gather.py, on folders that hold only what it reads."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

GATHER = Path(__file__).resolve().parents[2] / "deploy/slurm/gather.py"


class Gather(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.out = Path(folder.name)

    def film(self, *seeds: int) -> None:
        for seed in seeds:
            camera = self.out / f"seed-{seed}" / "café"
            camera.mkdir(parents=True)
            (camera / "coco.json").write_text(json.dumps({
                "categories": [{"id": 1}], "images": [{"id": n, "file_name": f"img1/{n:06}.jpg"} for n in (1, 2)],
                "annotations": [{"id": 1, "image_id": 2, "track_id": seed}]}))
            (camera.parent / "manifest.json").write_text(json.dumps({
                "complete": True, "frames": 2, "fps": 1, "labels": ["coco", "yolo"], "drawn": {"a": seed},
                "cameras": [{"name": "café", "width": 32, "height": 16}]}))

    def gather(self, *flags: str) -> int:
        return subprocess.run([sys.executable, GATHER, self.out, *flags], capture_output=True, check=False).returncode

    def read(self, name: str) -> Any:
        return json.loads((self.out / name).read_bytes())

    def seeds(self, split: str) -> list[int]:
        return [sequence["seed"] for sequence in self.read("index.json")[split]]

    def test_a_seed_keeps_its_side_when_more_are_filmed(self) -> None:
        self.film(*range(1, 7))
        self.assertEqual(self.gather(), 0)
        self.assertEqual((self.seeds("train"), self.seeds("val")), ([1, 2, 3, 4, 6], [5]))
        self.film(*range(7, 12))
        self.gather()
        self.assertEqual(self.seeds("val"), [5, 10])

    def test_two_seeds_make_two_sets(self) -> None:
        self.film(1, 2)
        self.gather()
        self.assertEqual((self.seeds("train"), self.seeds("val")), ([1], [2]))

    def test_merged_annotations_stay_with_their_images(self) -> None:
        self.film(1, 2, 5)
        self.gather()
        coco = self.read("coco_train.json")
        files = {image["id"]: image["file_name"] for image in coco["images"]}
        self.assertEqual(len(files), 4)
        self.assertEqual([(each["id"], each["track_id"], files[each["image_id"]]) for each in coco["annotations"]],
                         [(1, 1, "seed-1/café/img1/000002.jpg"), (2, 2, "seed-2/café/img1/000002.jpg")])
        self.assertEqual((self.out / "val.txt").read_text(encoding="utf-8").split(),
                         ["./seed-5/café/yolo/images/000001.jpg", "./seed-5/café/yolo/images/000002.jpg"])

    def test_unfinished_and_absent_seeds_are_reported(self) -> None:
        self.assertEqual(self.gather(), 2)
        self.film(1, 2, 3)
        (self.out / "seed-2/manifest.json").unlink()
        self.assertEqual(self.gather("--seeds", "1-4"), 1)
        self.assertEqual((self.read("index.json")["complete"], self.read("index.json")["missing"]), (False, [2, 4]))
        self.assertEqual(self.seeds("train") + self.seeds("val"), [1, 3])


if __name__ == "__main__":
    unittest.main()
