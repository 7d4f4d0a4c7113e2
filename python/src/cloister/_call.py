"""Runs one of the commands with Python's values."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from cloister import _data, _jvm, _obsdata, _plugins, _progress, _sky, _values
from cloister._errors import InputError


class Call:
    """A command that is being given its arguments.

    Attributes:
        notes: What the data came with and, once it has run, what the command would have put on standard error.
    """

    def __init__(self, command: str, scratch: str | None = None) -> None:
        """With a scratch folder, an image in memory may stand where a FITS file is wanted."""
        self.java = _jvm.class_named("app.python.Call")(command)
        self.notes: list[str] = []
        self._scratch = scratch
        self._failures: list[BaseException] = []
        for plugin in _plugins.defined():
            self.java.addPlugin(plugin._provider(self._failures))

    def add_inputs(self, inputs: Any) -> None:
        """Adds one source of data, or several."""
        is_one = isinstance(inputs, str | bytes | os.PathLike | Mapping) or not isinstance(inputs, Iterable)
        names = [self._name_of_data(each) for each in ([inputs] if is_one or _obsdata.is_one(inputs) else inputs)]
        if not names:
            raise InputError("give at least one file to read")
        for name in names:
            self._add_positional(name)

    def add_image(self, image: Any) -> None:
        """Adds an image as the one argument that is not a flag."""
        self._add_positional(self._name_of_image("sky", image))

    def add_options(self, options: Mapping[str, Any]) -> None:
        """Adds a flag for each keyword whose value is not None."""
        for keyword, value in options.items():
            flag = self.java.flag(keyword)
            if value is None:
                continue
            if flag.isPath() and (isinstance(value, _data.Data | Mapping) or _obsdata.is_one(value)):
                arguments = [f"{flag.name()}={self._name_of_data(value)}"]
            elif flag.isPath() and flag.label() == "FITS":
                arguments = [f"{flag.name()}={self._name_of_image(keyword, value)}"]
            else:
                arguments = _values.flags(keyword, flag, value)
            for argument in arguments:
                self.java.addArgument(argument)

    def run(self, task: Any, progress: _progress.Progress = False) -> Any:
        """Waits for one of the Java call's tasks."""
        try:
            with self.raising():
                return _progress.wait_for(task, progress)
        finally:
            for line in self.java.notes():
                self.notes.append(re.sub(r"^(note|warning): ", "", str(line)))
                _jvm.log.warning("%s", self.notes[-1])

    def raising(self) -> AbstractContextManager[None]:
        """Within this, what a plugin's function raises comes out as it was raised."""
        return _plugins.raising(self._failures)

    def _add_positional(self, name: str) -> None:
        self.java.addArgument(f"./{name}" if name.startswith("-") else name)

    def _name_of_data(self, source: Any) -> str:
        if isinstance(source, _data.Simulation) and source._has_its_file():
            return _values.file(source.file)  # The readers' options act only on a file.
        if isinstance(source, Mapping):
            source = _data.Data(**source)
        elif _obsdata.is_one(source):
            source = _data.Data.from_obsdata(source)
        if isinstance(source, _data.Data):
            self.notes += source.notes
            return str(self.java.addData(source._observation))
        if not isinstance(source, str | os.PathLike):
            raise InputError(f"data are a path, a cloister.Data or an Obsdata, and not a {type(source).__name__}")
        return _values.file(source)

    def _name_of_image(self, keyword: str, image: Any) -> str:
        if isinstance(image, str | os.PathLike):
            return _values.file(image)
        if self._scratch is None:
            raise InputError(f"{keyword} takes the path of a FITS file, which the saved recipe can name")
        if isinstance(image, _sky.Sky):
            content = image._fits()
        elif hasattr(image, "writeto"):
            image.writeto(stream := io.BytesIO())
            content = stream.getvalue()
        else:
            raise InputError(f"{keyword} takes a path, a result, an astropy HDU or cloister.Sky(array, pixel_size)")
        file = Path(self._scratch, f"{keyword}.fits")
        file.write_bytes(content)
        return str(file)
