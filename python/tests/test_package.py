"""The installed wheel, and the other ways to install."""

import ast
import ctypes
import os
import re
import runpy
import shutil
import subprocess
import sysconfig
from graphlib import TopologicalSorter
from importlib import metadata
from pathlib import Path

import pytest

import jumbled
from jumbled import _build, _library
from support import ROOT, TARGET, python

HEADER = (ROOT / "include/jumbled.h").read_text()
PIP_INSTALL = ("-m", "pip", "install", "--no-deps", "--no-cache-dir", "--target")


def test_the_wheel_is_typed_tagged_and_versioned():
    package = Path(jumbled.__file__).parent
    assert package.parent.samefile(sysconfig.get_path("platlib"))
    assert (package / "py.typed").exists()
    wheel = metadata.distribution("jumbled")
    assert re.search(
        r"^Tag: py3-none-(linux|manylinux|macosx)_\w+$", wheel.read_text("WHEEL"), re.M
    )
    assert wheel.version == jumbled.__version__
    assert f'\nversion = "{wheel.version}"\n' in (ROOT / "Cargo.toml").read_text()


def test_the_wheel_has_a_notice_for_each_crate_inside_it():
    notices = metadata.distribution("jumbled").read_text("licenses/python/NOTICES.md")
    tree = [os.environ.get("CARGO", "cargo"), "tree", "--locked", "--package=jumbled"]
    tree += ["--edges=normal,no-proc-macro", "--prefix=none", "--no-dedupe", "--format={p}|{l}"]
    _, *crates = subprocess.check_output(tree, cwd=ROOT, text=True).splitlines()
    assert crates
    for crate in crates:
        assert f"\n| {crate.split()[0]} | {crate.split('|')[1]} | " in notices


@pytest.mark.parametrize(
    ("library", "flags"), [("gnu", ""), ("musl", " -Ctarget-feature=-crt-static")]
)
def test_a_library_for_musl_links_it_dynamically(library, flags, monkeypatch):
    monkeypatch.setenv("CARGO_BUILD_TARGET", f"x86_64-unknown-linux-{library}")
    monkeypatch.setenv("RUSTFLAGS", "-g")
    environment = runpy.run_path(ROOT / "python/hatch_build.py")["cargo_environment"]()
    assert environment["RUSTFLAGS"] == f"-g{flags}"


@pytest.mark.parametrize(
    ("accepted", "wanted", "tag"),
    [
        (["manylinux_2_36_x86_64", "linux_x86_64"], "11.0", "linux_x86_64"),
        (["macosx_14_0_arm64"], "", "macosx_14_0_arm64"),
        (["macosx_14_0_arm64"], "12", "macosx_12_0_arm64"),
        (["macosx_14_0_arm64"], "13.3.1", "macosx_13_0_arm64"),
        (["macosx_14_0_arm64"], "10.15", "macosx_11_0_arm64"),
        (["macosx_14_0_x86_64"], "10.15", "macosx_10_15_x86_64"),
        (["macosx_14_0_x86_64"], "10.9", "macosx_10_12_x86_64"),
        (["macosx_14_0_x86_64"], "15.0", "macosx_15_0_x86_64"),
    ],
)
def test_the_tag_follows_the_macos_deployment_target(accepted, wanted, tag):
    platform_tag = runpy.run_path(ROOT / "python/hatch_build.py")["platform_tag"]
    assert platform_tag(accepted, {"MACOSX_DEPLOYMENT_TARGET": wanted}) == tag


def test_signatures_match_the_header():
    def ctype(declaration):
        if "*" in declaration or "progress_fn" in declaration:
            return ctypes.c_void_p
        name = declaration.split()[0].replace("jumbled_status", "int32_t")
        return None if name == "void" else getattr(ctypes, "c_" + re.sub(r"(?<=\d)_t", "", name))

    for name, signature in _library.SIGNATURES.items():
        result, arguments = re.search(rf"^(\w.*[ *]){name}\(([^)]*)\);", HEADER, re.M).groups()
        arguments = [] if arguments == "void" else map(ctype, arguments.split(","))
        result = ctypes.c_char_p if "char" in result else ctype(result)
        assert signature == (result, *arguments), name


def test_constants_match_the_header():
    algorithms = re.findall(r"#define JUMBLED_ALGORITHM_(\w+) (\d+)", HEADER)
    in_header = {int(number): name.lower() for name, number in algorithms}
    assert dict(enumerate(_build.ALGORITHMS)) == in_header
    assert f"JUMBLED_MAX_LENGTH (UINT64_C(1) << {jumbled.MAX_LENGTH.bit_length() - 1})" in HEADER
    for name in ("AT_LEAST", "AT_MOST", "LEAST", "GREATEST"):
        assert f"#define JUMBLED_{name} {getattr(_library, name)}\n" in HEADER


