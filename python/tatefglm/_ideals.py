"""The calls that take and return objects of SageMath, which is imported on the first of them."""
from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from ._errors import BadInput, TooFewDigits
from ._request import Reader, Request, reader
from ._results import Basis, Locus

if TYPE_CHECKING:
    from ._sage.question import Question

_ALGORITHMS = {"buchberger": "buchberger", "buchberger-integral": "buchberger", "pote": "pote",
               "vapote": "vapote", "mora": "mora"}
_RUNNING = ("use", "threads", "timeout", "progress")


def _is_text(problem: Any) -> bool:
    return isinstance(problem, (str, bytes, os.PathLike, Basis))


def _on_text(problem: Any, field: Any = None, variables: Any = None,
             **options: Any) -> tuple[Request, Reader]:
    return Request(**options), reader(problem, field, variables)


def _in_sage(ideal: Any, **options: Any) -> tuple[Request, Question]:
    if _is_text(ideal):
        raise TypeError("expected an ideal of SageMath; for a text, call basis, reduce or points")
    try:
        from ._sage.question import Question
    except ModuleNotFoundError as cause:
        if not isinstance(ideal, (list, tuple)):
            raise TypeError(f"expected a text, a path, a Basis or an ideal of SageMath, not "
                            f"{type(ideal).__name__}") from None
        raise ImportError("equations that are not one text need SageMath") from cause
    running = {key: options.pop(key) for key in _RUNNING if key in options}
    question = Question(ideal, **options)
    return Request(order=question.target.order, **question.settings, **running), question


def groebner_basis(ideal: Any, prec: int | None = None, algorithm: str | None = None, *,
                   algebra: Any = None, field: Any = None, log_radii: Any = None,
                   order: str | None = None, is_basis: bool = False, assume: bool = False,
                   **options: Any) -> list[Any]:
    """The reduced Gröbner basis of an ideal of SageMath, as `ideal.groebner_basis()` gives it for
    a Tate ideal: by decreasing lead, and each element of valuation 0 unless the ring is integral.

    ideal       of a Tate algebra, its integer ring or a polynomial ring; or a list of generators,
                which may also be power series
    prec        the digits wanted; by default the precision cap of the algebra
    algorithm   "buchberger", "PoTe", "VaPoTe" or "mora"; by default the library chooses
    algebra     where the result is to live; by default the ideal's own Tate algebra, or for a
                polynomial ring the Tate algebra with its field, variables and order
    field       a prime or a local field, for a polynomial ring over an exact ring such as QQ
    log_radii   of the result, if they are not the algebra's; they can only stay or shrink
    order       of the result, if it is not the algebra's
    is_basis    the generators are a Gröbner basis already, so only radii and order are changed
    tail        for power series: a bound on the valuation of each coefficient of degree d that they
                leave out, such as 0 or "-log(d)"
    embedding   for a number field: its map to a local field, or the image of its generator

    `assume`, `use`, `threads`, `timeout` and `progress` are as for solve.
    """
    if algorithm is not None:
        if algorithm.lower() not in _ALGORITHMS:
            raise BadInput(f"unknown algorithm {algorithm!r}; choose from {', '.join(_ALGORITHMS)}")
        options["use"] = {"basis": _ALGORITHMS[algorithm.lower()], **(options.get("use") or {})}
    options.pop("verbose", None)  # SageMath's own flag, for a trace that has no counterpart here
    request, question = _in_sage(ideal, prec=prec, algebra=algebra, field=field,
                                 log_radii=log_radii, order=order, is_basis=is_basis,
                                 assume=assume, **options)
    return question.target.basis(request.basis(question.read, question.target.integral))


def normal_form(ideal: Any, series: Any, prec: int | None = None, **options: Any) -> Any:
    """The normal form of a series or polynomial modulo the ideal, or a list of them for a list.

    It is zero for a member of the ideal. `prec` is the Gauss valuation wanted of its error, and the
    other arguments are those of groebner_basis.
    """
    request, question = _in_sage(ideal, prec=prec, **options)
    if question.target.integral:
        raise BadInput("normal forms are taken over the field; pass algebra=A, for the Tate "
                       "algebra A of this integer ring, or call contains")
    several = isinstance(series, (list, tuple))
    texts = [question.dividend(f) for f in (series if several else [series])]
    elements = [question.target.form(form) for form in request.reduce(question.read, texts)]
    return elements if several else elements[0]


