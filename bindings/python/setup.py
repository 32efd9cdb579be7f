"""Puts the shared library inside the package: the file that CYLINDRA_LIBRARY names, or else one that cargo builds."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py


def built_library() -> Path:
    manifest = Path(__file__).resolve().parents[2] / "Cargo.toml"
    command = ["cargo", "build", "--release", "--lib", "--no-default-features", "--manifest-path", str(manifest)]
    output = subprocess.check_output([*command, "--message-format=json-render-diagnostics"], text=True)
    files = [Path(name) for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
    return next(file for file in reversed(files) if file.suffix in (".so", ".dylib", ".dll"))


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        library = Path(os.environ.get("CYLINDRA_LIBRARY") or built_library())
        package = Path(__file__).parent if self.editable_mode else Path(self.build_lib)
        shutil.copy(library, package / "cylindra" / f"libcylindra{library.suffix}")


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(distclass=NativeDistribution, cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython})
