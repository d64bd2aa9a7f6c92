"""solve, basis, reduce, points and verify, on problems that are texts, files or earlier results."""
from __future__ import annotations

import json
import os
from ctypes import c_char_p
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence, Union, overload

from . import _worker
from ._errors import AssumedWarning, BadInput, PrecisionWarning, warn
from ._library import INTEGRAL, MINIMAL, Session, c_string
from ._results import Basis, Form, Locus, read_basis, read_forms, read_locus

Problem = Union[str, bytes, "os.PathLike[str]", Basis]
Field = Union[str, int, None]
Names = Union[str, Sequence[str], None]
Radii = Union[str, int, Fraction, Sequence[Union[str, int, Fraction]], None]
Strategies = Union[Mapping[str, str], None]
Observer = Union[Callable[[_worker.Progress], object], None]


def _listed(value: object) -> str | None:
    if isinstance(value, Iterable) and not isinstance(value, str) and hasattr(value, "__len__"):
        return ", ".join(map(str, value))
    return None if value is None else str(value)


def _text(problem: Problem) -> bytes:
    if isinstance(problem, os.PathLike):
        return Path(problem).read_bytes()
    if isinstance(problem, bytes):
        return problem
    if isinstance(problem, (str, Basis)):
        return str(problem).encode(errors="replace")
    raise TypeError("a problem is a text, a path or a Basis, not " + type(problem).__name__ +
                    "; for an ideal of SageMath, call groebner_basis, normal_form or "
                    "rational_points")


def _reader(problem: Problem, field: Field, variables: Names) -> Callable[[Session], int]:
    text, field_name, names = _text(problem), _listed(field), _listed(variables)
    if field_name and field_name.isdigit():
        field_name = f"Qp({field_name})"

    def read(session: Session) -> int:
        try:
            return session.problem(text, field_name, names)
        except BadInput as error:
            if isinstance(problem, str) and os.path.isfile(problem):
                raise BadInput(f"a string is the text of a problem; to read this file, pass "
                               f"pathlib.Path({problem!r})") from None
            if isinstance(problem, os.PathLike) and str(error).startswith("input:"):
                raise BadInput(str(error).replace("input", os.fspath(problem), 1)) from None
            raise

    return read


@dataclass
class _Request:
    log_radii: Radii = None
    order: str | None = None
    prec: int | None = None
    use: Strategies = None
    threads: int = 1
    timeout: float | None = None
    progress: Observer = None
    assume: bool = False

    def run(self, work: Callable[[Session, int], _worker.T]) -> _worker.T:
        values = {"log-radii": _listed(self.log_radii), "order": self.order, "prec": self.prec,
                  "threads": self.threads, "assume": "yes" if self.assume else "no"}
        settings = [(key, str(value)) for key, value in values.items() if value is not None]
        settings += [("use", f"{stage}={name}") for stage, name in (self.use or {}).items()]
        return _worker.run(work, settings, self.timeout, self.progress)

    def answer(self, kind: str, command: str,
               arguments: Callable[[Session, int], tuple[Any, ...]]) -> tuple[Any, str]:
        """A command's JSON, and its text for people."""
        def work(session: Session, options: int) -> tuple[str, str]:
            made = session.make(kind, command, *arguments(session, options))
            return (session.text(kind, made, "json"),
                    session.text(kind, made, "table" if kind == "locus" else "tate"))

        as_json, text = self.run(work)
        data = json.loads(as_json)
        if data["assumed"]:
            warn(data["assumption"], AssumedWarning)
        return data, text.rstrip("\n")

    def check_digits(self, proved: Iterable[int]) -> None:
        least = min(proved, default=None)
        if self.prec is not None and least is not None and least < int(self.prec):
            warn(f"the input proves a precision of only {least}, not {self.prec}", PrecisionWarning)


def solve(problem: Problem, *, log_radii: Radii = None, order: str | None = None,
          prec: int | None = None, field: Field = None, variables: Names = None,
          use: Strategies = None, threads: int = 1, timeout: float | None = None,
          progress: Observer = None, assume: bool = False) -> Basis:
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
    """
    read = _reader(problem, field, variables)
    request = _Request(log_radii, order, prec, use, threads, timeout, progress, assume)
    result = read_basis(*request.answer("result", "solve", lambda s, options: (read(s), options)))
    request.check_digits([result.precision])
    return result


def basis(problem: Problem, *, integral: bool = False, minimal: bool = False,
          log_radii: Radii = None, order: str | None = None, prec: int | None = None,
          field: Field = None, variables: Names = None, use: Strategies = None, threads: int = 1,
          timeout: float | None = None, progress: Observer = None, assume: bool = False) -> Basis:
    """As solve, for an ideal of any dimension.

    integral    the basis of the ideal that the generators span in the integer ring
    minimal     in positive dimension, a short basis that is not reduced
    """
    read = _reader(problem, field, variables)
    request = _Request(log_radii, order, prec, use, threads, timeout, progress, assume)
    flags = (INTEGRAL if integral else 0) | (MINIMAL if minimal else 0)
    result = read_basis(
        *request.answer("result", "basis", lambda s, options: (read(s), options, flags)))
    request.check_digits([result.precision])
    return result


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
    read = _reader(problem, field, variables)
    request = _Request(log_radii, order, prec, use, threads, timeout, progress, assume)
    texts = [polynomials] if isinstance(polynomials, str) else list(polynomials)
    if not all(isinstance(text, str) for text in texts):
        raise TypeError("a polynomial is a text, such as 'x^2 - y'")
    array = (c_char_p * len(texts))(*map(c_string, texts))
    forms = read_forms(*request.answer("forms", "reduce",
                                       lambda s, options: (read(s), array, len(texts), options)))
    request.check_digits(form.precision for form in forms)
    return forms[0] if isinstance(polynomials, str) else forms


def points(problem: Problem, *, log_radii: Radii = None, prec: int | None = None,
           field: Field = None, variables: Names = None, use: Strategies = None, threads: int = 1,
           timeout: float | None = None, progress: Observer = None, assume: bool = False) -> Locus:
    """The rational points of the ideal in the polydisc, and the valuations of all its points.

    The options are those of solve.
    """
    read = _reader(problem, field, variables)
    request = _Request(log_radii, None, prec, use, threads, timeout, progress, assume)
    locus = read_locus(*request.answer("locus", "points", lambda s, options: (read(s), options)))
    request.check_digits(point.precision for point in locus.points)
    return locus


def verify(problem: Problem, result: Problem, *, field: Field = None, variables: Names = None,
           threads: int = 1, timeout: float | None = None, progress: Observer = None) -> bool:
    """True if every digit that `result`, a Basis or a problem file, claims for `problem` is proved.

    Raises CheckFailed if it is wrong, and another Error if that cannot be decided.
    """
    read, read_result = _reader(problem, field, variables), _reader(result, None, None)
    request = _Request(threads=threads, timeout=timeout, progress=progress)
    request.run(lambda s, options: s.call("verify", read(s), read_result(s), options))
    return True