def contains(ideal: Any, series: Any, prec: int | None = None, *, integral: bool = False,
             **options: Any) -> bool:
    """Whether the ideal holds a series, or all those of a list or of another ideal.

    False is proved, and True holds as far as the digits show. The ideal is that of the integer ring
    if it belongs to one, or with `integral`. The other arguments are those of groebner_basis, or
    for a text those of solve.
    """
    if hasattr(series, "ring") and hasattr(series, "gens"):
        series = series.gens()
    listed = series if isinstance(series, (list, tuple)) else [series]
    if _is_text(ideal):
        request, read = _on_text(ideal, prec=prec, **options)
        return request.contains(read, [str(f) for f in listed], integral)
    request, question = _in_sage(ideal, prec=prec, **options)
    return request.contains(question.read, [question.dividend(f) for f in listed],
                            integral or question.target.integral)


def saturate(ideal: Any, prec: int | None = None, **options: Any) -> Any:
    """The ideal of the series f for which some π^n·f is in this one, given by its reduced basis.

    Only an ideal of an integer ring changes. The arguments are those of groebner_basis.
    """
    request, question = _in_sage(ideal, prec=prec, **options)
    target = question.target
    return target.ring.ideal(target.basis(request.basis(question.read), saturated=True))


def is_saturated(ideal: Any, prec: int | None = None, **options: Any) -> bool:
    """Whether saturate leaves the ideal as it is. The arguments are those of groebner_basis."""
    request, question = _in_sage(ideal, prec=prec, **options)
    if not question.target.integral:
        return True
    basis = request.basis(question.read, integral=True, minimal=True)
    return all(question.target.valuation(g) == 0 for g in basis.elements)


def eliminate(ideal: Any, unwanted: Any, prec: int | None = None, **options: Any) -> Any:
    """The reduced basis of the series of the ideal that are free of a variable, or a list of them.

    The ideal must have finitely many points. The result is in the Tate algebra of the other
    variables, over the field. The other arguments are those of groebner_basis; for a text they are
    those of solve, and the result is a Basis.
    """
    listed = unwanted if isinstance(unwanted, (list, tuple)) else [unwanted]
    if _is_text(ideal):
        request, read = _on_text(ideal, prec=prec, eliminate=listed, **options)
        return request.solve(read)
    request, question = _in_sage(ideal, prec=prec, **options)
    indices = [question.index_of(x) for x in listed]
    request.eliminate = [question.names[i] for i in indices]
    return question.target.without(indices).basis(request.solve(question.read))


def multiplication_matrices(ideal: Any, prec: int | None = None, **options: Any) -> Any:
    """The staircase, in increasing order, and a list with a matrix for each variable.

    Row j of a matrix is the variable times monomial j, modulo the ideal, which must have finitely
    many points. The arguments are those of groebner_basis; for a text they are those of solve, and
    the result is a Matrices.
    """
    if _is_text(ideal):
        request, read = _on_text(ideal, prec=prec, **options)
        return request.matrices(read)
    request, question = _in_sage(ideal, prec=prec, **options)
    return question.target.matrices(request.matrices(question.read))


def points(problem: Any, prec: int | None = None, **options: Any) -> Locus:
    """The rational points of an ideal in the polydisc, and the valuations of all its points.

    For a text, the options are those of solve. For an ideal or a list of SageMath's series, they
    are those of groebner_basis, and the coordinates are elements of its field. For exact input,
    log_radii="inf" gives all the points.
    """
    if _is_text(problem):
        request, read = _on_text(problem, prec=prec, **options)
        return request.points(read)
    if not options.get("is_basis"):
        options["order"] = "degrevlex"  # the ring's own, which has no effect, may not be supported
    request, question = _in_sage(problem, prec=prec, bounds=True, **options)
    return question.target.locus(request.points(question.read))


def rational_points(ideal: Any, prec: int | None = None, **options: Any) -> list[tuple[Any, ...]]:
    """All the points of the ideal in the polydisc whose coordinates are in its field.

    The arguments are those of groebner_basis. Raises TooFewDigits unless each is proved to exist,
    and to be simple; `points` then tells what is known.
    """
    if _is_text(ideal):
        raise TypeError("expected an ideal of SageMath; for a text, call points")
    locus = points(ideal, prec, **options)
    for ball in locus.clusters:
        raise TooFewDigits(f"{ball.count} points near {ball.centre} are multiple, or the digits do "
                           "not part them; tatefglm.points gives them as a cluster")
    for candidate in locus.candidates:
        raise TooFewDigits(f"the digits cannot tell whether there is a point near "
                           f"{candidate.centre}; tatefglm.points gives it as a candidate")
    return [point.coordinates for point in locus.points]
