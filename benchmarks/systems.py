"""The families of more-routes.ini: systems.py GROUP system=NUMBER seed=SEED prints one system.

The ordinary ones are dense, sparse and overdetermined. The degenerate ones are seeded, and their
zeros modulo p are multiple or infinitely many.
"""
import os
import re
import subprocess
import sys
from itertools import islice, product
from random import Random
from typing import Iterator

Named = tuple[str, str]  # name and problem text

GENERATED = [  # the suite takes the last five to other radii than 0
    "dense variables=2 degree=12 spread=0 p=65521",
    "dense variables=2 degree=20 spread=0 p=65521",
    "dense variables=2 degree=10 spread=1 p=2",
    "dense variables=3 degree=5 spread=0 p=7",
    "dense variables=3 degree=4 spread=3 p=3",
    "dense variables=4 degree=3 spread=1 p=7",
    "dense variables=7 degree=2 spread=0 p=2",
    "dense variables=5 degree=2 spread=1 field=Fp(7)((t))",
    "dense variables=3 degree=4 spread=1 exact=no radii=0 prec=50 p=7",
    "eco variables=8 p=2",
    "cyclic variables=5 field=Fp(7)((t))",
    "katsura variables=8 p=7",
    "noon variables=4 p=7",
    "dense variables=4 degree=3 spread=0 p=7",
    "katsura variables=7 p=7",
    "dense variables=4 degree=3 spread=2 p=7",
]
SPARSE = {
    "three trinomials": "x^7*y + z^3 - 2, y^6*z + 3*x^2 - 1, z^5*x + y^4 + 5",
    "binomials": "x^9*y - 2, y^8*z - 3, z^5*x - 5",
    "pure powers": "x^8 + y*z - 1, y^7 + x*z - 2, z^6 + 7*x*y - 3",
    "far points": "7*x^9 + y - 1, 49*y^9 + z^2 - 2, 7*z^6 + x^2 - 3",
}
SHUFFLED = [("eco", 8), ("eco", 9), ("cyclic", 6), ("reimer", 5), ("katsura", 8), ("noon", 5)]
SHAPES = [(2, 12), (3, 5), (4, 3), (4, 4), (5, 3), (6, 2)]  # variables and degree


def generate(description: str) -> str:
    return subprocess.run([os.environ["TATEBENCH"], "generate", *description.split()],
                          stdout=subprocess.PIPE, text=True, check=True).stdout


def ordinary_systems() -> Iterator[Named]:
    for name, text in SPARSE.items():
        yield f"sparse: {name}", f"field: Qp(7)\nvariables: x, y, z\n{text}\n"
    for description in ("katsura variables=7 p=7", "dense variables=3 degree=4 spread=0 p=7"):
        text = generate(description).rstrip()
        first, second = (line.rstrip(",") for line in text.splitlines()[-2:])
        yield f"{description}, and a product", f"{text},\n({first})*({second})\n"
        yield f"{description}, and no solution", f"{text},\n({first})*({second}) + 7\n"
    for description in GENERATED:
        yield description, generate(description)


def variables(count: int) -> list[str]:
    return [f"x{i}" for i in range(count)]


def problem(p: int, polynomials: list[str]) -> str:
    names = ", ".join(variables(len(polynomials)))
    return f"field: Qp({p})\nvariables: {names}\n" + ",\n".join(polynomials) + "\n"


def three_terms(rng: Random, n: int, least_degree: int, most_degree: int) -> str:
    monomials = (rng.choices(variables(n), k=rng.randint(least_degree, most_degree))
                 for _ in range(3))
    return " + ".join("*".join([str(rng.randint(1, 9)), *factors]) for factors in monomials)


def shuffled(rng: Random) -> Iterator[Named]:
    for (family, n), p in product(SHUFFLED, (2, 3)):
        description = f"{family} variables={n} p={p}"
        line = "variables: " + ", ".join(rng.sample(variables(n), n))
        yield f"{description}, shuffled", re.sub("variables: .*", line, generate(description))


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


def degenerate_systems(seed: int) -> Iterator[Named]:
    rng = Random(seed)
    yield from shuffled(rng)
    yield from networks(rng)
    yield from fat_points(rng)
    yield from shared_factors(rng)


given = dict(word.split("=") for word in sys.argv[2:])
seed = int(given["seed"])
systems = ordinary_systems() if sys.argv[1] == "ordinary" else degenerate_systems(seed)
print("# {}\n{}".format(*next(islice(systems, int(given["system"]) - 1, None))))
