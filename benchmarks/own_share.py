"""The share of a whole `boltdeck run` in which the solver is not at work, for speed.py.

Run as a script, this is that command, with CPU time noted at each start and stop of the solver.
"""

import json
import os
import subprocess
import sys
import tempfile
import time

from clocks import children_seconds, timed

COMPILING = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}


def measure(test, runs=5):
    """The result, the command's seconds, and its CPU seconds before, in and after the solver.

    What boltdeck does beside the solver delays nothing on two cores, and is `beside`. A first run
    is not timed: it compiles the modules and templates. Of the other `runs`, that of the median
    share is returned.
    """
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, __file__, "run", test, "-o", folder, "--json"]
        subprocess.run(command, capture_output=True, check=True, env=COMPILING)
        found = [_timed(command) for _ in range(runs)]
    return sorted(found, key=lambda run: run[0]["solver_s"] / run[1])[runs // 2]


def _timed(command):
    done, seconds, total = timed(command, capture_output=True, check=True, text=True)
    cpu = json.loads(done.stderr.splitlines()[-1])
    return json.loads(done.stdout), seconds, cpu | {"after": total - sum(cpu.values())}


def _command():
    from boltdeck.cli import main
    from boltdeck.runners import calculix

    cpu = {"before": 0.0, "solver": 0.0, "beside": 0.0}
    calculix.run_job = _noted(calculix.run_job, cpu)
    try:
        main()
    finally:
        print(json.dumps(cpu), file=sys.stderr)


def _noted(run_job, cpu):
    def run(*arguments, **named):
        own, children = time.process_time(), children_seconds()
        cpu["before"] = cpu["before"] or own + children
        ending = run_job(*arguments, **named)
        cpu["beside"] += time.process_time() - own
        cpu["solver"] += children_seconds() - children
        return ending

    return run


if __name__ == "__main__":
    _command()
