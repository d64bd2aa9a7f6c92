"""Times tatefglm.points on seeded power series, conversion included.

    PYTHONPATH=build/python sage -python benchmarks/sage_discs.py [DISCS]

Each figure is the median CPU time of a call, for the disc of log-radius -1 over Qp(5, 20).
"""
from __future__ import annotations

import random
import statistics
import sys
import time
from itertools import product
from typing import Any, Callable

from sage.all import PowerSeriesRing, Qp

import tatefglm  # type: ignore[import]

P, DIGITS = 5, 20
FIELD = Qp(P, DIGITS)


def series(ring: Any, cut: int, known: Any, start: int) -> Any:
    """The known polynomial, and dense terms from degree `start` on with a logarithmic tail."""
    monomials = (m for m in product(range(cut), repeat=ring.ngens()) if start <= sum(m) < cut)
    terms = {m if len(m) > 1 else m[0]: FIELD(random.randrange(P ** DIGITS)) / sum(m)
             for m in monomials}
    return (known + ring(terms)).add_bigoh(cut)


def small(ring: Any) -> Any:
    return ring(P * random.randrange(P ** DIGITS))


def one_series() -> list[Any]:
    ring = PowerSeriesRing(FIELD, "t")
    return [series(ring, 25, ring.gen() - small(ring), 2)]


def two_roots() -> list[Any]:
    ring = PowerSeriesRing(FIELD, "t")
    return [series(ring, 25, (ring.gen() - P) * (ring.gen() - 2 * P), 3)]


def common_root() -> list[Any]:
    ring = PowerSeriesRing(FIELD, "t")
    factor = ring.gen() - small(ring)
    return [factor * series(ring, 25, ring.gen() - P * k, 2) for k in (1, 2)]


def two_variables() -> list[Any]:
    ring = PowerSeriesRing(FIELD, "u,v")
    return [series(ring, 10, x - small(ring), 2) for x in ring.gens()]


def three_variables() -> list[Any]:
    ring = PowerSeriesRing(FIELD, "u,v,w")
    return [series(ring, 41, (x - P) * (x - 2 * P), 3) for x in ring.gens()]


def measure(title: str, draw: Callable[[], list[Any]], calls: int) -> None:
    times, found = [], 0
    for equations in [draw() for _ in range(calls)]:
        start = time.process_time()
        locus = tatefglm.points(equations, log_radii=-1, tail="-log(d)")
        times.append(time.process_time() - start)
        found += len(locus.points) + len(locus.candidates)
    print(f"{1000 * statistics.median(times):9.2f} ms  {found / calls:3.1f} found  {title}")


def main() -> None:
    random.seed(1)
    discs = int(sys.argv[1]) if len(sys.argv) > 1 else 500
    measure("1 series of 25 terms, one root", one_series, discs)
    measure("1 series of 25 terms, two roots", two_roots, discs)
    measure("2 series of 25 terms, a common root", common_root, discs)
    measure("2 series of 55 terms, in 2 variables", two_variables, discs)
    measure("3 series of 12,341 terms, in 3 variables", three_variables, 3)


if __name__ == "__main__":
    main()
