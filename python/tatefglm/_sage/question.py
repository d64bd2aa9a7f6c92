"""An ideal of SageMath as the text of a problem.

Everything is read from the objects, since their print depends on modes and on the version. Each
series is written with O terms, from which the library works out its precision.
"""
from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import gcd
from operator import mul
from typing import Any

from sage.all import QQ, Infinity, LaurentSeriesRing, Sequence, parent

from .._errors import AssumedWarning, BadInput, Unproved, warn
from .._request import Reader, reader
from .._results import Monomial
from .fields import embedding_of, local_field
from .target import (Target, is_infinite, is_series, is_tate, is_univariate, order_of, radii_of)

SMALL_TEXT, SMALL_DIGITS = 1 << 16, 1000


def _without_poles(f: Any) -> Any:
    if not isinstance(parent(f), LaurentSeriesRing):
        return f
    if f.valuation() < 0:
        raise BadInput("a Laurent series with a pole is no equation on a disc; multiply it by a "
                       "power of its variable")
    return f.power_series()


def _ring_and_generators(ideal: Any) -> tuple[Any, list[Any]]:
    if hasattr(ideal, "ring") and hasattr(ideal, "gens"):
        ring, generators = ideal.ring(), list(ideal.gens())
    else:
        listed = ideal if isinstance(ideal, (list, tuple)) else [ideal]
        generators = [_without_poles(f) for f in listed]
        ring = parent(generators[0]) if generators else None
        if any(parent(f) is not ring for f in generators):
            generators = Sequence(generators)
            ring = generators.universe()  # type: ignore[attr-defined]
    kind = type(ring).__name__
    if not (is_tate(ring) or is_series(ring) or
            kind.startswith(("PolynomialRing", "MPolynomialRing"))):
        raise TypeError("expected an ideal or a list of Tate series, polynomials or power series "
                        f"of SageMath, not {ideal if ring is None else ring}")
    return ring, generators


def _terms(f: Any) -> tuple[list[Monomial], list[Any]]:
    """Monomials and coefficients, with those that are zero only as far as they are known."""
    if is_univariate(f.parent()):
        coefficients = f.list()
        return [(e,) for e in range(len(coefficients))], coefficients
    terms = f.dict()
    return list(map(tuple, terms)), list(terms.values())


@lru_cache(maxsize=1 << 16)
def _monomial_text(names: tuple[str, ...], m: Monomial) -> str:
    return "".join(f"*{name}^{e}" for name, e in zip(names, m) if e)


