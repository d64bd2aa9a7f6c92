"""SageMath's Gröbner bases over Tate algebras, as an outside program of `tatebench run`.

    sage sage_tate.py -- ALGORITHM FILE --log-radii U --order O --prec N

ALGORITHM is buchberger, PoTe or VaPoTe, and FILE is as `tatebench generate` prints it. Only the
call of groebner_basis is timed. What SageMath cannot represent is refused with exit status 3.
"""
import json
import math
import re
import sys
import time
from fractions import Fraction
from typing import Any, Dict, List, NoReturn, Optional, Tuple

from sage.all import QQ, PolynomialRing, Qp, TateAlgebra

MIN_TIME = 0.02


def refuse(reason: str) -> NoReturn:
    print(reason, file=sys.stderr)
    sys.exit(3)


def read_problem(path: str) -> Tuple[Dict[str, str], List[str]]:
    """The settings and the polynomials."""
    settings, body = {}, []
    with open(path, encoding="utf-8") as lines:
        for line in lines:
            key, colon, value = line.partition(":")
            if colon:
                settings[key.strip()] = value.strip()
            else:
                body.append(line.strip())
    return settings, [text for text in " ".join(body).split(",") if text.strip()]


def known_below(f: Any, p: int, settings: Dict[str, str], radii: List[int]) -> int:
    """The Gauss valuation of the error of an inexact polynomial. Smaller radii cannot lower it."""
    given = settings["log-radii"]
    weights = [Fraction(r) for r in (map(str, radii) if given == "inf" else given.split(","))]
    valuation = min(int(c.valuation(p)) - sum(int(e) * r for e, r in zip(exponents, weights))
                    for exponents, c in f.dict().items())
    return math.floor(valuation) + int(settings["precision"])


def timed_basis(algebra: Any, generators: List[Any], algorithm: str) -> Tuple[List[Any], float]:
    """As for tatebench's own trials, a short first run is a warm-up, and the least time counts."""
    times: List[float] = []
    while not times or (times[0] < 5 * MIN_TIME and sum(times[1:]) < MIN_TIME):
        ideal = algebra.ideal(generators)  # a new one, since an ideal remembers its basis
        start = time.perf_counter()
        basis = ideal.groebner_basis(algorithm=algorithm)
        times.append(time.perf_counter() - start)
    return basis, min(times[1:] or times)


def reduced(g: Any, basis: List[Any]) -> Any:
    """SageMath can leave a tail that the element's own lead divides."""
    lead = g.parent()(g.leading_term())
    return lead + (g - lead) % basis


def describe(g: Any, radii: List[int]) -> Tuple[Dict[str, Any], int]:
    """An element of the basis, made monic, and the digits to which it is known."""
    lead = tuple(int(e) for e in g.leading_term().exponent())
    coefficients = {tuple(int(e) for e in exponents): c for exponents, c in g.dict().items()}
    divisor = coefficients.pop(lead)
    digits = min(g.precision_absolute() - g.valuation(), divisor.precision_relative())
    tail = []
    for exponents, c in coefficients.items():
        quotient = c / divisor
        shift = sum((a - b) * r for a, b, r in zip(lead, exponents, radii))
        digits = min(digits, quotient.precision_absolute() + shift)
        tail.append({"exponent": exponents, "coefficient": str(QQ(quotient.lift()))})
    return {"lead": lead, "tail": tail}, int(digits)


def count_staircase(leads: List[Tuple[int, ...]], names: List[str]) -> Optional[int]:
    ring = PolynomialRing(QQ, len(names), names)
    dimension = ring.ideal([ring({lead: 1}) for lead in leads]).vector_space_dimension()
    return int(dimension) if dimension < math.inf else None


def main() -> None:
    # The -- keeps SageMath 10.9 from taking the flags for its own.
    algorithm, path, *words = [word for word in sys.argv[1:] if word != "--"]
    flags = dict(zip(words[::2], words[1::2]))
    settings, texts = read_problem(path)
    field = re.fullmatch(r"Qp\((\d+)\)", settings["field"])
    if not field:
        refuse(f"SageMath has no Tate bases over {settings['field']}")
    if "/" in flags["--log-radii"]:
        refuse("SageMath takes only whole log-radii")
    p, asked = int(field[1]), int(flags["--prec"])
    names = [name.strip() for name in settings["variables"].split(",")]
    radii = [int(r) for r in flags["--log-radii"].split(",")]
    ring = PolynomialRing(QQ, len(names), names)
    algebra = TateAlgebra(Qp(p, asked), names=names, log_radii=radii, order=flags["--order"])
    generators = []
    for f in [ring(text) for text in texts]:
        if not f:
            continue
        series = algebra(f)
        if settings["precision"] != "exact":
            series = series.add_bigoh(known_below(f, p, settings, radii))
        generators.append(series)
    print("tatebench: start", file=sys.stderr, flush=True)
    basis, seconds = timed_basis(algebra, generators, algorithm)
    print("tatebench: stop", file=sys.stderr, flush=True)

    elements = [describe(reduced(g, basis), radii) for g in basis]
    precision = min([asked] + [digits for _, digits in elements])
    if precision < 1:
        refuse("SageMath's basis has no digit left")
    json.dump({"dimension": count_staircase([g["lead"] for g, _ in elements], names),
               "precision": precision, "seconds": seconds,
               "basis": [g for g, _ in elements]}, sys.stdout)


main()  # with no test of __name__, which SageMath 10.9 does not set to "__main__"
