"""SageMath's local fields: their names in a problem file, and their elements both ways."""
from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction
from functools import lru_cache
from typing import Any, Iterable

from sage.all import QQ, ZZ, LaurentSeriesRing, Qp, parent
from sage.rings.padics.padic_generic import pAdicGeneric
from sage.rings.power_series_ring import PowerSeriesRing_generic

from .._errors import BadInput

DEFAULT_DIGITS = 20


def _polynomial_text(coefficients: Iterable[Any], name: str) -> str:
    """The highest power first, so that the reader does not take it for a rounded expansion."""
    terms = [f"({c})*{name}^{j}" if j else f"({c})" for j, c in enumerate(coefficients) if c]
    return " + ".join(reversed(terms)) or "0"


def rational(value: Fraction) -> Any:
    return ZZ(value.numerator) / ZZ(value.denominator)


class LocalField(ABC):
    """`name` is for a `field:` line, and `symbols` are the names that it takes for constants."""
    sage: Any
    name: str
    uniformizer: str
    symbols: tuple[str, ...]
    digits: int

    @abstractmethod
    def text(self, c: Any) -> str:
        """An exact representative of c, which is in this field or in an exact ring inside it."""

    @abstractmethod
    def element(self, c: Any, digits: int) -> Any:
        """A coefficient of a result, known modulo π^digits."""

    def texts(self, coefficients: Iterable[Any], ring: Any) -> Iterable[str]:
        """The same for many, which are all in one ring."""
        return map(self.text, coefficients)

    def with_precision(self) -> LocalField:
        """This field, in a form whose elements say how many digits they have."""
        return self


class PadicField(LocalField):
    def __init__(self, field: Any) -> None:
        self.sage, self.digits = field, int(field.precision_cap())
        self.name, self.uniformizer, self.symbols = f"Qp({field.prime()})", str(field.prime()), ()
        self._modulus = None
        if field.absolute_degree() == 1:
            return
        if field.absolute_degree() != field.relative_degree():
            raise BadInput(f"{field} is an extension of an extension; only one step above Qp is "
                           "supported, unramified or Eisenstein")
        self._modulus = [QQ(c) for c in field.defining_polynomial(exact=True)]
        self.name += f"[a]/({_polynomial_text(self._modulus, 'a')})"
        self.symbols = ("a",)
        if field.absolute_e() > 1:
            self.uniformizer = "a"

    def text(self, c: Any) -> str:
        ring = c.parent()
        if ring.is_exact():
            if c in QQ:
                return str(QQ(c))
            if hasattr(ring, "defining_polynomial") and (
                    list(ring.defining_polynomial().monic()) == self._modulus):
                return _polynomial_text(c.list(), "a")
            raise BadInput(f"{c} has no image in {self.name}; pass embedding=, with the image "
                           f"there of the generator of {ring}")
        c = self.sage(c)
        if self._modulus is None or not c:
            return str(c.lift()) if c else "0"
        # Of any but a unit, SageMath 9.5's polynomial() can be wrong in the last digits.
        unit = _polynomial_text((x.lift() for x in c.unit_part().polynomial().list()), "a")
        return f"({unit})*{self.uniformizer}^({c.valuation()})"

    def texts(self, coefficients: Iterable[Any], ring: Any) -> Iterable[str]:
        if ring is QQ or ring is ZZ:
            return map(str, coefficients)
        if self._modulus is None and not ring.is_exact():
            return [str(c.lift()) for c in coefficients]
        return super().texts(coefficients, ring)

    def with_precision(self) -> LocalField:
        if not self.sage.is_floating_point():
            return self
        return _field_of(self.sage.change(type="capped-rel", show_prec=True))

    def element(self, c: Any, digits: int) -> Any:
        if self._modulus is None:
            return self.sage(rational(c)).add_bigoh(digits)
        a = self.sage.gen()
        parts = (self.sage(rational(part)) * a ** j for j, part in enumerate(c) if part)
        return self.sage.sum(parts).add_bigoh(digits)


