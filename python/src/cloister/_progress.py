"""Waits for Java's work in a way that Ctrl-C can break, and shows how far it is."""

import html
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Listener = Callable[[str, float], object]
Progress = bool | Listener | None

_SPELL_MILLISECONDS = 100  # Ctrl-C is noticed between spells, and the bar is redrawn
_BAR_COLUMNS = 79


def wait_for(task: Any, progress: Progress = False) -> Any:
    """Runs a task and gives its result. Any exception on the way stops the task first."""
    with _listener(progress) as listener:
        try:
            task.start()
            told = None
            while not task.endsWithin(_SPELL_MILLISECONDS):
                if (now := (str(task.stage()), float(task.fraction()))) != told:
                    listener(*now)
                    told = now
        except BaseException:
            task.cancel()
            # A second Ctrl-C breaks this wait too, and leaves the task to end by itself.
            while not task.endsWithin(_SPELL_MILLISECONDS):
                pass
            raise
        result = task.result()
        if callable(progress):
            progress("done", 1.0)
        return result


@contextmanager
def _listener(progress: Progress) -> Iterator[Listener]:
    if callable(progress):
        yield progress
    elif progress is not False and _is_in_notebook():
        yield from _notebook_bar()
    elif progress:
        yield from _text_bar()
    else:
        yield lambda stage, fraction: None


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _notebook_bar() -> Iterator[Listener]:
    """Plain HTML, which needs no widgets. It appears only once there has been something to wait for."""
    from IPython.display import DisplayHandle

    handle = DisplayHandle()
    is_shown = False

    def show(stage: str, fraction: float) -> None:
        nonlocal is_shown
        bar = f'<progress value="{fraction:.3f}"></progress> {fraction:.0%} {html.escape(stage)}'
        (handle.update if is_shown else handle.display)({"text/html": bar, "text/plain": stage}, raw=True)
        is_shown = True

    try:
        yield show
    finally:
        if is_shown:
            handle.update({"text/html": "", "text/plain": ""}, raw=True)


def _text_bar() -> Iterator[Listener]:
    def draw(line: str) -> None:
        print(f"\r{line:{_BAR_COLUMNS}.{_BAR_COLUMNS}}\r", end="", file=sys.stderr, flush=True)

    try:
        yield lambda stage, fraction: draw(f"{fraction:4.0%} [{'=' * round(25 * fraction):25}] {stage}")
    finally:
        draw("")
