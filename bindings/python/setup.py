"""Builds the extension module: the C files under native/, linked with the static library that Cargo makes."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist
from setuptools.errors import ExecError

HERE = Path(__file__).resolve().parent
# A source distribution carries the crate inside. In a checkout, this folder is inside the crate.
CRATE = HERE / "crate" if (HERE / "crate").is_dir() else HERE.parents[1]
CRATE_FILES = ["build.rs", "Cargo.toml", "Cargo.lock", "README.md", "LICENSE-*", "docs/python.md"]
CRATE_FILES += ["include/*.h", "benches/*.rs", "src/**/*.*"]
ARCHIVES = ("libsparsefactor.a", "sparsefactor.lib")

if sys.platform == "win32":
    COMPILE, LINK = ["/std:c11"], ["advapi32.lib", "bcrypt.lib", "ntdll.lib", "userenv.lib", "ws2_32.lib"]
elif sys.platform == "darwin":
    COMPILE, LINK = ["-std=c11", "-fvisibility=hidden"], ["-Wl,-dead_strip,-exported_symbol,_PyInit__native"]
else:
    # The library's symbols stay hidden, so that another copy of it in the process can be of any version.
    COMPILE = ["-std=c11", "-fvisibility=hidden"]
    LINK = ["-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug,-z,noexecstack", "-pthread", "-ldl", "-lm"]


def version() -> str:
    return re.findall(r'^version = "(.+)"', (CRATE / "Cargo.toml").read_text(encoding="utf-8"), re.MULTILINE)[0]


def prebuilt_archive() -> Path | None:
    """The static library in the folder that SPARSEFACTOR_LIB names, or beside the file that it names."""
    if not os.environ.get("SPARSEFACTOR_LIB"):
        return None
    path = Path(os.environ["SPARSEFACTOR_LIB"])
    folder = path if path.is_dir() else path.parent
    return next((folder / name for name in ARCHIVES if (folder / name).is_file()), None)


def built_archive() -> Path:
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    cargo = shutil.which("cargo") or shutil.which("cargo", path=home / "bin")
    if cargo is None:
        raise ExecError("building sparsefactor needs cargo: install Rust 1.89 or later")
    # With these arguments, a checkout in which `cargo build --release` has run is not compiled again.
    command = [cargo, "build", "--locked", "--release", "--lib", "--message-format=json-render-diagnostics"]
    messages = subprocess.run(command, cwd=CRATE, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    files = [Path(name) for line in messages for name in json.loads(line).get("filenames", [])]
    return next(file for file in files if file.name in ARCHIVES)


class BuildExtension(build_ext):
    def build_extension(self, extension: Extension) -> None:
        extension.extra_objects = [str(prebuilt_archive() or built_archive())]
        self.force = self.compiler.force = True
        super().build_extension(extension)


class SourceDistribution(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for pattern in CRATE_FILES:
            for file in CRATE.glob(pattern):
                copy = Path(base_dir, "crate", file.relative_to(CRATE))
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)


setup(
    version=version(),
    long_description=(CRATE / "docs/python.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    ext_modules=[
        Extension(
            "sparsefactor._native",
            sorted(f"native/{file.name}" for file in HERE.glob("native/*.c")),
            include_dirs=[str(CRATE / "include")],
            define_macros=[("Py_LIMITED_API", "0x030A0000")],
            py_limited_api=True,
            extra_compile_args=COMPILE,
            extra_link_args=LINK,
        )
    ],
    cmdclass={"build_ext": BuildExtension, "sdist": SourceDistribution},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
