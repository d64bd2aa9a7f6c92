#!/usr/bin/env python3
"""Races `tatebench solve` with msolve on the classical systems, and prints Markdown tables.

Ours is the lex basis on the unit polydisc, to 50 digits. msolve's is a rational parametrisation
over Q (-P 2), which a user would still have to factor over Qp. Both are the CPU time of the whole
process, on one thread. Run it on a quiet machine.
Exit status: 0 if every target is met, 1 if one is missed, 2 if msolve fails or two results differ.
"""
import argparse
import math
import statistics
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from processes import Command, Run, digest, fastest, generate, run  # noqa: E402

USUAL = [("katsura", 8), ("katsura", 9), ("katsura", 10), ("cyclic", 6), ("eco", 9), ("eco", 10),
         ("noon", 5), ("reimer", 5), ("reimer", 6)]
LARGE = [("katsura", 11), ("cyclic", 7), ("eco", 11), ("noon", 6)]
PRIMES = (2, 3, 7, 65521)
KERNELS = ("", "avx2")
PATIENCE = 10  # times msolve's time
HOUR = 3600
SIDE_BY_SIDE = ("sh", "-c", '"$@" > /dev/null & "$@" && wait $!', "sh")


def take_turns(commands: list[Command], kernel: str, repeats: int) -> list[list[Run]]:
    """The runs of each command. They alternate, so that a slow spell hits them all."""
    rounds = [[run(command, HOUR, kernel) for command in commands] for _ in range(repeats)]
    sides = [list(side) for side in zip(*rounds)]
    for command, side in zip(commands, sides):
        if any(r.output is None for r in side):
            raise RuntimeError(f"failed: {' '.join(map(str, command))}")
    return sides


