"""The ``cloister`` command: finds Java, and hands over to the distribution's own launcher."""

import os
import subprocess
import sys
from pathlib import Path

from cloister import _runtime
from cloister._errors import JavaError


def main() -> None:
    """Runs the command line with this process's arguments."""
    try:
        java_home = _runtime.find()
    except JavaError as error:
        sys.exit(f"cloister: {error}")
    # pip would leave a cache behind in the package's own folder.
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "cloister")
    environment = {
        "CLOISTER_CACHE": str(cache),
        **os.environ,
        "JAVA_HOME": str(java_home),
        "CLOISTER_HOME": str(_runtime.HOME),
    }
    if os.name == "nt":
        sys.exit(subprocess.call([str(_runtime.HOME / "bin/cloister.cmd"), *sys.argv[1:]], env=environment))
    os.execve("/bin/sh", ["sh", str(_runtime.HOME / "bin/cloister"), *sys.argv[1:]], environment)
