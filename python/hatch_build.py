"""Compiles the shared library and puts it into the wheel."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterable, Mapping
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
        # The library uses nothing of Python's.
        build_data["tag"] = f"py3-none-{platform_tag(platform_tags(), os.environ)}"
        build_data["pure_python"] = False


def platform_tag(accepted: Iterable[str], environment: Mapping[str, str]) -> str:
    """The tag of a library built here, given the tags that this machine accepts, best first."""
    # Only an audit could promise manylinux or musllinux.
    tag = next(tag for tag in accepted if not tag.startswith(("many", "musl")))
    wanted = environment.get("MACOSX_DEPLOYMENT_TARGET")
    if not (wanted and tag.startswith("macosx_")):
        return tag
    cpu = tag.split("_", 3)[3]
    version = tuple(map(int, f"{wanted}.0".split(".")[:2]))
    # Rust builds for nothing older than these. From macOS 11 on, a tag names only a major version.
    major, minor = max(version, (11, 0) if cpu == "arm64" else (10, 12))
    return f"macosx_{major}_{minor if major == 10 else 0}_{cpu}"


def cargo_environment() -> dict[str, str]:
    """On musl Rust links the C library statically by default, and then makes no shared library."""
    environment = dict(os.environ)
    if rustc := shutil.which(environment.get("RUSTC", "rustc")):
        target = environment.get("CARGO_BUILD_TARGET")
        command = [rustc, "--print=cfg", *([f"--target={target}"] if target else [])]
        if b'target_env="musl"' in subprocess.run(command, stdout=subprocess.PIPE).stdout:
            flags = environment.get("RUSTFLAGS", "")
            environment["RUSTFLAGS"] = f"{flags} -Ctarget-feature=-crt-static".strip()
    return environment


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
    build = subprocess.run(command, cwd=root, env=cargo_environment(), stdout=subprocess.PIPE)
    if build.returncode != 0:
        raise SystemExit("cargo could not compile jumbled: its messages are above.")
    for line in build.stdout.splitlines():
        files: list[str] = json.loads(line).get("filenames", []) if line.startswith(b"{") else []
        for file in files:
            if Path(file).name in ("libjumbled.so", "libjumbled.dylib", "jumbled.dll"):
                return file
    raise SystemExit("cargo made no shared library for this platform.")