def test_imports_run_one_way():
    files = {path.stem: path for path in (ROOT / "python/jumbled").glob("*.py")}

    def imported(node):
        """The package's modules that a statement names, wherever it stands."""
        if isinstance(node, ast.ImportFrom) and node.level:
            names = [node.module] if node.module else [alias.name for alias in node.names]
            return {name if name in files else "__init__" for name in names}
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not re.match(r"(from|import) jumbled", ast.unparse(node))
        return set()

    uses = {
        name: set().union(*map(imported, ast.walk(ast.parse(path.read_text()))))
        for name, path in files.items()
    }
    order = list(TopologicalSorter(uses).static_order())  # A circle raises, and is named.
    assert order[-1] == "__init__"


def test_only_numpy_is_required():
    use = "import jumbled, sys; jumbled.Curve([1, None]).sum_table(); print(*sys.modules)"
    loaded = set(python("-c", use).stdout.split())
    assert loaded & {"numpy", "pandas", "polars", "pyarrow", "matplotlib", "dask"} == {"numpy"}


@pytest.mark.parametrize(
    ("platform", "file"), [("win32", "jumbled.dll"), ("darwin", "libjumbled.dylib")]
)
def test_the_loader_knows_each_systems_library(platform, file, tmp_path):
    package = shutil.copytree(Path(jumbled.__file__).parent, tmp_path / "jumbled")
    use = f"import ctypes, numpy, sys, zoneinfo; sys.platform = {platform!r}; import jumbled\n"
    use += "print(jumbled.Curve(range(9000)).sum_range(2))"
    assert file in python("-c", use, cwd=tmp_path).stderr
    (package / "libjumbled.so").rename(package / file)
    assert python("-c", use, cwd=tmp_path).stdout == "(1, 17997)\n"


@pytest.fixture(scope="module")
def target(tmp_path_factory):
    """A copy of cargo's work: it spares compiling the dependencies, and leaves ours untouched."""
    target = tmp_path_factory.mktemp("target")
    shutil.copytree(TARGET / "release", target / "release", symlinks=True)
    yield target
    shutil.rmtree(target)


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    result = python("-m", "hatchling", "build", "-t", "sdist", "-d", folder, cwd=ROOT)
    assert result.returncode == 0, result.stderr
    return next(folder.iterdir())


def test_pip_compiles_the_library(sdist, target, tmp_path):
    """A clone has all the files of the sdist. packaging/tests/pip.sh installs from one."""
    for library in target.glob("release/libjumbled.*"):
        library.unlink()
    # Optimising the crate would take most of this suite's time, and prove nothing about pip.
    cargo, quick = tmp_path / "cargo", "profile.release.package.jumbled.opt-level=0"
    cargo.write_text(f'#!/bin/sh\nexec {os.environ.get("CARGO", "cargo")} --config {quick} "$@"\n')
    cargo.chmod(0o755)
    site = tmp_path / "site"
    environment = os.environ | {"CARGO": str(cargo), "CARGO_TARGET_DIR": str(target)}
    result = python(*PIP_INSTALL, site, sdist, env=environment)
    assert result.returncode == 0, result.stderr
    (packaged,) = site.glob("jumbled/libjumbled.*")
    assert packaged.read_bytes() == (target / "release" / packaged.name).read_bytes()

    use = "import jumbled; print(jumbled.__path__[0], jumbled.Index('0110').ones_range(2))"
    result = python("-c", use, env=os.environ | {"PYTHONPATH": str(site)})
    assert result.stdout == f"{site / 'jumbled'} (1, 2)\n", result.stderr


def test_a_missing_cargo_is_named(sdist, tmp_path):
    environment = os.environ | {"PATH": str(tmp_path), "CARGO": "cargo"}
    result = python(*PIP_INSTALL, tmp_path, "--no-build-isolation", sdist, env=environment)
    assert result.returncode != 0
    assert "`cargo` was not found. Install Rust" in result.stderr


def test_the_benchmark_runs_and_its_methods_agree(tmp_path):
    rain = tmp_path / "rain.txt"
    rain.write_text("mm\nNA\n" + "".join(f"{step * step % 97 / 8}\n" for step in range(5000)))
    result = python(ROOT / "python/bench/rolling.py", "--rain", rain, "--values", 0)
    assert result.returncode == 0, result.stderr
    assert re.findall(r"^\| (\w+) \d", result.stdout, re.M) == ["jumbled", "pandas", "polars"]
