"""The results, as plain values that are read from the library's JSON."""
from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import Any, Dict, Tuple, Union

Monomial = Tuple[int, ...]
# Over Qp a fraction, and over Fp((t)) the digit at each power of t.
BaseCoefficient = Union[Fraction, Dict[int, int]]
# Over an extension, one of those for each power of its generator.
Coefficient = Union[BaseCoefficient, Tuple[BaseCoefficient, ...]]

_SAFE_DIGITS = 640  # int() may be set to refuse any text that is longer


@dataclass(frozen=True)
class Algebra:
    """The Tate algebra in which a result lives."""
    field: str
    variables: tuple[str, ...]
    log_radii: tuple[Fraction | float, ...]  # only those of a Locus can be math.inf
    order: str


@dataclass(frozen=True)
class Element:
    """The series π^lead_valuation·X^lead + tail. Only an integral basis has a lead_valuation."""
    lead: Monomial
    tail: dict[Monomial, Coefficient]
    lead_valuation: int = 0


@dataclass(frozen=True)
class Basis:
    """A Gröbner basis, by increasing lead. It prints as a problem file, and serves as a problem.

    Each element g is known up to an error of Gauss valuation val(g) + `precision`. `dimension` is
    that of the quotient, or None if that is infinite. `krull_dimension` is that of the set of
    points, or -1 if it is empty. `assumption` is None if all of this is proved.
    """
    algebra: Algebra
    dimension: int | None
    krull_dimension: int
    precision: int
    assumption: str | None
    elements: tuple[Element, ...] = field(repr=False)
    strategies: dict[str, str] = field(repr=False, compare=False)
    text: str = field(repr=False, compare=False)

    @property
    def assumed(self) -> bool:
        return self.assumption is not None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Form:
    """A normal form, known up to an error of Gauss valuation `precision`."""
    algebra: Algebra = field(repr=False)
    terms: dict[Monomial, Coefficient]
    precision: int
    assumption: str | None
    text: str = field(repr=False, compare=False)

    @property
    def assumed(self) -> bool:
        return self.assumption is not None

    def is_zero(self) -> bool:
        """Whether the polynomial is in the ideal, as far as the digits show."""
        return not self.terms

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Point:
    """A simple rational point. Coordinate i is right modulo π^precisions[i], and `precision` is
    the least of those."""
    coordinates: tuple[Coefficient, ...]
    precision: int
    precisions: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if not self.precisions:
            object.__setattr__(self, "precisions", (self.precision,) * len(self.coordinates))


@dataclass(frozen=True)
class Cluster:
    """`count` points, with multiplicity, that agree with `centre` modulo π^precision. The simple
    points that are listed do not count."""
    centre: tuple[Coefficient, ...]
    precision: int
    count: int


@dataclass(frozen=True)
class Candidate:
    """At most `at_most` points, and perhaps none, agree with `centre` modulo π^precision."""
    centre: tuple[Coefficient, ...]
    precision: int
    at_most: int


@dataclass(frozen=True)
class Valuation:
    """Of a coordinate. If that is zero as far as the digits show, `value` is a lower bound."""
    value: Fraction
    exact: bool = True


@dataclass(frozen=True)
class ValuationCount:
    """`count` points over the algebraic closure have coordinates of these valuations."""
    valuation: tuple[Valuation, ...]
    count: int


@dataclass(frozen=True)
class Locus:
    """Where the points of an ideal are. It prints as a table.

    Every rational point is among the points, in a cluster or in a candidate. With `at_most`, there
    are only candidates, and `dimension` and the counts of `valuations` are upper bounds. `outside`
    counts the points beyond the polydisc, or is None if that is not known.
    """
    algebra: Algebra
    dimension: int
    points: tuple[Point, ...]
    clusters: tuple[Cluster, ...]
    valuations: tuple[ValuationCount, ...]
    assumption: str | None
    _table: object = field(repr=False, compare=False)  # its str is made when it is asked for
    candidates: tuple[Candidate, ...] = ()
    at_most: bool = False
    outside: int | None = None

    @property
    def text(self) -> str:
        return str(self._table)

    @property
    def assumed(self) -> bool:
        return self.assumption is not None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Matrices:
    """Row j of matrices[i] is variable i times staircase[j], in the basis of the staircase. Entry
    [i][j][k] is right modulo π^precisions[i][j][k]."""
    algebra: Algebra
    staircase: tuple[Monomial, ...]
    matrices: list[list[list[Coefficient]]]
    precisions: list[list[list[int]]] = field(repr=False)
    assumption: str | None