class SeriesField(LocalField):
    """Fq((t)), which is the unramified extension of Fp((t)) by the modulus of Fq."""

    def __init__(self, field: Any) -> None:
        residues = field.base_ring()
        if not (residues.is_field() and residues.is_finite()):
            raise BadInput(f"{field} is not over a finite field")
        self.sage, self.digits = field, int(field.default_prec())
        self.name = f"Fp({residues.characteristic()})((t))"
        self.uniformizer, self.symbols = "t", ("t",)
        self._extended = residues.degree() > 1
        if self._extended:
            self.name += f"[a]/({_polynomial_text(residues.modulus(), 'a')})"
            self.symbols += ("a",)

    def _digit_text(self, digit: Any) -> str:
        digit = self.sage.base_ring()(digit)
        return _polynomial_text(digit.polynomial(), "a") if self._extended else str(digit)

    def _known_text(self, c: Any) -> str:
        c = self.sage(c)
        terms = zip(c.exponents(), c.coefficients())
        return " + ".join(f"({self._digit_text(d)})*t^({k})" for k, d in terms) or "0"

    def text(self, c: Any) -> str:
        if c.parent().is_exact() and hasattr(c, "denominator"):
            return f"({self._known_text(c.numerator())})/({self._known_text(c.denominator())})"
        return self._known_text(c)

    def element(self, c: Any, digits: int) -> Any:
        residues = self.sage.base_ring()
        total = self.sage.zero()
        for j, part in enumerate(c if self._extended else [c]):
            low, high = min(part, default=0), max(part, default=0)
            series = self.sage.power_series_ring()([part.get(k, 0) for k in range(low, high + 1)])
            total += residues.gen() ** j * (self.sage(series) << low)
        return total.add_bigoh(digits)


def is_local(ring: Any) -> bool:
    return isinstance(ring, (pAdicGeneric, LaurentSeriesRing, PowerSeriesRing_generic))


def _field_of(ring: Any) -> LocalField:
    return _cached_field(id(ring), ring)  # rings that print differently may be equal


@lru_cache(maxsize=16)
def _cached_field(identity: int, ring: Any) -> LocalField:
    return (PadicField if isinstance(ring, pAdicGeneric) else SeriesField)(ring.fraction_field())


def embedding_of(numbers: Any, chosen: Any) -> Any:
    """The map of a number field into a local field, from itself or the image of the generator."""
    if hasattr(chosen, "codomain"):
        if not (chosen.domain().has_coerce_map_from(numbers) and is_local(chosen.codomain())):
            raise BadInput(f"embedding: expected a map from {numbers} to a local field")
        return chosen
    field = numbers.fraction_field()
    if not (hasattr(field, "absolute_polynomial") and field.is_absolute() and
            isinstance(parent(chosen), pAdicGeneric) and field.polynomial()(chosen) == 0):
        raise BadInput(f"embedding: expected a map, or a p-adic root of the polynomial that "
                       f"defines {numbers}")
    local = chosen.parent().fraction_field()
    return field.hom([local(chosen)], local, check=False)


def local_field(coefficients: Any, chosen: Any, digits: int | None) -> LocalField:
    """The field in which to read a ring of coefficients. `chosen` is a field, a prime or None."""
    if chosen is None and is_local(coefficients):
        chosen = coefficients
    elif chosen is None and coefficients.characteristic() > 0:
        functions = not coefficients.is_finite()
        chosen = LaurentSeriesRing(coefficients.base_ring() if functions else coefficients,
                                   coefficients.variable_name() if functions else "t",
                                   default_prec=digits or DEFAULT_DIGITS)
    elif chosen is None:
        raise BadInput(f"over {coefficients} the ideal needs a prime: pass field=Qp(p), or "
                       "algebra=A for a Tate algebra A")
    elif not is_local(chosen):
        if isinstance(chosen, str) or chosen not in ZZ or not ZZ(chosen).is_prime():
            raise BadInput(f"field: expected a prime or a local field of SageMath, not {chosen!r}")
        chosen = Qp(ZZ(chosen), digits or DEFAULT_DIGITS)
    field = _field_of(chosen)
    if is_local(coefficients):
        fits = _field_of(coefficients).name == field.name
    else:
        fits = coefficients.is_exact() and coefficients.characteristic() == chosen.characteristic()
    if not fits:
        raise BadInput(f"the ideal is over {coefficients}, which cannot be read in {chosen}")
    return field
