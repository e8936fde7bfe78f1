"""Warnings about input that has an answer, although its author may have meant another question."""

import sys
import warnings
from contextvars import ContextVar
from typing import Any


class ReadingWarning(UserWarning):
    """An input could mean two things. The message says which was taken."""


# The warnings that the running batch has given, each with the line that it pointed at.
GIVEN: ContextVar[set[Any] | None] = ContextVar("given", default=None)


def warn(doubt: str | None) -> None:
    """Warns at the caller's line, unless there is no doubt. A batch says each thing once."""
    if doubt is None:
        return
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    if (given := GIVEN.get()) is not None:
        # The iterable of a batch may itself call the package, from another line.
        if (key := (doubt, frame.f_code, frame.f_lineno)) in given:
            return
        given.add(key)
    warnings.warn(doubt, ReadingWarning, stacklevel=level)
