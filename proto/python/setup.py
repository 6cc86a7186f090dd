"""Compiles the project's .proto files into the package."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
SCHEMA = HERE / "footfall/schema.desc"

# A source archive has no .proto files, but carries the result.
if (HERE.parent / "wire.proto").exists() or not SCHEMA.exists():
    if shutil.which("protoc") is None:
        raise SystemExit("footfall: protoc is not on PATH; install protobuf-compiler")
    subprocess.run(["protoc", "--include_imports", f"--descriptor_set_out={SCHEMA}", "proto/wire.proto"],
                   cwd=HERE.parent.parent, check=True)
setup()
