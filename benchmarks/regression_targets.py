#!/usr/bin/env python3
"""Measures the false alarms and the misses of `tatebench compare` on the suite `quick`.

Every comparison is between real runs, in which tatebench_slowed really slows a strategy. The lines
marked "rescaled" reach the other strategies by multiplying their times in a copy of a real run.
The defaults cost as much as 11 runs of the suite. Exits with 1 if a target is missed.
"""
import argparse
import csv
import itertools
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


class Bench:
    def __init__(self, options, folder):
        self.program = options.build.resolve() / "tatebench"
        self.suite = options.suite
        self.folder = folder

    def run(self, name, slowed=None, interleaved=False):
        out = self.folder / name
        program = f"{self.program}_slowed" if slowed else self.program
        command = [program, "run", self.suite, "--out", out, "--no-report"]
        command += ["--against", self.program] if interleaved else []
        print(f"run {name}", file=sys.stderr)
        subprocess.run(command, env=dict(os.environ, SLOWED=slowed or ""), check=True,
                       stdout=subprocess.DEVNULL)
        return out

    def regressions(self, *folders):
        done = subprocess.run([self.program, "compare", *folders, "--format", "json"],
                              stdout=subprocess.PIPE, check=False)
        if done.returncode > 1:
            sys.exit(done.returncode)
        return {(r["experiment"], r["strategy"]) for r in json.loads(done.stdout)["regressions"]}

    def rescaled(self, folder, block, factor):
        rows = read_rows(folder)
        for row in rows:
            if block_of(row) == block and row["build"] != "old" and row["status"] == "ok":
                row["seconds"] = float(row["seconds"]) * factor
        out = self.folder / "rescaled"
        out.mkdir(exist_ok=True)
        shutil.copy(folder / "run.json", out)
        with open(out / "trials.csv", "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, rows[0].keys())
            writer.writeheader()
            writer.writerows(rows)
        return out


def read_rows(folder):
    with open(folder / "trials.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def block_of(row):
    return row["experiment"], row["strategy"]


def blocks_timing(folder, choice):
    """The experiments that time this STAGE=NAME by itself."""
    blocks = {block_of(r) for r in read_rows(folder) if f"{r['stage']}={r['strategy']}" == choice}
    if not blocks:
        sys.exit(f"no experiment of the suite times {choice}")
    return blocks


def tally(what, outcomes):
    """Takes pairs of a name and whether it went right."""
    wrong = [str(name) for name, right in outcomes if not right]
    print(f"{what}: {len(outcomes) - len(wrong)} of {len(outcomes)}")
    if wrong:
        print("  not:", ", ".join(sorted(set(wrong))))
    return not wrong


def measure(bench, options):
    plain = [bench.run(f"plain-{i}") for i in range(options.runs)]
    pairs = list(itertools.permutations(plain, 2))
    blocks = sorted({block_of(row) for row in read_rows(plain[0])})
    met = [tally(f"No alarm, over the ordered pairs of {len(plain)} runs",
                 [((a.name, b.name), not bench.regressions(a, b)) for a, b in pairs])]

    for choice in options.slow.split(","):
        slow = bench.run(f"slow-{choice}", f"{choice} 1.5")
        met.append(tally(f"{choice} slowed by 50%, caught against each plain run",
                         [(old.name, blocks_timing(slow, choice) <= bench.regressions(old, slow))
                          for old in plain]))
    met.append(tally("Each strategy rescaled by 50%, caught in each of a ring of pairs",
                     [(block, block in bench.regressions(old, bench.rescaled(new, block, 1.5)))
                      for old, new in zip(plain, plain[1:] + plain[:1]) for block in blocks]))

    same = bench.run("interleaved-plain", interleaved=True)
    met.append(tally("Interleaved, no alarm", [(same.name, not bench.regressions(same))]))
    for choice in options.slow_interleaved.split(","):
        slow = bench.run(f"interleaved-{choice}", f"{choice} 1.1", interleaved=True)
        met.append(tally(f"Interleaved, {choice} slowed by 10%, caught",
                         [(choice, blocks_timing(slow, choice) <= bench.regressions(slow))]))
    met.append(tally("Interleaved, each strategy rescaled by 10%, caught",
                     [(block, block in bench.regressions(bench.rescaled(same, block, 1.1)))
                      for block in blocks]))
    return all(met)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder of tatebench and tatebench_slowed")
    parser.add_argument("--suite", default="quick")
    parser.add_argument("--runs", type=int, default=5, help="plain runs; 5 give 20 comparisons")
    parser.add_argument("--slow", default="matrices=recursive,saturate=hermite",
                        help="strategies to slow by 50%%, in a run each")
    parser.add_argument("--slow-interleaved", default="interreduce=fglm",
                        help="strategies to slow by 10%%, in an interleaved run each")
    parser.add_argument("--keep", type=Path, help="keep the runs in this folder, and resume them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        return 0 if measure(Bench(options, folder), options) else 1


if __name__ == "__main__":
    sys.exit(main())