class Question:
    """`read` gives the problem, `settings` its options, and `target` the algebra of its answer.
    With `bounds`, the answer may be an upper bound, which needs not all the generators.
    """

    def __init__(self, ideal: Any, prec: int | None = None, algebra: Any = None, field: Any = None,
                 log_radii: Any = None, order: str | None = None, is_basis: bool = False,
                 assume: bool = False, tail: Any = None, embedding: Any = None,
                 bounds: bool = False) -> None:
        self._ring, generators = _ring_and_generators(ideal)
        coefficients = self._ring.base_ring()
        if hasattr(field, "codomain"):
            field, embedding = None, field
        self._embedding = None if embedding is None else embedding_of(coefficients, embedding)
        if self._embedding is not None:
            coefficients = self._embedding.codomain()
        self.target = Target(self._ring, coefficients, prec, algebra, field, log_radii, order)
        self._field = self.target.field
        self._tail = None if tail is None else " ".join(str(tail).replace("#", "?").split())
        self._check_radii(self._ring)
        # The user's names serve in messages, where the library can read them.
        names = self._ring.variable_names()
        usable = all(name.isascii() and name not in (*self._field.symbols, "O") for name in names)
        self.names = tuple(names if usable else (f"x{i + 1}" for i in range(len(names))))
        text = self._problem(generators, is_basis, assume, bounds)
        digits = max(self.target.digits, prec or 0)
        self.read: Reader = reader(text)
        self.settings: dict[str, Any] = {
            "log_radii": "inf" if is_infinite(log_radii) else self.target.radii, "prec": prec,
            "default_prec": self.target.digits, "assume": assume,
            "is_small": len(text) < SMALL_TEXT and digits < SMALL_DIGITS}

    def _check_radii(self, ring: Any) -> None:
        for name, old, new in zip(ring.variable_names(), radii_of(ring) or [], self.target.radii):
            if new > old:
                raise BadInput(f"the log-radius of {name} grows from {old} to {new}: radii can "
                               "only stay or shrink")

    def _term_errors(self, monomials: list[Monomial], coefficients: list[Any],
                     radii: list[Fraction] | None) -> list[tuple[Monomial, int]]:
        """The digits of the inexact coefficients. On a polydisc, only the worst matters."""
        digits = [c.precision_absolute() for c in coefficients]
        known = [(m, int(n)) for m, n in zip(monomials, digits) if n is not Infinity]
        if radii is None or not known:
            return known
        scale = 1
        for r in radii:
            scale *= r.denominator // gcd(scale, r.denominator)
        weights = [r.numerator * (scale // r.denominator) for r in radii]
        return [min(known, key=lambda term: scale * term[1] - sum(map(mul, weights, term[0])))]

    def _cut(self, f: Any) -> list[str]:
        """The O term that ends a series. That of a Tate series holds at smaller radii too."""
        if is_tate(f.parent()) and f.precision_absolute() != Infinity:
            return [f"O({self._field.uniformizer}^({f.precision_absolute()}))"]
        if not is_series(f.parent()) or f.prec() == Infinity:
            return []
        if self._tail is None:
            raise BadInput("nothing bounds the terms that a power series leaves out. Pass tail=, "
                           "the least valuation of a coefficient of degree d: 0 if they are "
                           "integral, or '-log(d)' for the integral of such a series")
        return [f"O({', '.join(self.names)})^{f.prec()}"]

    def _parts(self, f: Any, radii: list[Fraction] | None) -> tuple[list[str], list[str]]:
        """The texts of the O terms, and of the known terms."""
        monomials, coefficients = _terms(f)
        ring, inexact = f.base_ring(), (monomials, coefficients)
        if self._embedding is not None and ring.is_exact():
            coefficients = [QQ(c) if c in QQ else self._embedding(c) for c in coefficients]
            mapped = [k for k, c in enumerate(coefficients) if c.parent() is not QQ]
            inexact = [monomials[k] for k in mapped], [coefficients[k] for k in mapped]
        elif ring.is_exact():
            inexact = [], []
        errors = [f"O({self._field.uniformizer}^({n})){_monomial_text(self.names, m)}"
                  for m, n in self._term_errors(*inexact, radii)]
        texts = zip(self._field.texts(coefficients, ring), monomials)
        return errors + self._cut(f), [f"({c}){_monomial_text(self.names, m)}"
                                       for c, m in texts if c != "0"]

    def _problem(self, generators: list[Any], is_basis: bool, assume: bool, bounds: bool) -> str:
        has_own_radii = is_basis and not is_series(self._ring)
        radii = radii_of(self._ring) if has_own_radii else self.target.radii
        series, is_exact = [], True
        for index, f in enumerate(generators, 1):
            errors, known = self._parts(f, radii)
            if errors and not known and (assume or not bounds):
                doubt = f"generator {index} is zero as far as it is known"
                if not assume:
                    raise Unproved(f"not proved: {doubt}; assume=True takes it for zero")
                warn(f"{doubt}, and is taken to be zero", AssumedWarning)
                errors = []
            is_exact = is_exact and not errors
            # The O terms come first, where no number runs into them.
            series.append(" + ".join(errors + known) or "0")
        # Exact polynomials generate an ideal at every radius, which leaves the library more routes.
        everywhere = radii is None or (is_exact and not is_basis)
        return "\n".join([
            f"field: {self._field.name}",
            f"variables: {', '.join(self.names)}",
            f"log-radii: {'inf' if everywhere else ', '.join(map(str, radii or []))}",
            f"order: {order_of(self._ring) if is_basis else self.target.order}",
            "precision: exact",
            f"given: {'basis' if is_basis else 'generators'}",
            "" if self._tail is None else f"tail: {self._tail}",
            ",\n".join(series) or "0"])

    def index_of(self, variable: Any) -> int:
        """Of a variable of the ideal's ring, or its name."""
        for i, (name, x) in enumerate(zip(self._ring.variable_names(), self._ring.gens())):
            if variable == (name if isinstance(variable, str) else x):
                return i
        raise BadInput(f"{variable} is not a variable of the ideal")

    def dividend(self, f: Any) -> str:
        """The text of a series to reduce."""
        if parent(f) is not self._ring and not is_tate(parent(f)) and not is_series(parent(f)):
            coerces = self._ring.has_coerce_map_from(parent(f))
            f = self._ring(f) if coerces else self.target.ring(f)
        if f.parent().variable_names() != self._ring.variable_names():
            raise BadInput(f"{f} is not in the ideal's variables")
        local_field(f.base_ring(), self._field.sage, None)  # refuses another field
        self._check_radii(f.parent())
        errors, known = self._parts(f, self.target.radii)
        return " + ".join(errors + known) or "0"
