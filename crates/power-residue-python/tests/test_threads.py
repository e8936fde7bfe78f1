"""Long calls let other threads and signals through."""

import functools
import itertools
import operator
import signal
import sys
import threading

import pytest

import power_residue as pr


def test_a_long_call_releases_the_lock():
    # With so long an interval, the other thread runs only if the lock is given up.
    interval, seen, go = sys.getswitchinterval(), [], threading.Event()
    other = threading.Thread(target=lambda: seen.append(go.wait()))
    other.start()
    sys.setswitchinterval(1000)
    try:
        go.set()
        for _ in range(100):
            if not seen:
                pr.symbol(7, "(3 + z)^9000", "(3 - 2z^2)^9000")
        assert seen
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
@pytest.mark.parametrize(
    "batch, item",
    [
        (pr.Character(4, 2**255 - 19).exponents, 3),
        (functools.partial(pr.symbols, 7), ([2, 1], [0, -3, -2])),
    ],
)
def test_ctrl_c_stops_a_batch(batch, item):
    # This iterator runs no Python code, so only the batch itself can notice the signal.
    items = itertools.repeat(item, 10**7)
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            batch(items)
        assert operator.length_hint(items) > 0
    finally:
        signal.signal(signal.SIGALRM, handler)
