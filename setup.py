"""Builds libtatefglm with CMake and puts it in the wheel."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Tuple

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

ROOT = Path(__file__).resolve().parent
SONAME = "libtatefglm.so.0"


class WithLibrary(Distribution):
    def has_ext_modules(self) -> bool:
        return True


def build_library(folder: str) -> None:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    # The FLINT of this Python, as SageMath's is, comes before the system's.
    prefixes = [os.environ.get("CMAKE_PREFIX_PATH"), sys.prefix, sys.base_prefix]
    environment = {**os.environ, "CMAKE_PREFIX_PATH": os.pathsep.join(filter(None, prefixes))}
    try:
        subprocess.run(["cmake", "-S", str(ROOT), "-B", folder, "-DTATEBENCH_LIBRARY_ONLY=ON"],
                       env=environment, check=True)
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs], check=True)
    except (OSError, subprocess.CalledProcessError) as cause:
        raise SystemExit(f"cannot build libtatefglm: {cause}\n"
                         "It needs CMake, a C compiler, FLINT and libunistring.\n"
                         "On Debian: apt-get install cmake make gcc libflint-dev libunistring-dev\n"
                         "With conda's SageMath: conda install -c conda-forge cmake libunistring")


class BuildLibrary(build_ext):
    def run(self) -> None:
        package = Path(self.build_lib, "tatefglm")
        package.mkdir(parents=True, exist_ok=True)
        # In a new folder, since CMake would remember the FLINT of another Python.
        with tempfile.TemporaryDirectory() as folder:
            build_library(folder)
            shutil.copy(Path(folder, SONAME), package)


class AnyPythonWheel(bdist_wheel):
    """ctypes ties the wheel to a platform, but to no version of Python."""

    def get_tag(self) -> Tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


version = re.findall(r"project\(tatebench VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
setup(version=version, distclass=WithLibrary, options={"build": {"build_base": "build/wheel"}},
      cmdclass={"build_ext": BuildLibrary, "bdist_wheel": AnyPythonWheel})
