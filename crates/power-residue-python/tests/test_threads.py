"""Long calls let other threads and signals through, and threads survive an exit or a fork."""

import functools
import itertools
import operator
import os
import random
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import pytest

import power_residue as pr


@pytest.mark.parametrize(
    "call, operand",
    [
        (functools.partial(pr.symbol, 7, "(3 + z)^9000"), "(3 - 2z^2)^9000"),
        (pr.Character(2, 2**2**15 + 1), Fraction(1, 3**20_000)),
    ],
)
def test_a_long_call_releases_the_lock(call, operand):
    # With so long an interval, the other thread runs only if the lock is given up.
    interval, seen, go = sys.getswitchinterval(), [], threading.Event()
    other = threading.Thread(target=lambda: seen.append(go.wait()))
    other.start()
    sys.setswitchinterval(1000)
    try:
        go.set()
        for _ in range(100):
            if not seen:
                call(operand)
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


def large(degree, bits, seed):
    rng = random.Random(seed)
    return [2 * rng.getrandbits(bits) + (k == 0) for k in range(degree)]


# Each takes seconds at the least, also in a release build.
LONG_CALLS = {
    "descent": lambda: pr.symbol(16, large(8, 400_000, 1), large(8, 400_000, 2)),
    "multipliers": lambda: pr.symbol(49, large(42, 30_000, 1), large(42, 30_000, 2)),
    "roots": lambda: sum(pr.each_root(2**100, 1, 2**200)),
    "list of roots": lambda: pr.roots(2**20, 1, 2**31 - 1, field="x^2 + 1"),
    "long entries": lambda: pr.Element(3, [2**4_000_000] * 1000),
    "batch in a field": lambda: pr.symbols(
        3, [(large(6, 20_000, 1), 5**9000)] * 999, field="x^6 + 108"
    ),
    "finite field": lambda: pr.root(3, "x", 2**61 - 1, field="x^1000 + x + 3"),
}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
@pytest.mark.parametrize("kind", LONG_CALLS)
def test_ctrl_c_stops_one_long_call(kind):
    # Signals that are not looked for merge, so a handler that only ran at the end would run once.
    seen = []

    def handle(*_):
        seen.append(None)
        if len(seen) == 3:
            assert pr.is_power(3, 2, 31)
            raise KeyboardInterrupt

    handler = signal.signal(signal.SIGALRM, handle)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
            LONG_CALLS[kind]()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
    assert pr.symbol(49, "z + 2", 3).order == 49


BUSY_THREADS = """
import itertools, os, signal, sys, threading, time
from fractions import Fraction
import power_residue as pr

class Slow:
    def __index__(self):
        time.sleep(0.001)
        return 2

def repeat(call):
    for k in itertools.count(2):
        call(k)

chi = pr.Character(3, 31)
sys.setswitchinterval(1e-4)
for call in [
    lambda k: chi.exponents(x for x in itertools.count()),
    lambda k: pr.symbols(3, ((Slow(), 5) for _ in itertools.count())),
    lambda k: chi(Fraction(k, 2)) == Fraction(1, k),
    lambda k: pr.symbol(2, Fraction(1, 2), 7, field=[k, 0, 1]),
    lambda k: pr.root(3, [k, 1], 11, field="x^2 + 1"),
    lambda k: pr.symbol(7, "(3 + z)^90000", "(3 - 2z^2)^90000"),
]:
    threading.Thread(target=repeat, args=[call], daemon=True).start()
"""


def run(script):
    done = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", script], capture_output=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_daemon_threads_do_not_crash_the_exit():
    # The finalizer lets the threads run into the end of the interpreter.
    linger = "class Linger:\n  def __del__(self, sleep=time.sleep): sleep(0.1)\n"
    run(BUSY_THREADS + linger + "sys.modules['linger'] = Linger()\ntime.sleep(0.1)")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_child_can_call_what_other_threads_were_in():
    forks = """
for _ in range(20):
    if not os.fork():
        signal.alarm(30)
        is_right = pr.symbol(2, Fraction(1, 3), "(7, 3 + x)", field="x^2 + 5") == -1
        os._exit(not (is_right and pr.is_power(2, 6, 11, field="x^2 + 1") and chi(2**70) != 0))
    assert os.wait()[1] == 0
"""
    run(BUSY_THREADS + forks)
