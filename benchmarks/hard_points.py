#!/usr/bin/env python3
"""Times `points` against `solve --order lex` on multiple, close and far points.

Each ideal is taken exact, and as its basis to the digits asked for, over each kind of field. The
figures are the CPU time of `points`, less 0.05 s, over that of `solve`; and the ratio of memory.
"""
import argparse
import os
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator, List, NamedTuple, Tuple

SLACK = 0.05
LIMIT = 10
DIGITS = "--prec=50"
# Each field, with its uniformizer.
FIELDS = (("Qp(2)", "2"), ("Qp(5)", "5"), ("Qp(32003)", "32003"), ("Fp(7)((t))", "t"),
          ("Qp(5)[a]/(a^2 - 2)", "5"), ("Qp(5)[a]/(a^2 - 5)", "a"))


class Cost(NamedTuple):
    seconds: float
    memory: int
    finished: bool


def product(factors: Iterator[str]) -> str:
    return "*".join(f"({factor})" for factor in factors)


def ideals(pi: str) -> Iterator[Tuple[str, str, str]]:
    """A name, the log-radius and the generators."""
    yield "power", "0", "x^300, y - x"
    yield "fat point", "0", "(x - 1)^9, (y - x)^10"
    yield "fat and simple", "0", f"(x - 1)^30*(x - 1 - {pi})*(x - 3), y - x^2"
    yield "double grid", "0", (product(f"x + y - {k} - {pi}" for k in range(4)) + "^2, "
                               + product(f"x - {pi}^{k}" for k in range(5)) + "^2")
    yield "fat conjugates", "0", f"(x^2 - x - {pi})^20, (y - x)^2"
    yield "fat irrational", "0", f"(x^3 - {pi})^12, y^2 - x"
    yield "close pairs", "0", (product(f"(x - {k})^2 - {pi}^30" for k in range(2)) + ", "
                               + product(f"y - x - {pi}^{3 * k}" for k in range(6)))
    yield "close chain", "0", product(f"x - 1 - {pi}^{k}" for k in range(1, 31)) + ", y - x^3"
    yield "far grid", "100", (product(f"{pi}^{k}*(x + y) - 1" for k in range(6)) + ", "
                              + product(f"{pi}^{2 * k}*y - 1 - {pi}" for k in range(5)))
    yield "very far", "100", f"({pi}^90*x - 1)*(x^2 - 1 - {pi}^3)*(x - {pi}), y^3 - y - x"
    yield "far and fat", "20", f"({pi}^7*x - 1)^8*(x - 1)^3, (y - x^2)^3"


def cost(command: List[str], output: Path) -> Cost:
    with output.open("w") as file:
        child = subprocess.Popen(
            command, stdout=file, stderr=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (LIMIT, LIMIT)))
        _, status, used = os.wait4(child.pid, 0)
    return Cost(used.ru_utime + used.ru_stime, used.ru_maxrss, status == 0)


def measure(program: str, path: Path, radius: str, name: str) -> Iterator[Tuple[float, float]]:
    """Prints a row, and yields its two ratios unless `solve` fails."""
    flags = [str(path), f"--log-radii={radius}", "--order=lex", DIGITS, "--format=json"]
    solve, points = (cost([program, command, *flags], path.with_suffix(".out"))
                     for command in ("solve", "points"))
    ratio = max(points.seconds - SLACK, 0) / solve.seconds if points.finished else float("inf")
    memory = points.memory / solve.memory
    print(f"{name:48} {solve.seconds:7.3f} {points.seconds:7.3f} {ratio:7.1f} {memory:7.1f}",
          flush=True)
    if solve.finished:
        yield ratio, memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--only", default="", help="the cases whose names hold this text")
    options = parser.parse_args()
    rows: List[Tuple[float, float]] = []
    print(f"{'':48} {'solve':>7} {'points':>7} {'time':>7} {'memory':>7}")
    with tempfile.TemporaryDirectory() as folder:
        exact, inexact = Path(folder, "exact.tate"), Path(folder, "inexact.tate")
        for field, pi in FIELDS:
            for name, radius, generators in ideals(pi):
                if options.only not in f"{field} {name}":
                    continue
                exact.write_text(f"field: {field}\nvariables: x, y\n{generators}\n")
                rows += measure(options.program, exact, radius, f"{field} {name}")
                if cost([options.program, "solve", str(exact), f"--log-radii={radius}",
                         DIGITS, "--format=tate"], inexact).finished:
                    rows += measure(options.program, inexact, radius, f"{field} {name}, inexact")
    for what, ratios in zip(("time", "memory"), zip(*rows)):
        print(f"{what}: median {statistics.median(ratios):.1f}, worst {max(ratios):.1f}, "
              f"{sum(ratio > 3 for ratio in ratios)} of {len(ratios)} above 3")


if __name__ == "__main__":
    main()
