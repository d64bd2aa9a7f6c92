"""The algebra in which a result is to live, and results as its elements."""
from __future__ import annotations

from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from typing import Any, Iterable, Iterator

from sage.all import QQ, Infinity, PolynomialRing, TateAlgebra, matrix
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.tate_algebra import TateAlgebra_generic

from .._errors import BadInput, PrecisionWarning, warn
from .._results import (Basis, Candidate, Cluster, Element, Form, Locus, Matrices, Monomial, Point,
                        Valuation, ValuationCount)
from .fields import LocalField, PadicField, is_local, local_field, rational


def is_tate(ring: Any) -> bool:
    return isinstance(ring, TateAlgebra_generic)


def is_series(ring: Any) -> bool:
    return isinstance(ring, PowerSeriesRing_generic)


def is_infinite(log_radii: Any) -> bool:
    return log_radii is Infinity or str(log_radii) == "inf"


def is_univariate(ring: Any) -> bool:
    return not hasattr(ring, "term_order")


def radii_of(ring: Any) -> list[Fraction] | None:
    """None for polynomials and power series, whose ring has no polydisc."""
    return [Fraction(str(r)) for r in ring.log_radii()] if is_tate(ring) else None


def order_of(ring: Any) -> str:
    return ring.term_order().name() if ring.ngens() > 1 and not is_series(ring) else "degrevlex"


def weight(m: Monomial, radii: list[Fraction]) -> Fraction:
    """Minus the Gauss valuation of a monomial."""
    return sum((r * e for r, e in zip(radii, m)), Fraction(0))


