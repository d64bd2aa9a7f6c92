"""The stage saturate over Qp, at whole log-radii: it finds the least lattice that holds 1 and is
stable under the scaled variables, and writes the matrices in a basis of that lattice."""
import json
import math
import sys
from fractions import Fraction
from typing import Dict, List

Vector = List[Fraction]
with open(sys.argv[1]) as file:
    module = json.load(file)
radii = [int(u) for u in sys.argv[sys.argv.index("--log-radii") + 1].split(",")]
p, size = int(module["field"][3:-1]), module["dimension"]
one = [Fraction(c) for c in module["one"]]
matrices = [[[Fraction(c) for c in row] for row in rows] for rows in module["matrices"]]
lattice: Dict[int, Vector] = {}  # row k starts at column k


def valuation(c: Fraction) -> float:
    if c.numerator % p == 0:
        return valuation(c / p) + 1 if c else math.inf
    return valuation(c * p) - 1 if c.denominator % p == 0 else 0


def times(v: Vector, rows: List[Vector]) -> Vector:
    return [sum((a * row[k] for a, row in zip(v, rows)), Fraction()) for k in range(size)]


def enlarges(v: Vector) -> bool:
    grew = False
    for k in range(size):
        old = lattice.get(k, [Fraction()] * size)
        if valuation(v[k]) < valuation(old[k]):
            lattice[k], v, grew = v, old, True
        if v[k]:
            v = [a - v[k] / lattice[k][k] * b for a, b in zip(v, lattice[k])]
    return grew


def coordinates(v: Vector) -> Vector:
    found: Vector = []
    for k in range(size):
        found.append((v[k] - sum(c * basis[j][k] for j, c in enumerate(found))) / basis[k][k])
    return found


waiting = [one]
for v in waiting:
    if enlarges(v):
        waiting += [[c * Fraction(p) ** u for c in times(v, T)] for u, T in zip(radii, matrices)]
basis = [lattice[k] for k in range(size)]
inverse = [coordinates([Fraction(j == k) for k in range(size)]) for j in range(size)]
# The change of basis and the new radii each magnify the error of the input.
lost = -sum(min((valuation(c) for row in B for c in row), default=0) for B in (basis, inverse))
lost += max(int(r) - u for r, u in zip(module["log_radii"], radii))
json.dump({"dimension": size, "precision": module["precision"] - lost, "one": coordinates(one),
           "matrices": [[coordinates(times(b, T)) for b in basis] for T in matrices]},
          sys.stdout, default=str)
