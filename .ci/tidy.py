#!/usr/bin/python3
"""Runs clang-tidy on the given files of the release build:  .ci/tidy.py shared/core/*.cpp

A file that has passed is remembered by all that could change the verdict, with the checkout's path left out, so the
cache serves every clone. Nearly all of clang-tidy's time goes on library headers, so many files are checked together
in one translation unit. A file that fails in company is judged again alone.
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
CLANG = "clang++-19"
JOBS = 2
LARGEST_BATCH = 60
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
        text = self.file.read_text()
        scope = "".join(re.findall(r"^namespace (\S+) \{", text, re.MULTILINE)[:1])
        names = {kind or other for kind, other in DEFINITION.findall(text)}
        return {name if name == "main" else f"{scope}::{name}" for name in names}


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
    """Clang cannot read GCC's precompiled headers, so it gets common_headers() in their place."""
    return tuple(flag for flag in flags if flag != "-include" and not re.search(r"[-_]pch\b", flag))


@cache
def common_headers() -> Path:
    copy = BUILD / "common_headers.hpp"
    copy.write_bytes((BUILD / "CMakeFiles/product_headers.dir/cmake_pch.hxx").read_bytes())
    return copy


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
    """Puts files together that define no name twice."""
    batches: list[tuple[list[Unit], set[str]]] = []
    for unit in sorted(units, key=lambda each: each.file):
        names = unit.names()
        for batch, taken in batches:
            if len(batch) < LARGEST_BATCH and not names & taken:
                batch.append(unit)
                taken |= names
                break
        else:
            batches.append(([unit], names))
    return [batch for batch, _ in batches]


def joint_flags(batch: list[Unit]) -> list[str]:
    joined = ("\0".join(unit.flags).replace("-isystem\0", "-isystem") for unit in batch)
    return list(dict.fromkeys(flag for flags in joined for flag in flags.split("\0")))


def run_on(batch: list[Unit], tool: list[str], separator: list[str]) -> subprocess.CompletedProcess[str]:
    with tempfile.NamedTemporaryFile("w", prefix="together", suffix=".cpp") as together:
        together.writelines(f'#include "{unit.file}"  // NOLINT(bugprone-suspicious-include)\n' for unit in batch)
        together.flush()
        command = [*tool, together.name if len(batch) > 1 else str(batch[0].file), *separator, *joint_flags(batch),
                   "-include", str(common_headers())]
        return subprocess.run(command, cwd=BUILD, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def misfits(batch: list[Unit]) -> list[Unit]:
    """Those that do not compile cleanly after the ones before them. That is far quicker to find than a verdict."""
    if len(batch) == 1:
        return []
    compiler = [CLANG, "-fsyntax-only", "-ferror-limit=0", "-Werror", "-Wno-deprecated-declarations"]
    found, current = set(), 0
    for line in run_on(batch, compiler, []).stdout.splitlines():
        if included := re.match(r"In file included from .*/together\w+\.cpp:(\d+)", line):
            current = int(included[1]) - 1
        elif " error: " in line:
            found.add(current)
    return [batch[index] for index in sorted(found)]


def compiling_batches(units: list[Unit], pool: ThreadPoolExecutor) -> list[list[Unit]]:
    batches = []
    while units:
        formed, units = form_batches(units), []
        for batch, left_out in zip(formed, pool.map(misfits, formed)):
            batches.append([unit for unit in batch if unit not in left_out])
            if left_out and left_out[0] == batch[0]:
                # Nothing came before it, so the fault is its own.
                batches.append([left_out.pop(0)])
            units += left_out
    return sorted((batch for batch in batches if batch), key=len, reverse=True)


def passes(batch: list[Unit]) -> bool:
    verdict = run_on(batch, [TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                             r"--header-filter=/(server|viewer|shared|tests)/.*\.[ch]pp$"], ["--"])
    if verdict.returncode != 0 and len(batch) == 1:
        print(verdict.stdout, flush=True)
        return False
    blamed = {in_build(name) for name in re.findall(r"^(\S[^:\n]*):\d+:\d+: error", verdict.stdout, re.MULTILINE)}
    suspects = [unit for unit in batch if blamed.intersection(unit.inputs)]
    if verdict.returncode != 0 and not suspects:
        suspects = batch
    for unit in batch:
        if unit not in suspects:
            unit.receipt().touch()
    own_fault = [passes([unit]) for unit in suspects if unit.file in blamed]
    # For a fault in a header, one file that shows it is enough.
    return all(own_fault + [all(passes([unit]) for unit in suspects if unit.file not in blamed)])


def main() -> int:
    files = {Path(name).resolve() for name in sys.argv[1:]}
    units = read_units({file for file in files if file.suffix == ".cpp"})
    unseen = files - {path for unit in units for path in unit.inputs}
    for file in sorted(unseen):
        print(f"{file}: no compiled file among those given is this one or includes it, so it cannot be checked")

    CACHE.mkdir(parents=True, exist_ok=True)
    common_headers()
    changed = [unit for unit in units if not unit.receipt().exists()]
    with ThreadPoolExecutor(JOBS) as pool:
        batches = compiling_batches(changed, pool)
        print(f"{TIDY}: {len(changed)} of {len(units)} files to check, in {len(batches)} batches", flush=True)
        verdicts = list(pool.map(passes, batches))
    return 0 if all(verdicts) and not unseen else 1


if __name__ == "__main__":
    sys.exit(main())
