#!/usr/bin/env python3
"""Times `tatebench points` against `tatebench solve --order lex` on the same input and digits.

Each time is the least CPU time of the whole process, on one thread, over alternating runs.
The exit status is 1 if a ratio is above the target.
"""
import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Dict, Iterator, List, Optional, Tuple

TARGET = 3
DIGITS = 50
PRIMES = (2, 3, 7, 65521)
SYSTEMS = (("katsura", 8), ("katsura", 9), ("cyclic", 6), ("eco", 9), ("eco", 10), ("noon", 5),
           ("reimer", 5))
DENSE_BASIS = str(Path(__file__).with_name("dense_basis.py"))


def cases(program: str) -> Iterator[Tuple[str, List[str]]]:
    """Each name, with the command that prints its problem."""
    for p in PRIMES:
        field = f"field=Qp({p})"
        for kind, degree in (("order", 4), ("order", 6), ("radii", 6)):
            yield (f"dense {kind} {degree ** 3}, p = {p}",
                   [sys.executable, DENSE_BASIS, f"kind={kind}", f"p={p}", f"prec={DIGITS}",
                    f"degree={degree}", "seed=1"])
        for variables, degree in ((2, 16), (4, 4)):
            yield (f"random {degree}^{variables}, p = {p}",
                   [program, "generate", "random", field, f"variables={variables}",
                    f"degree={degree}", f"prec={DIGITS}"])
        yield (f"256 rational points, p = {p}",
               [program, "generate", "points", field, "variables=3", "delta=256", "radii=0",
                f"prec={DIGITS}"])
        for family, variables in SYSTEMS:
            yield (f"{family} {variables}, p = {p}",
                   [program, "generate", family, field, f"variables={variables}"])


def timed(command: List[str], limit: int) -> Tuple[float, Optional[str]]:
    """The CPU seconds and the output, which is None if the command failed or was stopped."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        command, capture_output=True, text=True, check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return seconds, None if done.returncode else done.stdout


def measure(program: str, path: Path, name: str, runs: int, limit: int) -> Optional[float]:
    """Prints a row, and returns its ratio, or None if solve itself does not finish."""
    flags = [str(path), "--log-radii=0", "--order=lex", f"--prec={DIGITS}", "--format=json"]
    best: Dict[str, float] = {}
    for _ in range(runs):
        for command, allowed in (("solve", limit), ("points", 2 * TARGET * limit)):
            seconds, output = timed([program, command, *flags], allowed)
            if output is None:
                print(f"{name:32} {command} failed, or took over {allowed} s", flush=True)
                return None if command == "solve" else float("inf")
            best[command] = min(seconds, best.get(command, seconds))
    found = json.loads(output or "")
    ratio = best["points"] / best["solve"]
    print(f"{name:32} {found['dimension']:4} {len(found['points']):8} "
          f"{found['working_precision']:6} {best['solve']:7.3f} {best['points']:7.3f} {ratio:6.2f}",
          flush=True)
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of tatebench")
    parser.add_argument("--only", default="", help="the cases whose names hold this text")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--limit", type=int, default=60, help="seconds for one run of solve")
    options = parser.parse_args()
    print(f"{'':32} {'δ':>4} rational digits   solve  points  ratio")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "problem.tate"
        for name, command in cases(options.program):
            if options.only in name:
                path.write_bytes(subprocess.run(command, capture_output=True, check=True).stdout)
                ratio = measure(options.program, path, name, options.runs, options.limit)
                ratios += [] if ratio is None else [ratio]
    if not ratios:
        return 1
    print(f"{len(ratios)} cases: median {statistics.median(ratios):.2f}, most {max(ratios):.2f}, "
          f"{sum(ratio > TARGET for ratio in ratios)} above the target of {TARGET}")
    return int(max(ratios) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
