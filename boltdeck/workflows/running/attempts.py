"""Solving Models with CalculiX in one folder, through ever more robust set-ups if they diverge."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from boltdeck.analysis.capacity import ToCapacity
from boltdeck.analysis.frames import Frames
from boltdeck.analysis.history import History
from boltdeck.analysis.increments import IncrementGatherer
from boltdeck.analysis.response import Response
from boltdeck.analysis.tearing import Tearing
from boltdeck.errors import InputError
from boltdeck.files import write_text
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.calculix.setups import SETUPS, Setup
from boltdeck.generator.calculix.softening import softened
from boltdeck.generator.deck import render_deck
from boltdeck.readers.calculix.dat import DatFollower
from boltdeck.runners.calculix import JOB, Ending, run_job

SOLVER_SUFFIXES = ("inp", "log", "dat", "frd", "sta", "cvg", "12d")
MISMATCH = 0.2  # between the onsets that a deck assumed and those it gave: above this, run it again
_PASSES = 2
STEMS = (JOB, *(f"attempt-{number}" for number in range(1, (1 + _PASSES) * len(SETUPS))))
_WORTH_RETRYING = ("diverged", "crashed")


@dataclass(frozen=True)
class Progress:
    """Where a job is. `fraction` is how near it is to its goal, from 0 to 1."""

    setup: str
    displacement_mm: float
    force_kN: float
    fraction: float


@dataclass
class Attempt:
    """One job: its set-up, its history, why it stopped, and the stem of its files."""

    setup: Setup
    history: History
    stop_reason: str
    detail: str
    seconds: float
    stem: str = JOB
    frames: Frames | None = None

    @property
    def complete(self) -> bool:
        """Whether it established a capacity."""
        return self.history.has_capacity and self.stop_reason != "rejected"


@dataclass
class JobSeries:
    """A folder in which jobs run one after another, all before one `deadline`."""

    folder: Path
    solver: Path
    templates: Path | None
    deadline: float
    cancel: threading.Event
    progress: Callable[[Progress], None] | None = None
    attempts: list[Attempt] = field(default_factory=list)
    cpus: int = 1

    @property
    def may_go_on(self) -> bool:
        """Whether there is time left, and nobody has asked to stop."""
        return time.monotonic() < self.deadline and not self.cancel.is_set()

    def to_capacity(
        self, model: CalculixModel, response: type[Response], to_crack: bool = False
    ) -> Attempt:
        """Run with no softening. With `to_crack`, go on past a maximum to the first crack."""
        return self.follow(lambda: ToCapacity(model, response, to_crack))

    def to_failure(self, model: CalculixModel, earlier: History, passes: int = _PASSES) -> Attempt:
        """Run with softening, from the onsets of an `earlier` run and then from its own."""
        done: list[Attempt] = []
        response = type(earlier.response)
        for _ in range(passes):
            laws = softened(model, earlier.onset_strains)
            done.append(self.follow(lambda: Tearing(laws, response)))  # noqa: B023
            earlier = done[-1].history
            if not earlier.goal or (isinstance(earlier, Tearing) and earlier.mismatch <= MISMATCH):
                break
        return done[-1] if done[-1].history.goal else done[0]

    def follow(self, begin: Callable[[], History]) -> Attempt:
        """Solve with a new history for each set-up, as `best_attempt` asks for them."""
        return best_attempt(lambda setup: self._attempt(begin(), setup))

    def _attempt(self, history: History, setup: Setup) -> Attempt:
        if self.attempts:  # keep the last job's files from being overwritten
            stem = self.attempts[-1].stem = STEMS[len(self.attempts)]
            for suffix in SOLVER_SUFFIXES:
                if (path := self.folder / f"{JOB}.{suffix}").exists():
                    path.replace(path.with_stem(stem))
        deck = render_deck(history.model, "calculix", self.templates, setup)
        write_text(self.folder / f"{JOB}.inp", deck)
        monitor = _Monitor(history, self.folder, setup, self.progress)
        seconds = self.deadline - time.monotonic()
        ending = run_job(self.solver, self.folder, monitor.enough, seconds, self.cancel, self.cpus)
        monitor.enough(final=True)
        self.attempts.append(
            Attempt(
                setup,
                history,
                *_stop_reason(monitor, ending),
                ending.seconds,
                frames=monitor.frames,
            )
        )
        return self.attempts[-1]


def best_attempt(attempt: Callable[[Setup], Attempt]) -> Attempt:
    """Try the set-ups in turn. Returns the one that reached its goal, or got furthest."""
    tried = []
    for setup in SETUPS:
        tried.append(attempt(setup))
        if tried[-1].stop_reason not in _WORTH_RETRYING:
            break
    return max(tried, key=lambda a: (bool(a.history.goal), a.complete, a.history.displacements[-1]))


def own_ending(history: History) -> tuple[str, str] | None:
    """The stop reason and its detail, if the history has ended whatever its solver did."""
    if history.goal:
        return history.goal, ""
    if history.broken:
        return "broke-early", history.early.break_in_words(history.broken.part)
    return ("diverged", history.flaw) if history.flaw else None


class _Monitor:
    """Feeds what a job has printed so far to its History."""

    def __init__(
        self,
        history: History,
        folder: Path,
        setup: Setup,
        progress: Callable[[Progress], None] | None,
    ) -> None:
        self.history = history
        self.frames = Frames(history)
        self.unreadable = ""
        self._follower = DatFollower(folder / f"{JOB}.dat")
        self._gatherer = IncrementGatherer(history.model)
        self._label = setup.name + (", softening" if isinstance(history, Tearing) else "")
        self._progress = progress

    def enough(self, final: bool = False) -> bool:
        history = self.history
        try:
            tables = [] if self.unreadable else self._follower.poll(final)
        except InputError as error:
            tables, self.unreadable = [], str(error)
        for increment in self._gatherer.add(tables):
            history.add(increment)
            self.frames.take()
            if self._progress:
                where = (history.displacements[-1], history.forces[-1])
                self._progress(Progress(self._label, *where, history.progress))
        return history.ended or bool(self.unreadable)


def _stop_reason(monitor: _Monitor, ending: Ending) -> tuple[str, str]:
    history = monitor.history
    if ending.status == "rejected":
        return ending.status, ending.detail
    if own := own_ending(history):
        return own
    if monitor.unreadable:
        return "no-output", monitor.unreadable
    if ending.status == "finished":
        return ("no-output", "") if history.last is None else ("end-of-travel", "")
    return ending.status, ending.detail
