"""Compiles the shared library and puts it into the wheel."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags


class LibraryHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # `make wheel` hands over its library, which a second build would replace with one that has
        # no soname.
        library = Path(os.environ.get("JUMBLED_BUILT_LIBRARY") or compile_library(self.root))
        if version == "editable":
            beside_source = Path(self.root, "python", "jumbled", library.name)
            beside_source.unlink(missing_ok=True)  # A running process may have it mapped.
            shutil.copy(library, beside_source)
        else:
            build_data["force_include"][str(library)] = f"jumbled/{library.name}"
        # The library uses nothing of Python's. Only an audit could promise manylinux or musllinux.
        platform = next(tag for tag in platform_tags() if not tag.startswith(("many", "musl")))
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False


def compile_library(root: str) -> str:
    """Runs cargo, and returns the path of the library wherever cargo's settings have put it."""
    name = os.environ.get("CARGO", "cargo")
    cargo = shutil.which(name)
    if cargo is None:
        raise SystemExit(
            f"jumbled is compiled from Rust, and `{name}` was not found. Install Rust "
            "(https://rustup.rs) and put cargo on PATH, or install jumbled from a wheel."
        )
    command = [cargo, "rustc", "--locked", "--release", "--lib", "--crate-type=cdylib"]
    command.append("--message-format=json-render-diagnostics")
    build = subprocess.run(command, cwd=root, stdout=subprocess.PIPE)
    if build.returncode != 0:
        raise SystemExit("cargo could not compile jumbled: its messages are above.")
    for line in build.stdout.splitlines():
        files: list[str] = json.loads(line).get("filenames", []) if line.startswith(b"{") else []
        for file in files:
            if Path(file).name in ("libjumbled.so", "libjumbled.dylib"):
                return file
    raise SystemExit("cargo made no libjumbled.so or libjumbled.dylib for this platform.")
