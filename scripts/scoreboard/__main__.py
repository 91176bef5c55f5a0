"""Rerun the embedded tests, write the scoreboard, and fail if a family has got worse.

    python scripts/scoreboard [--family F]... [--all-simulations] [--accept] [--page-only]

That is docs/validation.md and docs/simulations.md. It also writes boltdeck/datasets/scatter.json,
from which a run gives its range.
docs/validation.json keeps the latest runs and each family's recorded figures. A family that gets
worse keeps its recorded figures, so it fails again next time, unless it is run with --accept.
Finished runs are kept as `boltdeck validate` keeps them, so only what has changed is solved.
"""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

import simulations
from page import pages, parity_plot
from scatter import scatter
from scores import figures, regressions, scored, scored_simulations

import boltdeck
from boltdeck.cli.printing import progress_bar
from boltdeck.families.family import family_name
from boltdeck.files import atomic, write_text
from boltdeck.workflows.as_published import recipe_for
from boltdeck.workflows.batches.kept import kept_folder
from boltdeck.workflows.batches.runs import run_recipes
from boltdeck.workflows.solvers import TIME_LIMIT
from boltdeck.workflows.validation.scores import compared

DOCS = Path(__file__).parents[2] / "docs"
SCATTER = Path(boltdeck.__file__).parent / "datasets" / "scatter.json"
_IF_ANY = ("points", "points_reached", "curve_error", "test_stiffness", "stiffness")
_IF_ANY += ("test_fracture_mm", "fracture_mm", "test_fracture_kN", "fracture_kN")
_IF_ANY += ("series", "where", "problem", "warnings")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    add = parser.add_argument
    add("--family", action="append", type=family_name, help="rerun only this family")
    add("--all-simulations", action="store_true", help="rerun them all, and not only a sample")
    add("--accept", action="store_true", help="record worse figures too")
    add("--page-only", action="store_true", help="rerun nothing")
    add("--keep", type=Path, help="write each run's whole folder under this one")
    add("--kept", type=Path, help="the folder of finished runs, as for `boltdeck validate`")
    add("--fresh", action="store_true", help="solve everything, whatever is kept")
    add("--jobs", type=int, help="solvers at once")
    add("--scheduler", help="a Dask scheduler's address, or its .json file")
    add("--docs", type=Path, default=DOCS, help="the folder of the record and page")
    add("--mesh", default="default", help="for a trial, with --docs")
    options = parser.parse_args()
    if options.mesh != "default" and options.docs.resolve() == DOCS.resolve():
        parser.error("the published record is of the default mesh: give --docs another folder")
    return options


def rerun(tests: list, options: argparse.Namespace) -> list[dict] | None:
    """What the record keeps of each, from one batch. None if it was interrupted."""
    with progress_bar() as show:
        results = run_recipes(
            {test.id: recipe_for(test, mesh=options.mesh) for test in tests},
            output=options.keep,
            jobs=options.jobs,
            ccx=None,
            time_limit=TIME_LIMIT,
            progress=lambda done, total: show(done / total, f"{done} of {total} runs"),
            scheduler=options.scheduler,
            kept=kept_folder(options.kept),
            fresh=options.fresh,
        )
    runs = []
    for test in tests:
        result = results.get(test.id)
        run = asdict(compared(test, result))
        if run["stop_reason"] == "interrupted":
            return None
        runs.append({k: v for k, v in run.items() if k not in _IF_ANY or v not in (None, "", ())})
    return runs


def judge(name: str, found: dict, recorded: dict, accept: bool) -> list[str]:
    """Print the figures, record them unless they are worse, and return how they are."""
    problems = regressions(found, recorded.get(name))
    print(name, found, *problems, sep="\n  ", flush=True)
    if accept or not problems:
        recorded[name] = found
    return problems


def update(record: dict, options: argparse.Namespace) -> list[str] | None:
    """Bring the record up to date, and return what got worse. None if it was interrupted."""
    sample = simulations.sample()
    tests = [test for test in boltdeck.list_tests() if not test.simulated]
    tests += simulations.published() if options.all_simulations else sample
    tests = [test for test in tests if test.family in (options.family or [test.family])]
    if (runs := rerun(tests, options)) is None:
        return None
    sampled, worse = {test.id for test in sample}, []
    theirs = {test.id for test in simulations.published()}
    for family in dict.fromkeys(test.family for test in tests):
        own = [run for run in runs if run["family"] == family]
        record["runs"][family] = [run for run in own if run["id"] not in theirs]
        found = {family: figures(scored(record["runs"][family]))}
        if some := [run for run in own if run["id"] in sampled]:
            found[f"{family}, sampled simulations"] = figures(scored_simulations(some))
        for name, each in found.items():
            worse += judge(name, each, record["figures"], options.accept)

    simulated, commit = [run for run in runs if run["id"] in theirs], simulations.current_commit()
    record["simulations"] = simulations.updated(record.get("simulations", []), simulated, commit)
    return worse


def main() -> int:
    options = arguments()
    path = options.docs / "validation.json"
    record = json.loads(path.read_bytes()) if path.exists() else {"figures": {}, "runs": {}}
    options.docs.mkdir(parents=True, exist_ok=True)
    worse = []
    if not options.page_only:
        if (worse := update(record, options)) is None:
            print("interrupted, and not recorded: the same command resumes", file=sys.stderr)
            return 3
        write_text(path, json.dumps(record, indent=1) + "\n")

    rows = {family: scored(runs) for family, runs in record["runs"].items()}
    simulated = scored_simulations(record.get("simulations", []))
    for name, text in pages(rows, simulated).items():
        write_text(options.docs / name, text)
    target = SCATTER if options.docs == DOCS else options.docs / SCATTER.name
    write_text(target, json.dumps(scatter(record["runs"]), indent=1) + "\n")
    with atomic(options.docs / "parity.png") as scratch:
        scratch.write_bytes(parity_plot(rows))
    return 1 if worse and not options.accept else 0


if __name__ == "__main__":
    sys.exit(main())
