"""Prints a dense reduced basis in x, y, z with the leading monomials x^D, y^D and z^D.

    dense_basis.py kind=order|radii degree=D p=P prec=N seed=S

Its quotient has dimension D^3. An `order` basis is at log-radii 0. A `radii` basis is at
log-radii 1, and (D-1)^3 of its points lie in the unit polydisc.
"""
import random
import sys
from itertools import product
from typing import NamedTuple

VARIABLES = "xyz"


class Basis(NamedTuple):
    kind: str
    p: int
    precision: int
    degree: int
    seed: int = 1

    @property
    def log_radius(self):
        return 1 if self.kind == "radii" else 0

    def least_valuation(self, excess):
        """Of a term whose degree is `excess` above the lead's, so that the lead stays the lead."""
        if self.kind == "order":
            return 1 if excess >= 0 else 0
        return max(excess + 1, -1)

    def tail(self, variable, rng):
        for exponents in product(range(self.degree), repeat=len(VARIABLES)):
            excess = sum(exponents) - self.degree
            valuation = self.least_valuation(excess)
            # A root of valuation -1 for each variable comes from the term just below the lead.
            marked = self.kind == "radii" and excess == -1 and exponents[variable] == sum(exponents)
            if marked:
                valuation = -1
            bound = self.p ** max(self.precision + self.log_radius * excess - valuation, 0)
            number = rng.randrange(bound)
            if marked:
                number += 1 - number % self.p
            scale = f"/{self.p}" if valuation < 0 else f"*{self.p}^{valuation}"
            yield f"{number}{scale}*" + "*".join(f"{v}^{e}" for v, e in zip(VARIABLES, exponents))

    def write(self, out):
        if hasattr(sys, "set_int_max_str_digits"):
            sys.set_int_max_str_digits(0)
        rng = random.Random(self.seed)
        out.write(f"field: Qp({self.p})\nvariables: {', '.join(VARIABLES)}\n"
                  f"log-radii: {self.log_radius}\norder: degrevlex\n"
                  f"precision: {self.precision}\ngiven: basis\n")
        for variable, name in enumerate(VARIABLES):
            out.write((",\n" if variable else "") + f"{name}^{self.degree}")
            out.writelines("\n + " + term for term in self.tail(variable, rng))
        out.write("\n")


def main():
    given = dict(word.split("=") for word in sys.argv[1:])
    numbers = (int(given[key]) for key in ("p", "prec", "degree", "seed"))
    Basis(given["kind"], *numbers).write(sys.stdout)


if __name__ == "__main__":
    main()
