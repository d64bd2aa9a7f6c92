"""Seeded systems over Q_p whose zeros modulo p are multiple or infinitely many."""
import re
from itertools import product
from pathlib import Path
from random import Random
from typing import Iterator

from processes import generate

Named = tuple[str, str]  # name and problem text

SHUFFLED = [("eco", 8), ("eco", 9), ("cyclic", 6), ("reimer", 5), ("katsura", 8), ("noon", 5)]
SHAPES = [(2, 12), (3, 5), (4, 3), (4, 4), (5, 3), (6, 2)]  # variables and degree


def variables(count: int) -> list[str]:
    return [f"x{i}" for i in range(count)]


def problem(p: int, polynomials: list[str]) -> str:
    names = ", ".join(variables(len(polynomials)))
    return f"field: Qp({p})\nvariables: {names}\n" + ",\n".join(polynomials) + "\n"


def three_terms(rng: Random, n: int, least_degree: int, most_degree: int) -> str:
    monomials = (rng.choices(variables(n), k=rng.randint(least_degree, most_degree))
                 for _ in range(3))
    return " + ".join("*".join([str(rng.randint(1, 9)), *factors]) for factors in monomials)


def shuffled(build: Path, rng: Random) -> Iterator[Named]:
    for (family, n), p in product(SHUFFLED, (2, 3)):
        description = f"{family} variables={n} p={p}"
        line = "variables: " + ", ".join(rng.sample(variables(n), n))
        yield f"{description}, shuffled", re.sub("variables: .*", line,
                                                 generate(build, description))


def networks(rng: Random) -> Iterator[Named]:
    """Noonburg's system with other constants."""
    for n, p in product((4, 5, 5, 6), (2, 3, 5)):
        decay, stimulus = rng.randint(1, 30), rng.randint(1, 30)
        squares = " + ".join(f"{x}^2" for x in variables(n))
        yield (f"network variables={n} p={p}, constants {decay} and {stimulus}",
               problem(p, [f"{x}*({squares} - {x}^2) - {decay}*{x} + {stimulus}"
                           for x in variables(n)]))


def fat_points(rng: Random) -> Iterator[Named]:
    """Modulo p, no term has a degree below 2."""
    for (n, degree), p in product(SHAPES, (2, 3, 7)):
        least = rng.randint(2, degree)
        yield (f"fat point variables={n} degree={degree} p={p}",
               problem(p, [f"{x}^{degree} + {three_terms(rng, n, least, degree)}"
                           f" + {p}*(1 + {three_terms(rng, n, 0, degree)})"
                           for x in variables(n)]))


def shared_factors(rng: Random) -> Iterator[Named]:
    """Modulo p, the first three polynomials have a factor in common."""
    for (n, degree), p in product(((3, 5), (4, 3), (5, 2), (6, 2)), (2, 7)):
        first = [f"(x0 + x1 + 1)*({x}^{degree - 1} + {three_terms(rng, n, 0, degree - 1)})"
                 f" + {p}*(1 + {three_terms(rng, n, 1, degree)})" for x in variables(3)]
        rest = [f"{x}^{degree} + {three_terms(rng, n, 1, degree)} + 1" for x in variables(n)[3:]]
        yield f"shared factor variables={n} degree={degree} p={p}", problem(p, first + rest)


def degenerate_systems(build: Path, seed: int) -> Iterator[Named]:
    rng = Random(seed)
    yield from shuffled(build, rng)
    yield from networks(rng)
    yield from fat_points(rng)
    yield from shared_factors(rng)
