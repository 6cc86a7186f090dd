#!/usr/bin/python3
"""Runs clang-tidy on the given files of the release build:  .ci/tidy.py shared/core/*.cpp

A file that has passed is remembered by all that could change the verdict, with the checkout's path left out, so the
cache serves every clone. Nearly all of clang-tidy's time goes on library headers, so the files of one target are
checked together in one translation unit. A file that fails in company is judged again alone.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-19"
JOBS = 2
LARGEST_BATCH = 24
ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build" / "release"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "footfall" / "tidy"

# What a line that starts in the first column defines. A miss only costs time, when the batch fails to compile.
DEFINITION = re.compile(r"^(?:(?:struct|class|enum class|enum) (\w+)|(?!using|namespace)\w[^=({\n]*[ &*](\w+) ?[=({])",
                        re.MULTILINE)


@dataclass(frozen=True)
class Unit:
    file: Path
    flags: tuple[str, ...]
    inputs: tuple[Path, ...]

    def receipt(self) -> Path:
        parts = [tool_version(), digest(ROOT / ".clang-tidy"), *self.flags]
        parts += [f"{path} {digest(path)}" for path in self.inputs]
        return CACHE / hashlib.sha256("\n".join(parts).replace(str(ROOT), "").encode()).hexdigest()

    def names(self) -> set[str]:
        return {kind or other for kind, other in DEFINITION.findall(self.file.read_text())}


@cache
def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@cache
def tool_version() -> str:
    answer = subprocess.check_output([TIDY, "--version"], text=True)
    return " ".join(line for line in answer.splitlines() if "version" in line)


@cache
def in_build(name: str) -> Path:
    return (BUILD / name).resolve()


def inputs_by_object() -> dict[str, tuple[Path, ...]]:
    """Every file that the compiler read for each object, as Ninja noted it."""
    inputs = {}
    for record in subprocess.check_output(["ninja", "-t", "deps"], cwd=BUILD, text=True).strip().split("\n\n"):
        head, *names = record.splitlines()
        paths = {in_build(name.strip()) for name in names if "cmake_pch" not in name}
        inputs[head.split(": #deps")[0]] = tuple(sorted(paths, key=lambda path: str(path).replace(str(ROOT), "")))
    return inputs


def without_precompiled(flags: list[str]) -> tuple[str, ...]:
    """Clang cannot read GCC's precompiled headers."""
    return tuple(flag for flag in flags if flag != "-include" and not re.search(r"[-_]pch\b", flag))


def read_units(files: set[Path]) -> list[Unit]:
    entries = [entry for entry in json.loads((BUILD / "compile_commands.json").read_text())
               if in_build(entry["file"]) in files]
    commands = [shlex.split(entry["command"]) for entry in entries]
    objects = [command[command.index("-o") + 1] for command in commands]
    if not objects:
        return []
    # Ninja's notes are right only for objects that are up to date.
    subprocess.run(["ninja", "--quiet", f"-j{JOBS}", *objects], cwd=BUILD, check=True)
    inputs = inputs_by_object()
    return [Unit(in_build(entry["file"]), without_precompiled(command[1:command.index("-o")]), inputs[name])
            for entry, command, name in zip(entries, commands, objects)]


def form_batches(units: list[Unit]) -> list[list[Unit]]:
    """Puts files together that have the same flags and define no name twice."""
    batches: list[tuple[list[Unit], set[str]]] = []
    for unit in sorted(units, key=lambda each: each.file):
        names = unit.names()
        for batch, taken in batches:
            alike = batch[0].flags == unit.flags and batch[0].file.parent == unit.file.parent
            if alike and len(batch) < LARGEST_BATCH and not names & taken:
                batch.append(unit)
                taken |= names
                break
        else:
            batches.append(([unit], names))
    return sorted((batch for batch, _ in batches), key=len, reverse=True)


def run_tidy(batch: list[Unit]) -> subprocess.CompletedProcess[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as together:
        together.writelines(f'#include "{unit.file}"  // NOLINT(bugprone-suspicious-include)\n' for unit in batch)
        together.flush()
        command = [TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                   r"--header-filter=/(server|viewer|shared|tests)/.*\.[ch]pp$",
                   together.name if len(batch) > 1 else str(batch[0].file), "--", *batch[0].flags]
        return subprocess.run(command, cwd=BUILD, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def passes(batch: list[Unit]) -> bool:
    if not batch:
        return True
    verdict = run_tidy(batch)
    if verdict.returncode == 0:
        for unit in batch:
            unit.receipt().touch()
        return True
    if len(batch) == 1:
        print(verdict.stdout, flush=True)
        return False
    suspects = [unit for unit in batch if re.search(rf"{re.escape(str(unit.file))}:\d+:\d+: error", verdict.stdout)]
    if not suspects:
        # The fault is in a header, and one file that shows it is enough.
        return all(passes([unit]) for unit in batch)
    return all([passes([unit]) for unit in suspects] + [passes([unit for unit in batch if unit not in suspects])])


def main() -> int:
    files = {Path(name).resolve() for name in sys.argv[1:]}
    units = read_units({file for file in files if file.suffix == ".cpp"})
    unseen = files - {path for unit in units for path in unit.inputs}
    for file in sorted(unseen):
        print(f"{file}: no compiled file among those given is this one or includes it, so it cannot be checked")

    CACHE.mkdir(parents=True, exist_ok=True)
    changed = [unit for unit in units if not unit.receipt().exists()]
    batches = form_batches(changed)
    print(f"{TIDY}: {len(changed)} of {len(units)} files to check, in {len(batches)} batches", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        verdicts = list(pool.map(passes, batches))
    return 0 if all(verdicts) and not unseen else 1


if __name__ == "__main__":
    sys.exit(main())