class _LongFraction(Fraction):
    """It keeps its text, since Python refuses to print a long integer."""
    _text: str

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        top, _, bottom = self._text.partition("/")
        return f"Fraction({top}, {bottom or 1})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _fraction, (self._text,)

    def __copy__(self) -> _LongFraction:
        return self

    def __deepcopy__(self, memo: Any) -> _LongFraction:
        return self


def _integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    if text[0] == "-":
        return -_integer(text[1:])
    half = len(text) // 2
    return _integer(text[:-half]) * 10 ** half + _integer(text[-half:])


def _fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    if len(text) <= _SAFE_DIGITS:
        return Fraction(int(top), int(bottom or 1))
    value = _LongFraction(_integer(top), _integer(bottom or "1"))
    value._text = text
    return value


def _base_coefficient(text: str, algebra: Algebra) -> BaseCoefficient:
    if algebra.field.startswith("Qp"):
        return _fraction(text)
    terms = (term.split("*t^") for term in text.split("+") if term != "0")
    return {int(power): int(digit) for digit, power in terms}


def _coefficient(value: str | list[str], algebra: Algebra) -> Coefficient:
    if isinstance(value, str):
        return _base_coefficient(value, algebra)
    return tuple(_base_coefficient(part, algebra) for part in value)


def _terms(terms: list[Any], algebra: Algebra) -> dict[Monomial, Coefficient]:
    return {tuple(term["exponent"]): _coefficient(term["coefficient"], algebra) for term in terms}


def _algebra(data: Any) -> Algebra:
    radii: list[Fraction | float] = [inf if r == "inf" else _fraction(r) for r in data["log_radii"]]
    return Algebra(data["field"], tuple(data["variables"]), tuple(radii), data["order"])


def read_basis(data: Any, text: str) -> Basis:
    algebra = _algebra(data)
    elements = tuple(Element(tuple(g["lead"]), _terms(g["tail"], algebra),
                             g.get("lead_valuation", 0)) for g in data["basis"])
    krull_dimension = -1 if data["dimension"] == 0 else data.get("krull_dimension", 0)
    return Basis(algebra, data["dimension"], krull_dimension, data["precision"],
                 data.get("assumption"), elements, data["strategies"], text)


def read_forms(data: Any, text: str) -> list[Form]:
    algebra = _algebra(data)
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return [Form(algebra, _terms(form["terms"], algebra), form["precision"],
                 data.get("assumption"), line) for form, line in zip(data["forms"], lines)]


def read_matrices(data: Any) -> Matrices:
    algebra = _algebra(data)
    matrices = [[[_coefficient(entry, algebra) for entry in row] for row in matrix]
                for matrix in data["matrices"]]
    return Matrices(algebra, tuple(map(tuple, data["staircase"])), matrices, data["precisions"],
                    data.get("assumption"))


def read_locus(data: Any, table: object) -> Locus:
    algebra = _algebra(data)

    def coordinates(values: list[Any]) -> tuple[Coefficient, ...]:
        return tuple(_coefficient(value, algebra) for value in values)

    def valuations(values: list[str]) -> tuple[Valuation, ...]:
        return tuple(Valuation(_fraction(v.lstrip(">=")), not v.startswith(">=")) for v in values)

    return Locus(
        algebra, data["dimension"],
        tuple(Point(coordinates(p["coordinates"]), p["precision"], tuple(p["precisions"]))
              for p in data["points"]),
        tuple(Cluster(coordinates(c["centre"]), c["precision"], c["count"])
              for c in data["clusters"]),
        tuple(ValuationCount(valuations(row["valuation"]), row["count"])
              for row in data["valuations"]),
        data.get("assumption"), table,
        tuple(Candidate(coordinates(c["centre"]), c["precision"], c["at_most"])
              for c in data["candidates"]),
        data["at_most"], data.get("outside"))