def _read_radii(value: Any, count: int) -> list[Fraction]:
    values = value.split(",") if isinstance(value, str) else value
    values = list(values) if hasattr(values, "__len__") else [values]
    if len(values) not in (1, count):
        raise BadInput(f"log_radii: expected 1 or {count} values, not {len(values)}")
    try:
        radii = [QQ(r) for r in values] * (count // len(values))
        return [Fraction(int(r.numerator()), int(r.denominator())) for r in radii]
    except (TypeError, ValueError):
        raise BadInput(f"log_radii: expected rational numbers, not {value!r}") from None


def _staircase(leads: list[Monomial]) -> Iterator[Monomial]:
    """The monomials that no lead divides. They must be finitely many."""
    pending = [((0,) * len(leads[0]), 0)]
    while pending:
        m, first = pending.pop()
        if not any(all(a <= b for a, b in zip(lead, m)) for lead in leads):
            yield m
            pending += [(m[:i] + (m[i] + 1,) + m[i + 1:], i) for i in range(first, len(m))]


class Target:
    """`ring` is a Tate algebra or its integer ring where SageMath has one, which is over p-adic
    fields at whole log-radii, and otherwise a polynomial ring."""

    def __init__(self, source: Any, coefficients: Any, prec: int | None, algebra: Any, field: Any,
                 log_radii: Any, order: str | None) -> None:
        model = source if algebra is None else algebra
        names = source.variable_names()
        if algebra is not None and not is_local(getattr(algebra, "base_ring", lambda: None)()):
            raise BadInput(f"algebra: expected a Tate algebra or a polynomial ring over a local "
                           f"field, not {algebra}")
        if model.variable_names() != names:
            raise BadInput(f"algebra: its variables must be the ideal's, {', '.join(names)}")
        if field is None and algebra is not None:
            field = algebra.base_ring()
        self.field: LocalField = local_field(coefficients, field, prec)
        if algebra is None and not is_tate(source):
            self.field = self.field.with_precision()
        self.radii = radii_of(model) or radii_of(source) or [Fraction(0)] * len(names)
        if log_radii is not None and not is_infinite(log_radii):
            self.radii = _read_radii(log_radii, len(names))
        self.order = order_of(model) if order is None else str(order)
        if self.order not in ("lex", "deglex", "degrevlex"):
            raise BadInput(f"the order {self.order} is not supported; pass order='lex', 'deglex' "
                           "or 'degrevlex'")
        self.integral = is_tate(model) and not model.base_ring().is_field()
        self.digits = int(model.precision_cap()) if is_tate(model) else self.field.digits
        self.names = names
        self._algebra = algebra
        self._keeps_order = order is None
        # Where nothing differs from the model, SageMath's factories return that very object.
        self._term_order = model.term_order() if order is None and is_tate(model) else self.order

    def without(self, eliminated: list[int]) -> Target:
        """The same in the other variables, over the field. No ring of this one may be made yet."""
        kept = [i for i in range(len(self.names)) if i not in eliminated]
        other = copy(self)
        other.names, other.radii = tuple(self.names[i] for i in kept), [self.radii[i] for i in kept]
        other.integral, other._keeps_order, other._term_order = False, False, self.order
        return other

    # The rings are made only if a result needs them, which points do not.
    @cached_property
    def _polynomials(self) -> Any:
        return PolynomialRing(self.field.sage, len(self.names), self.names, order=self._term_order)

    @cached_property
    def _series(self) -> Any:
        if ((self._algebra is not None and not is_tate(self._algebra)) or
                not isinstance(self.field, PadicField) or
                any(r.denominator > 1 for r in self.radii)):
            return None
        return TateAlgebra(self.field.sage, self.digits, [int(r) for r in self.radii], self.names,
                           self._term_order)

    @cached_property
    def ring(self) -> Any:
        if self._series is not None:
            return self._series.integer_ring() if self.integral else self._series
        algebra = self._algebra
        fits = algebra is not None and not is_tate(algebra) and algebra.base_ring().is_field()
        return algebra if fits and self._keeps_order else self._polynomials

    def _element(self, terms: dict[Monomial, Any], error: Fraction,
                 support: Iterable[Monomial] | None) -> Any:
        """The terms, up to an error of this Gauss valuation that lies on `support`, if that is
        known."""
        if self._series is None:
            return self.ring({m[0]: c for m, c in terms.items()} if is_univariate(self.ring)
                             else terms)
        series = self._series(self._polynomials(terms))
        closed = series.add_bigoh(floor(error))
        kept = {tuple(m): c.precision_absolute() for m, c in closed.dict().items()}
        if all(kept.get(m) == c.precision_absolute() for m, c in terms.items() if c):
            return self.ring(closed)
        # Before 10.7, a closing O term cuts digits and whole terms at positive log-radii.
        if support is None or self.field.sage.is_floating_point():
            warn("at positive log-radii SageMath before 10.7 cannot end a series in an O term, so "
                 f"the result lacks its error term, of Gauss valuation {error}", PrecisionWarning)
        zero = self.field.sage.zero()
        for m in support or ():
            if not terms.get(m):
                monomial = self._series(self._polynomials({m: 1}))
                series += zero.add_bigoh(ceil(error + weight(m, self.radii))) * monomial
        return self.ring(series)

    def _coefficients(self, terms: dict[Monomial, Any], error: Fraction) -> dict[Monomial, Any]:
        return {m: self.field.element(c, ceil(error + weight(m, self.radii)))
                for m, c in terms.items()}

    def valuation(self, g: Element) -> Fraction:
        return g.lead_valuation - weight(g.lead, self.radii)

    def _basis_element(self, g: Element, precision: int, support: list[Monomial] | None,
                       scales: bool) -> Any:
        valuation = self.valuation(g)
        terms = self._coefficients(g.tail, valuation + precision)
        terms[g.lead] = self.field.sage.one().add_bigoh(precision) << g.lead_valuation
        shift = -int(valuation) if scales and self._series is not None else 0
        return self._element({m: c << shift for m, c in terms.items()},
                             valuation + shift + precision, support)

    def basis(self, result: Basis, saturated: bool = False) -> list[Any]:
        """A basis over the field, as that of a saturated ideal is, is scaled to valuation 0."""
        support, scales = None, saturated or not self.integral
        if result.dimension is not None and scales and max(self.radii) > 0:
            support = list(_staircase([g.lead for g in result.elements]))
        elements = [self._basis_element(g, result.precision, support, scales)
                    for g in result.elements]
        if self._series is None:
            return elements[::-1]
        return sorted(elements, key=lambda g: g.leading_term(), reverse=True)

    def form(self, form: Form) -> Any:
        error = Fraction(form.precision)
        return self._element(self._coefficients(form.terms, error), error, None)

    def matrices(self, result: Matrices) -> tuple[list[Any], list[Any]]:
        field, size = self.field.with_precision(), len(result.staircase)
        ring = self.ring if self._series is None else self._series
        staircase = [ring(self._polynomials({m: 1})) for m in result.staircase]
        return staircase, [matrix(field.sage, size, size,
                                  [field.element(*entry) for row in zip(values, digits)
                                   for entry in zip(*row)])
                           for values, digits in zip(result.matrices, result.precisions)]

    def locus(self, found: Locus) -> Locus:
        number = self.field.with_precision().element

        def centre(ball: Cluster | Candidate) -> tuple[Any, ...]:
            return tuple(number(c, ball.precision) for c in ball.centre)

        return replace(
            found,
            points=tuple(Point(tuple(map(number, p.coordinates, p.precisions)), p.precision,
                               p.precisions) for p in found.points),
            clusters=tuple(Cluster(centre(c), c.precision, c.count) for c in found.clusters),
            candidates=tuple(Candidate(centre(c), c.precision, c.at_most)
                             for c in found.candidates),
            valuations=tuple(ValuationCount(tuple(Valuation(rational(v.value), v.exact)
                                                  for v in row.valuation), row.count)
                             for row in found.valuations))
