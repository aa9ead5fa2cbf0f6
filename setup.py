"""Builds the Python package with CMake. It needs the solvers' libraries, and no Qt."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    """BARYLAB_BUILD may name a build folder that already has the package."""

    def run(self) -> None:
        folder = Path(os.environ.get("BARYLAB_BUILD", self.build_temp))
        if "BARYLAB_BUILD" not in os.environ:
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DBARYLAB_PYTHON_ONLY=ON",
                            f"-DPython_EXECUTABLE={sys.executable}"], check=True)
            subprocess.run(["cmake", "--build", folder, "-j", str(os.cpu_count())], check=True)
        shutil.copytree(folder / "python" / "barylab", Path(self.build_lib) / "barylab",
                        ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True)


setup(version=re.findall(r"Barylab VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      packages=[], ext_modules=[Extension("barylab._core", [])], cmdclass={"build_ext": CMakeBuild},
      options={"build": {"build_base": "build-wheel"}})
