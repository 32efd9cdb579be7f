"""Puts the shared library inside the package: the file that CYLINDRA_LIBRARY names, or else one that cargo builds."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
#: A source package has the crate in a folder of its own; in a checkout, the crate is around this folder.
CRATE = HERE / "crate" if (HERE / "crate").is_dir() else HERE.parent.parent
#: What cargo reads to build the library. It looks for the benchmarks because the manifest names them.
CRATE_FILES = ["Cargo.toml", "Cargo.lock", "build.rs", "README.md", "LICENSE-*", "src/**/*.*", "benches/**/*.rs"]


def built_library() -> Path:
    if not shutil.which("cargo"):
        raise SystemExit("Building Cylindra needs Rust's cargo, or a built library's path in CYLINDRA_LIBRARY.")
    command = ["cargo", "rustc", "--release", "--lib", "--crate-type", "cdylib", "--no-default-features"]
    command += ["--manifest-path", str(CRATE / "Cargo.toml"), "--message-format=json-render-diagnostics"]
    output = subprocess.check_output(command, encoding="utf-8")
    files = [Path(name) for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
    return next(file for file in reversed(files) if file.suffix in (".so", ".dylib", ".dll"))


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        library = Path(os.environ.get("CYLINDRA_LIBRARY") or built_library())
        package = (HERE if self.editable_mode else Path(self.build_lib)) / "cylindra"
        shutil.copy(library, package / f"libcylindra{library.suffix}")
        for licence in [] if self.editable_mode else CRATE.glob("LICENSE-*"):
            shutil.copy(licence, package)


class SourcesWithCrate(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for file in (file for pattern in CRATE_FILES for file in CRATE.glob(pattern)):
            copy = Path(base_dir, "crate", file.relative_to(CRATE))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(file, copy)


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithLibrary, "sdist": SourcesWithCrate, "bdist_wheel": WheelForAnyPython},
)
