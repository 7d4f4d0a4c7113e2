"""Puts the jars and their launchers in the package, so that a wheel needs no Maven."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):
    """Lays out ``src/cloister/java`` as a distribution is laid out."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Takes the jars from the folder ``CLOISTER_LIB``, or else has Maven build them."""
        checkout = Path(self.root).parent
        home = Path(self.root, "src", "cloister", "java")
        if not (checkout / "app" / "pom.xml").is_file():
            if not (home / "lib").is_dir():
                raise SystemExit("cloister: the folder python cannot be built without the rest of the repository")
            return  # A source archive brings its jars.

        lib = Path(os.environ.get("CLOISTER_LIB") or _build_jars(checkout))
        if not (lib / f"cloister-app-{self.metadata.version}.jar").is_file():
            raise SystemExit(f"cloister: {lib} does not hold the jars of version {self.metadata.version}")
        shutil.rmtree(home, ignore_errors=True)
        shutil.copytree(lib, home / "lib", ignore=shutil.ignore_patterns(*_unused_jars(checkout)))
        shutil.copytree(checkout / "app/src/main/scripts", home / "bin")
        shutil.copy(checkout / "LICENSE", home)
        shutil.copy(checkout / "app/src/dist/THIRD-PARTY.txt", home)


def _build_jars(checkout: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "cloister: building from source needs Maven and a JDK 17 or newer, and mvn is not on the PATH. "
            "Install them (conda install -c conda-forge maven openjdk, or apt install maven default-jdk), "
            "or install a wheel, which needs neither."
        )
    built = checkout / "app/target/quick"
    # The script ./cloister shares this folder, and builds it again once its stamp is gone.
    (built / "built").unlink(missing_ok=True)
    shutil.rmtree(built / "lib", ignore_errors=True)
    command = [maven, "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-pl", "app", "-am", "package"]
    if subprocess.run(command, cwd=checkout, stdin=subprocess.DEVNULL, check=False).returncode != 0:
        raise SystemExit("cloister: Maven could not build the jars, for the reason above. It needs a JDK 17 or newer.")
    for jar in built.glob("cloister-app-*.jar"):
        shutil.copy(jar, built / "lib")
    return built / "lib"


def _unused_jars(checkout: Path) -> list[str]:
    """Patterns for the jars that the distribution leaves out."""
    assembly = ElementTree.parse(checkout / "app/src/dist/assembly.xml")
    return [f"{each.text.split(':')[1]}-*.jar" for each in assembly.iterfind(".//{*}dependencySet//{*}exclude")]
