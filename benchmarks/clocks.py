"""A command's time on the clock and on the processor, for the other benchmarks."""

import os
import subprocess
import time
from collections.abc import Sequence
from typing import Any


def children_seconds() -> float:
    """The CPU time of this process's children that have ended, and of theirs."""
    times = os.times()
    return times.children_user + times.children_system


def timed(
    command: Sequence[str | os.PathLike[str]], **options: Any
) -> tuple[subprocess.CompletedProcess[Any], float, float]:
    """What `subprocess.run` returns, with its seconds on the clock and its CPU seconds."""
    start, before = time.perf_counter(), children_seconds()
    done = subprocess.run(command, **options)
    return done, time.perf_counter() - start, children_seconds() - before
