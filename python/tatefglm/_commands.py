"""solve, basis, reduce and verify, on problems that are texts, files or earlier results."""
from __future__ import annotations

from typing import Any, Iterable, overload

from ._request import Field, Names, Observer, Problem, Radii, Request, Strategies, reader
from ._results import Basis, Form


def solve(problem: Problem, *, log_radii: Radii = None, order: str | None = None,
          prec: int | None = None, field: Field = None, variables: Names = None,
          use: Strategies = None, threads: int = 1, timeout: float | None = None,
          progress: Observer = None, assume: bool = False, eliminate: Names = None) -> Basis:
    """The reduced Gröbner basis of an ideal with finitely many points in the polydisc.

    problem     the text of a .tate or .ms file, its pathlib.Path, or an earlier Basis
    log_radii   one for all variables or one each; by default the problem's, or 0 for inf
    order       "lex", "deglex" or "degrevlex"; by default the problem's
    prec        the digits wanted; by default the problem's, or 20 if it is exact
    field       such as "Qp(7)", "Fp(7)((t))" or 7, for a text that names none
    variables   the names for a text that has none, or another order of them
    use         a strategy for some stages, such as {"basis": "vapote"}
    threads     how many to use
    timeout     seconds, after which Cancelled is raised
    progress    called with a Progress at each stage, and up to ten times a second within one;
                an exception that it raises stops the work
    assume      return a result that is not proved, with an AssumedWarning, and not raise Unproved
    eliminate   variables to leave out; the result is then in the others alone
    """
    request = Request(log_radii, order, prec, use, threads, timeout, progress, assume, eliminate)
    return request.solve(reader(problem, field, variables))


def basis(problem: Problem, *, integral: bool = False, minimal: bool = False,
          log_radii: Radii = None, order: str | None = None, prec: int | None = None,
          field: Field = None, variables: Names = None, use: Strategies = None, threads: int = 1,
          timeout: float | None = None, progress: Observer = None, assume: bool = False) -> Basis:
    """As solve, for an ideal of any dimension.

    integral    the basis of the ideal that the generators span in the integer ring
    minimal     in positive dimension, a short basis that is not reduced
    """
    request = Request(log_radii, order, prec, use, threads, timeout, progress, assume)
    return request.basis(reader(problem, field, variables), integral, minimal)


@overload
def reduce(problem: Problem, polynomials: str, **options: Any) -> Form: ...


@overload
def reduce(problem: Problem, polynomials: list[str] | tuple[str, ...],
           **options: Any) -> list[Form]: ...


def reduce(problem: Problem, polynomials: str | Iterable[str], *,  # type: ignore[misc]
           log_radii: Radii = None, order: str | None = None, prec: int | None = None,
           field: Field = None, variables: Names = None, use: Strategies = None, threads: int = 1,
           timeout: float | None = None, progress: Observer = None,
           assume: bool = False) -> Form | list[Form]:
    """The normal form of a polynomial modulo the ideal, or a list of them for a list.

    The options are those of solve, but `prec` is the Gauss valuation wanted of the error.
    """
    read = reader(problem, field, variables)
    request = Request(log_radii, order, prec, use, threads, timeout, progress, assume)
    texts = [polynomials] if isinstance(polynomials, str) else list(polynomials)
    if not all(isinstance(text, str) for text in texts):
        raise TypeError("a polynomial is a text, such as 'x^2 - y'")
    forms = request.reduce(read, texts)
    return forms[0] if isinstance(polynomials, str) else forms


def verify(problem: Problem, result: Problem, *, field: Field = None, variables: Names = None,
           threads: int = 1, timeout: float | None = None, progress: Observer = None) -> bool:
    """True if every digit that `result`, a Basis or a problem file, claims for `problem` is proved.

    Raises CheckFailed if it is wrong, and another Error if that cannot be decided.
    """
    read, read_result = reader(problem, field, variables), reader(result)
    request = Request(threads=threads, timeout=timeout, progress=progress)
    request.run(lambda s, options: s.call("verify", read(s), read_result(s), options))
    return True