class Race:
    def __init__(self, build: Path, msolve: Path, folder: Path) -> None:
        self.build, self.msolve, self.folder, self.missed = build, msolve, folder, False

    def system(self, family: str, variables: int) -> Path:
        """As msolve reads it."""
        lines = generate(self.build, f"{family} variables={variables}").splitlines()
        names = next(line for line in lines if line.startswith("variables:")).split(":")[1]
        path = self.folder / f"{family}{variables}.ms"
        body = [line for line in lines if ":" not in line and not line.startswith("#")]
        path.write_text("\n".join([names.strip(), "0", *body]) + "\n")
        return path

    def solve(self, path: Path, p: int, digits: int = 50, threads: int = 1) -> Command:
        return [self.build / "tatebench", "solve", path, f"--field={p}", "--order=lex",
                f"--prec={digits}", f"--threads={threads}", "--format=json"]

    def target(self, name: str, met: bool) -> None:
        print(f"- {name}: {'met' if met else 'MISSED'}")
        self.missed |= not met

    def against_msolve(self, systems: list[tuple[str, int]]) -> None:
        print("\nOur time over msolve's: with the best kernel / with avx2.\n")
        print("| system | msolve, s | " + " | ".join(f"p = {p}" for p in PRIMES) + " |")
        print("|---" * (2 + len(PRIMES)) + "|")
        ratios: dict[str, list[float]] = {kernel: [] for kernel in KERNELS}
        peak = 0
        for family, variables in systems:
            path = self.system(family, variables)
            theirs = fastest([self.msolve, "-f", path, "-o", self.folder / "out", "-P", "2"], HOUR)
            if theirs.output is None:
                raise RuntimeError(f"msolve failed on {path.name}")
            cells = []
            for p in PRIMES:
                runs = [fastest(self.solve(path, p), PATIENCE * theirs.cpu, k) for k in KERNELS]
                if len({digest(r.output) for r in runs if r.output}) > 1:
                    raise RuntimeError(f"the kernels disagree on {path.name} at p = {p}")
                for kernel, ours in zip(KERNELS, runs):
                    ratios[kernel].append(ours.cpu / theirs.cpu if ours.output else math.inf)
                    peak = max(peak, ours.peak_bytes)
                cells.append(" / ".join(f"{ratios[k][-1]:.2g}" for k in KERNELS))
            print(f"| {family} {variables} | {theirs.cpu:.2f} | {' | '.join(cells)} |", flush=True)
        print()
        for kernel, found in ratios.items():
            median, worst = statistics.median(found), max(found)
            summary = (f"{kernel or 'best kernel'}: median {median:.2f}, worst {worst:.2f}, "
                       f"{sum(r > 1 for r in found)} of {len(found)} slower")
            if systems == USUAL:
                self.target(summary + "; target 1 and 3", median <= 1 and worst <= 3)
            else:
                self.target(summary + "; target: all end, at most 1 at p = 65521",
                            worst < math.inf and max(found[len(PRIMES) - 1::len(PRIMES)]) <= 1)
        self.target(f"peak memory {peak / 2**30:.2f} GiB; target 4", peak < 4 << 30)

    def growth(self, path: Path, p: int, kernel: str, repeats: int) -> float:
        """From 50 digits to 500."""
        sides = take_turns([self.solve(path, p), self.solve(path, p, 500)], kernel, repeats)
        few, many = (min(r.cpu for r in side) for side in sides)
        return many / few

    def digits(self, repeats: int) -> None:
        print("\nKatsura 9: the time for 500 digits over that for 50.\n")
        path = self.system("katsura", 9)
        for kernel in KERNELS:
            found = [self.growth(path, p, kernel, repeats) for p in PRIMES]
            figures = ", ".join(f"{r:.1f} at p = {p}" for r, p in zip(found, PRIMES))
            self.target(f"{kernel or 'best kernel'}: {figures}; target 15", max(found) <= 15)

    def speed_ups(self, path: Path, p: int, kernel: str, repeats: int) -> tuple[float, float]:
        """By two threads, and by two separate runs at once, which is all that the machine gives."""
        alone = self.solve(path, p)
        commands = [alone, self.solve(path, p, threads=2), [*SIDE_BY_SIDE, *alone]]
        sides = take_turns(commands, kernel, repeats)
        if len({r.output for side in sides for r in side}) > 1:
            raise RuntimeError(f"the threads change the result on {path.name}")
        one, two, both = (min(r.wall for r in side) for side in sides)
        return one / two, 2 * one / both

    def threads(self, repeats: int) -> None:
        print("\nWall time on one thread over that on two: with the best kernel / with avx2.\n")
        print("| system | " + " | ".join(f"p = {p}" for p in PRIMES) + " |")
        print("|---" * (1 + len(PRIMES)) + "|")
        pairs = []
        for family, variables in LARGE:
            path, cells = self.system(family, variables), []
            for p in PRIMES:
                pairs += [self.speed_ups(path, p, kernel, repeats) for kernel in KERNELS]
                cells.append(" / ".join(f"{r:.2f}" for r, _ in pairs[-len(KERNELS):]))
            print(f"| {family} {variables} | {' | '.join(cells)} |", flush=True)
        found, ceilings = zip(*pairs)
        print(f"\nTwo separate runs at once gain {min(ceilings):.2f} to {max(ceilings):.2f}, "
              f"with a median of {statistics.median(ceilings):.2f}.\n")
        self.target(f"median {statistics.median(found):.2f}, least {min(found):.2f}; target 1.6",
                    min(found) >= 1.6)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("msolve", type=Path, help="the program msolve")
    parts = ("usual", "large", "digits", "threads")
    parser.add_argument("--only", choices=parts, action="append", help="default: all")
    parser.add_argument("--repeats", type=int, default=2, help="for the digits and the threads")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        race = Race(options.build.resolve(), options.msolve, Path(folder))
        try:
            for part in options.only or parts:
                if part == "digits":
                    race.digits(options.repeats)
                elif part == "threads":
                    race.threads(options.repeats)
                else:
                    race.against_msolve(USUAL if part == "usual" else LARGE)
        except (RuntimeError, OSError) as error:
            print(error, file=sys.stderr)
            return 2
    return int(race.missed)


if __name__ == "__main__":
    sys.exit(main())
