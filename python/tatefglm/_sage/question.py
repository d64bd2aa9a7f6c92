"""An ideal of SageMath as the text of a problem.

Everything is read from the objects, since their print depends on modes and on the version.
"""
from __future__ import annotations

from fractions import Fraction
from math import floor, inf
from typing import Any

from sage.all import Infinity, Sequence, TermOrder, parent
from sage.rings.polynomial.polydict import ETuple

from .._errors import AssumedWarning, BadInput, TooFewDigits, Unproved, warn
from .._results import Monomial
from .fields import local_field
from .target import Target, is_tate, is_univariate, order_of, radii_of, weight


def _ring_and_generators(ideal: Any) -> tuple[Any, list[Any]]:
    if isinstance(ideal, (list, tuple)):
        generators = Sequence(ideal)
        ring = generators.universe()
    elif hasattr(ideal, "ring") and hasattr(ideal, "gens"):
        ring, generators = ideal.ring(), ideal.gens()
    else:
        raise TypeError(f"expected an ideal of SageMath or a list of its generators, not {ideal}")
    kind = type(ring).__name__
    if not is_tate(ring) and not kind.startswith(("PolynomialRing", "MPolynomialRing")):
        raise TypeError(f"expected an ideal of a Tate algebra or a polynomial ring, not of {ring}")
    return ring, list(generators)


def _terms(f: Any) -> dict[Monomial, Any]:
    """With the coefficients that are zero only as far as they are known."""
    if is_univariate(f.parent()):
        return {(e,): c for e, c in enumerate(f.list())}
    return {tuple(map(int, m)): c for m, c in f.dict().items()}


class Question:
    """`text` is the problem, `settings` its options, and `target` the algebra of its answer."""

    def __init__(self, ideal: Any, prec: int | None = None, algebra: Any = None, field: Any = None,
                 log_radii: Any = None, order: str | None = None, is_basis: bool = False,
                 assume: bool = False) -> None:
        self._ring, generators = _ring_and_generators(ideal)
        self.target = Target(self._ring, prec, algebra, field, log_radii, order)
        self._field = self.target.field
        self._check_radii(self._ring)
        # The user's names serve in messages, where the library can read them.
        names = self._ring.variable_names()
        usable = all(name.isascii() and name not in (*self._field.symbols, "O") for name in names)
        self._names = list(names) if usable else [f"x{i + 1}" for i in range(len(names))]
        self.text, digits = self._problem(generators, is_basis, assume)
        if prec is None and digits > self.target.digits:
            prec = self.target.digits
        self.settings: dict[str, Any] = {"log_radii": self.target.radii, "prec": prec,
                                         "assume": assume}

    def _check_radii(self, ring: Any) -> None:
        for name, old, new in zip(ring.variable_names(), radii_of(ring) or [], self.target.radii):
            if new > old:
                raise BadInput(f"the log-radius of {name} grows from {old} to {new}: radii can "
                               "only stay or shrink")

    def _known_text(self, f: Any) -> str:
        terms = ("*".join([f"({self._field.text(c)})"] +
                          [f"{name}^{e}" for name, e in zip(self._names, m) if e])
                 for m, c in _terms(f).items() if c)
        return " + ".join(terms) or "0"

    def _error(self, f: Any, radii: list[Fraction]) -> Fraction | float:
        """The Gauss valuation of what is not known of f. A closing O term holds at smaller radii
        too."""
        errors = [(self._field.known_digits(c), weight(m, radii)) for m, c in _terms(f).items()]
        if is_tate(f.parent()):
            errors.append((f.precision_absolute(), Fraction(0)))
        return min((int(digits) - w for digits, w in errors if digits != Infinity), default=inf)

    def _digits(self, f: Any, radii: list[Fraction] | None) -> float:
        """The precision of f, as a problem file counts it."""
        error = self._error(f, radii or [Fraction(0)] * len(self._names))
        if error == inf:
            return inf
        known = {m: int(c.valuation()) for m, c in _terms(f).items() if c}
        if radii is not None:
            return floor(error - min(v - weight(m, radii) for m, v in known.items()))
        terms = _terms(f)
        possible = (m for m, c in terms.items() if c or self._field.known_digits(c) != Infinity)
        order = TermOrder(order_of(self._ring), len(self._names))
        lead = max(possible, key=lambda m: order.sortkey(ETuple(m)))
        if lead not in known:
            return 0
        # Dividing by an inexact leading coefficient spreads its error over the tail.
        spread = self._field.known_digits(terms[lead]) - 2 * known[lead] + min(known.values())
        return floor(min(error - known[lead], inf if spread == Infinity else int(spread)))

    def _problem(self, generators: list[Any], is_basis: bool, assume: bool) -> tuple[str, float]:
        """The text, and its precision."""
        radii = radii_of(self._ring) if is_basis else self.target.radii
        series, digits = [], inf
        for index, f in enumerate(generators, 1):
            if any(_terms(f).values()):
                series.append(self._known_text(f))
                digits = min(digits, self._digits(f, radii))
                if digits < 1:
                    raise TooFewDigits(f"no digit of the leading term of generator {index} is "
                                       "known at these log-radii")
            elif self._error(f, self.target.radii) != inf:
                doubt = f"generator {index} is zero as far as it is known"
                if not assume:
                    raise Unproved(f"not proved: {doubt}; assume=True takes it for zero")
                warn(f"{doubt}, and is taken to be zero", AssumedWarning)
        # Exact polynomials generate an ideal at every radius, which leaves the library more routes.
        everywhere = radii is None or (digits == inf and not is_basis)
        return "\n".join([
            f"field: {self._field.name}",
            f"variables: {', '.join(self._names)}",
            f"log-radii: {'inf' if everywhere else ', '.join(map(str, radii or []))}",
            f"order: {order_of(self._ring) if is_basis else self.target.order}",
            f"precision: {'exact' if digits == inf else digits}",
            f"given: {'basis' if is_basis else 'generators'}",
            ",\n".join(series) or "0"]), digits

    def dividend(self, f: Any) -> str:
        """The text of a series to reduce. Its O term is first, where no number runs into it."""
        if parent(f) is not self._ring and not is_tate(parent(f)):
            coerces = self._ring.has_coerce_map_from(parent(f))
            f = self._ring(f) if coerces else self.target.ring(f)
        if f.parent().variable_names() != self._ring.variable_names():
            raise BadInput(f"{f} is not in the ideal's variables")
        local_field(f.base_ring(), self._field.sage, None)  # refuses another field
        self._check_radii(f.parent())
        error = self._error(f, self.target.radii)
        bound = "" if error == inf else f"O({self._field.uniformizer}^{floor(error)}) + "
        return bound + self._known_text(f)
