#!/usr/bin/env python3
"""Measures what `tatebench compare` catches, and its false alarms, beside busy processes.

tatebench_slowed adds real work to a strategy. No run serves in two comparisons of one kind, and all
old runs of a row are made before its new ones. A slow-down is caught if it is the only change that
is reported. A false alarm is any change between equal builds, an improvement too. Exits with 1 if
a target is missed.
"""
import argparse
import csv
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Dict, List, Set, Tuple

SUITE = """
[experiment matrices]
family = random
stage = matrices
strategies = iterative, recursive
variables = 2
degree = 7
instances = 12
"""
ONE = "matrices=recursive"
LONGEST_SECONDS = 1800

Changes = Set[Tuple[str, str, str]]  # "regressions" or "improvements", strategy, measure


class Bench:
    def __init__(self, build: Path, folder: Path, scale: float) -> None:
        self.program = build.resolve() / "tatebench"
        self.folder = folder
        self.scale = scale
        (folder / "suite.ini").write_text(SUITE, encoding="utf-8")

    def rounds(self, full: int) -> range:
        return range(math.ceil(full * self.scale))

    def run(self, name: str, slowed: str, *flags: str) -> Path:
        out = self.folder / name
        program = f"{self.program}_slowed" if slowed else str(self.program)
        subprocess.run([program, "run", "suite.ini", "--out", name, "--no-report", *flags],
                       cwd=self.folder, env=dict(os.environ, SLOWED=slowed), check=True,
                       stderr=subprocess.DEVNULL)
        return out

    def changes(self, *folders: Path) -> Changes:
        done = subprocess.run([self.program, "compare", *folders, "--format", "json"],
                              stdout=subprocess.PIPE, check=False)
        if done.returncode > 1:
            sys.exit(done.returncode)
        found = json.loads(done.stdout)
        return {(way, change["strategy"], change["in"])
                for way in ("regressions", "improvements") for change in found[way]}


def worse(measure: str, *strategies: str) -> Changes:
    return {("regressions", name, measure) for name in strategies}


def tally(what: str, found: List[Changes], right: Changes, allowed: int) -> bool:
    wrong = [changes for changes in found if changes != right]
    count = len(found) - len(wrong) if right else len(wrong)
    print(f"  {what}: {count} of {len(found)}", *(sorted(changes) for changes in wrong), flush=True)
    return len(wrong) <= allowed


def instructions_of(folder: Path) -> Dict[str, int]:
    with open(folder / "trials.csv", newline="", encoding="utf-8") as file:
        return {row["strategy"]: int(row["instructions"]) for row in csv.DictReader(file)}


def by_instructions(bench: Bench) -> bool:
    def run(name: str, slowed: str = "") -> Path:
        return bench.run(f"count-{name}", slowed, "--set=instructions=yes", "--set=instances=1")

    old = [run(f"old-{i}") for i in bench.rounds(20)]
    plain, probe = instructions_of(old[0])["recursive"], 100000
    per_turn = (instructions_of(run("probe", f"{ONE} +{probe}"))["recursive"] - plain) / probe
    same = [run(f"same-{i}") for i in bench.rounds(20)]
    slow = [run(f"slow-{i}", f"{ONE} +{round(0.03 * plain / per_turn)}") for i in bench.rounds(20)]
    spread = max(abs(count / instructions_of(old[0])[name] - 1)
                 for folder in old + same for name, count in instructions_of(folder).items())
    planted = instructions_of(slow[0])["recursive"] / plain - 1
    print(f"  greatest difference between equal runs: {spread:.4%}")
    return all([spread <= 0.005,
                tally(f"{planted:.1%} in one strategy, caught", list(map(bench.changes, old, slow)),
                      worse("instructions", "recursive"), 0),
                tally("false alarms", list(map(bench.changes, old, same)), set(), 0)])


def interleaved(bench: Bench) -> bool:
    def changes(name: str, slowed: str = "") -> Changes:
        return bench.changes(bench.run(f"both-{name}", slowed, f"--against={bench.program}"))

    slow = [changes(f"slow-{i}", f"{ONE} 1.15") for i in bench.rounds(20)]
    same = [changes(f"same-{i}") for i in bench.rounds(40)]
    return all([tally("15% in one strategy, caught", slow, worse("time", "recursive"), 1),
                tally("false alarms", same, set(), 1)])


def separate(bench: Bench) -> bool:
    old = [bench.run(f"old-{i}", "") for i in bench.rounds(40)]

    def changes(name: str, slowed: str, full: int) -> List[Changes]:
        return [bench.changes(old[i], bench.run(f"{name}-{i}", slowed)) for i in bench.rounds(full)]

    return all([tally("50% in one strategy, caught", changes("one", f"{ONE} 1.5", 20),
                      worse("time", "recursive"), 1),
                tally("50% in all, caught", changes("all", "all 1.5", 20),
                      worse("time", "iterative", "recursive"), 1),
                tally("false alarms", changes("same", "", 40), set(), 1)])


ROWS: Dict[str, Callable[[Bench], bool]] = {
    "instructions": by_instructions, "interleaved": interleaved, "separate": separate}


def measure(bench: Bench, row: str, busy: int) -> bool:
    print(f"{row}, beside {busy} busy processes", flush=True)
    spin = ["timeout", str(LONGEST_SECONDS), "sh", "-c", "while :; do :; done"]
    neighbours = [subprocess.Popen(spin) for _ in range(busy)]
    start = time.monotonic()
    try:
        met = ROWS[row](bench)
        if any(neighbour.poll() is not None for neighbour in neighbours):
            sys.exit("the busy processes ended before the runs did")
    finally:
        for neighbour in neighbours:
            neighbour.terminate()
            neighbour.wait()
    print(f"  {time.monotonic() - start:.0f} s, load average {os.getloadavg()[0]:.1f}")
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder of tatebench and tatebench_slowed")
    parser.add_argument("--only", choices=ROWS, action="append", help="a row; may be repeated")
    parser.add_argument("--busy", type=int, default=4, help="busy processes (default: 4)")
    parser.add_argument("--scale", type=float, default=1, help="the share of comparisons to make")
    parser.add_argument("--keep", type=Path, help="keep the runs in this folder, and resume them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(options.build, folder, options.scale)
        met = [measure(bench, row, options.busy) for row in options.only or ROWS]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
