"""Any iterable, in chunks that fill the lanes."""

from collections.abc import Callable
from typing import Any

from ._doubts import GIVEN
from ._kinds import items_of
from ._native import Error

_CHUNK = 1024


def answer_all(
    items: Any,
    read: Callable[[Any], Any],
    answer: Callable[[list[Any]], list[Any]],
    ready: type | None = None,
) -> list[Any]:
    """The answers to the items. It stops at the first that is refused, and names it.

    Each item is read before the next is asked for, since a generator may reuse one list. An item
    of the type `ready` needs no reading.
    """
    answers: list[Any] = []
    chunk: list[Any] = []

    def named(error: Exception) -> Exception:
        is_ours = isinstance(error, Error) or type(error) is TypeError
        return type(error)(f"item {len(answers)}: {error}") if is_ours else error

    def flush() -> None:
        try:
            answers.extend(answer(chunk))
        except Error:
            # Only one by one do they show which was refused.
            for operand in chunk:
                try:
                    answers.extend(answer([operand]))
                except Error as error:
                    raise named(error) from None
        chunk.clear()

    outer = GIVEN.set(set())
    try:
        for item in items_of(items, "operands"):
            try:
                chunk.append(item if type(item) is ready else read(item))
            except (Error, TypeError) as error:
                flush()
                raise named(error) from None
            if len(chunk) == _CHUNK:
                flush()
        flush()
    finally:
        GIVEN.reset(outer)
    return answers
