#!/usr/bin/env python3
"""Holds `auto` against each named strategy of the stage basis, and prints a Markdown table.

Times are the CPU time of the whole process, for a basis to 50 digits. A named strategy is
stopped once it is slower than `auto`, and one that only assumes its result does not count. The best
and `auto` then take turns, and each keeps its least time.
Exit status: 0 if `auto` never takes over twice the best time, 1 if it does, 2 if results differ.
"""
import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

sys.dont_write_bytecode = True
from degenerate import degenerate_systems  # noqa: E402
from processes import Command, digest, fastest, generate  # noqa: E402
from race import LARGE, PRIMES, USUAL  # noqa: E402

System = tuple[str, str, str]  # name, problem text and log-radii

MOST_RATIO = 2
AUTO_SECONDS = 120
TURNS = 2

GENERATED = [  # with the log-radii of the result
    ("dense variables=2 degree=12 spread=0 p=65521", "0"),
    ("dense variables=2 degree=20 spread=0 p=65521", "0"),
    ("dense variables=2 degree=10 spread=1 p=2", "0"),
    ("dense variables=3 degree=5 spread=0 p=7", "0"),
    ("dense variables=3 degree=4 spread=3 p=3", "0"),
    ("dense variables=4 degree=3 spread=1 p=7", "0"),
    ("dense variables=4 degree=3 spread=0 p=7", "1"),
    ("dense variables=4 degree=3 spread=0 p=7", "1/2"),
    ("dense variables=4 degree=3 spread=2 p=7", "-1"),
    ("dense variables=7 degree=2 spread=0 p=2", "0"),
    ("dense variables=5 degree=2 spread=1 field=Fp(7)((t))", "0"),
    ("dense variables=3 degree=4 spread=1 exact=no radii=0 prec=50 p=7", "0"),
    ("eco variables=8 p=2", "0"),
    ("katsura variables=8 p=7", "1"),
    ("katsura variables=7 p=7", "1/2"),
    ("noon variables=4 p=7", "1"),
    ("cyclic variables=5 field=Fp(7)((t))", "0"),
]
SPARSE = {
    "three trinomials": "x^7*y + z^3 - 2, y^6*z + 3*x^2 - 1, z^5*x + y^4 + 5",
    "binomials": "x^9*y - 2, y^8*z - 3, z^5*x - 5",
    "pure powers": "x^8 + y*z - 1, y^7 + x*z - 2, z^6 + 7*x*y - 3",
    "far points": "7*x^9 + y - 1, 49*y^9 + z^2 - 2, 7*z^6 + x^2 - 3",
}


def own_systems(build: Path) -> Iterator[System]:
    for description, radii in GENERATED:
        yield f"{description}, log-radii {radii}", generate(build, description), radii
    for name, text in SPARSE.items():
        yield f"sparse: {name}", f"field: Qp(7)\nvariables: x, y, z\n{text}\n", "0"
    for description in ("katsura variables=7 p=7", "dense variables=3 degree=4 spread=0 p=7"):
        text = generate(build, description).rstrip()
        first, second = (line.rstrip(",") for line in text.splitlines()[-2:])
        yield f"{description}, and a product", f"{text},\n({first})*({second})\n", "0"
        yield f"{description}, and no solution", f"{text},\n({first})*({second}) + 7\n", "0"


def classical_systems(build: Path, systems: list[tuple[str, int]],
                      primes: list[int]) -> Iterator[System]:
    for description in (f"{f} variables={n} p={p}" for f, n in systems for p in primes):
        yield description, generate(build, description), "0"


def compare(solve: Command, names: list[str], kernel: str) -> tuple[float, str, str, float]:
    """The time and route of `auto`, and the best named strategy with its time."""
    auto = fastest(solve, AUTO_SECONDS, kernel)
    if auto.output is None:
        raise RuntimeError("auto gives no result")
    best, least = "none is faster", auto.cpu
    for name in names:
        command = [*solve, f"--use=basis={name}", f"--timeout={least:.3f}"]
        named = fastest(command, least + 1, kernel)
        if named.output is None or json.loads(named.output)["assumed"]:
            continue
        if digest(named.output) != digest(auto.output):
            raise RuntimeError(f"basis={name} and auto differ")
        if named.cpu < least:
            best, least = name, named.cpu
    seconds = auto.cpu
    for _ in range(TURNS if least < seconds else 0):
        seconds = min(seconds, fastest(solve, AUTO_SECONDS, kernel).cpu)
        least = min(least, fastest([*solve, f"--use=basis={best}"], AUTO_SECONDS, kernel).cpu)
    return seconds, json.loads(auto.output)["strategies"]["basis"], best, least


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--only", choices=("own", "usual", "large", "degenerate"),
                        action="append")
    parser.add_argument("--kernel", default="", help="such as avx2; default: the best")
    parser.add_argument("--order", default="lex", help="of the result; default: lex")
    parser.add_argument("--primes", type=int, nargs="+", default=PRIMES,
                        help="of the usual and the large systems")
    parser.add_argument("--seed", type=int, default=1, help="of the degenerate systems")
    options = parser.parse_args()
    build = options.build.resolve()
    listing = subprocess.run([build / "tatebench", "list"], stdout=subprocess.PIPE, text=True,
                             check=True).stdout
    names = re.findall(r"^\s+basis=(\w+)", listing, re.MULTILINE)
    degenerate = degenerate_systems(build, options.seed)
    groups = {"own": own_systems(build), "usual": classical_systems(build, USUAL, options.primes),
              "large": classical_systems(build, LARGE, options.primes),
              "degenerate": ((name, text, "0") for name, text in degenerate)}
    print("| system | `auto`, s | its route | best named | ratio |\n|---|---|---|---|---|")
    worst = 1.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "system.tate"
        for name, text, radii in (s for group in options.only or groups for s in groups[group]):
            path.write_text(text)
            solve: Command = [build / "tatebench", "solve", path, f"--log-radii={radii}",
                              f"--order={options.order}", "--prec=50", "--format=json"]
            try:
                seconds, route, best, least = compare(solve, names, options.kernel)
            except RuntimeError as error:
                print(f"{name}: {error}", file=sys.stderr)
                return 2
            worst = max(worst, seconds / least)
            print(f"| {name} | {seconds:.3f} | {route} | {best} | {seconds / least:.2f} |",
                  flush=True)
    print(f"\nThe worst ratio is {worst:.2f}; the target is {MOST_RATIO}.")
    return int(worst > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
