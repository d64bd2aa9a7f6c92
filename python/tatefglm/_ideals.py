"""The calls that take and return objects of SageMath, which is imported on the first of them."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _commands
from ._errors import BadInput, PrecisionWarning, warn

if TYPE_CHECKING:
    from ._sage.question import Question

_ALGORITHMS = {"buchberger": "buchberger", "buchberger-integral": "buchberger", "pote": "pote",
               "vapote": "vapote", "mora": "mora"}


def _question(ideal: Any, **target: Any) -> Question:
    if isinstance(ideal, (str, bytes)):
        raise TypeError("expected an ideal of SageMath; for a text, call basis, reduce or points")
    try:
        from ._sage.question import Question
    except ModuleNotFoundError as cause:
        raise ImportError("this function needs SageMath; solve, basis, reduce, points and verify "
                          "do not") from cause
    return Question(ideal, **target)


def groebner_basis(ideal: Any, prec: int | None = None, algorithm: str | None = None, *,
                   algebra: Any = None, field: Any = None, log_radii: Any = None,
                   order: str | None = None, is_basis: bool = False, assume: bool = False,
                   **options: Any) -> list[Any]:
    """The reduced Gröbner basis of an ideal of SageMath, as `ideal.groebner_basis()` gives it for
    a Tate ideal: by decreasing lead, and each element of valuation 0 unless the ring is integral.

    ideal       of a Tate algebra, of its integer ring, or of a polynomial ring; or its generators
    prec        the digits wanted; by default the precision cap of the algebra
    algorithm   "buchberger", "PoTe", "VaPoTe" or "mora"; by default the library chooses
    algebra     where the result is to live; by default the ideal's own Tate algebra, or for a
                polynomial ring the Tate algebra with its field, variables and order
    field       a prime or a local field, for a polynomial ring over an exact ring such as QQ
    log_radii   of the result, if they are not the algebra's; they can only stay or shrink
    order       of the result, if it is not the algebra's
    is_basis    the generators are a Gröbner basis already, so only radii and order are changed

    `assume`, `use`, `threads`, `timeout` and `progress` are as for solve.
    """
    question = _question(ideal, prec=prec, algebra=algebra, field=field, log_radii=log_radii,
                         order=order, is_basis=is_basis, assume=assume)
    if algorithm is not None:
        if algorithm.lower() not in _ALGORITHMS:
            raise BadInput(f"unknown algorithm {algorithm!r}; choose from {', '.join(_ALGORITHMS)}")
        options["use"] = {"basis": _ALGORITHMS[algorithm.lower()], **(options.get("use") or {})}
    options.pop("verbose", None)  # SageMath's own flag, for a trace that has no counterpart here
    result = _commands.basis(question.text, integral=question.target.integral,
                             order=question.target.order, **question.settings, **options)
    return question.target.basis(result)


def normal_form(ideal: Any, series: Any, prec: int | None = None, *, algebra: Any = None,
                field: Any = None, log_radii: Any = None, order: str | None = None,
                is_basis: bool = False, assume: bool = False, **options: Any) -> Any:
    """The normal form of a series or polynomial modulo the ideal, or a list of them for a list.

    It is zero for a member of the ideal. `prec` is the Gauss valuation wanted of its error, and the
    other arguments are those of groebner_basis.
    """
    question = _question(ideal, prec=prec, algebra=algebra, field=field, log_radii=log_radii,
                         order=order, is_basis=is_basis, assume=assume)
    if question.target.integral:
        raise BadInput("normal forms are taken over the field; pass algebra=A, for the Tate "
                       "algebra A of this integer ring")
    several = isinstance(series, (list, tuple))
    texts = [question.dividend(f) for f in (series if several else [series])]
    forms = _commands.reduce(question.text, texts, order=question.target.order,
                             **question.settings, **options)
    elements = [question.target.form(form) for form in forms]
    return elements if several else elements[0]


def rational_points(ideal: Any, prec: int | None = None, *, field: Any = None,
                    log_radii: Any = None, is_basis: bool = False, assume: bool = False,
                    **options: Any) -> list[tuple[Any, ...]]:
    """The simple points of the ideal in the polydisc whose coordinates are in its field.

    The arguments are those of groebner_basis. A warning tells of multiple points, and of points
    that the digits do not part.
    """
    question = _question(ideal, prec=prec, field=field, log_radii=log_radii, is_basis=is_basis,
                         assume=assume)
    locus = _commands.points(question.text, **question.settings, **options)
    number = question.target.field.element
    for cluster in locus.clusters:
        centre = tuple(number(c, cluster.precision) for c in cluster.centre)
        warn(f"{cluster.count} points at {centre} are left out: they are multiple, or the digits "
             "do not part them", PrecisionWarning)
    return [tuple(number(c, point.precision) for c in point.coordinates) for point in locus.points]
