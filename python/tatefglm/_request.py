"""One call of the library: a problem and options in, and a result out."""
from __future__ import annotations

import json
import os
from ctypes import c_char_p, c_int
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence, Union

from . import _worker
from ._errors import AssumedWarning, BadInput, PrecisionWarning, warn
from ._library import INTEGRAL, MINIMAL, Held, Session, c_string
from ._results import (Basis, Form, Locus, Matrices, read_basis, read_forms, read_locus,
                       read_matrices)

Problem = Union[str, bytes, "os.PathLike[str]", Basis]
Field = Union[str, int, None]
Names = Union[str, Sequence[str], None]
Radii = Union[str, int, Fraction, Sequence[Union[str, int, Fraction]], None]
Strategies = Union[Mapping[str, str], None]
Reader = Callable[[Session], int]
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
                    "; for an ideal of SageMath, call groebner_basis or normal_form")


def reader(problem: Problem, field: Field = None, variables: Names = None) -> Reader:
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


class _Table:
    """The table of a locus. It is made when first printed, or pickled."""

    def __init__(self, locus: Held) -> None:
        self._locus = locus
        self._text: str | None = None

    def __str__(self) -> str:
        if self._text is None:
            self._text = Request().run(lambda s, _: s.text("locus", self._locus.pointer, "table"))
        return self._text.rstrip("\n")

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


@dataclass
class Request:
    log_radii: Radii = None
    order: str | None = None
    prec: int | None = None
    use: Strategies = None
    threads: int = 1
    timeout: float | None = None
    progress: Observer = None
    assume: bool = False
    eliminate: Names = None
    default_prec: int | None = None  # with no warning if the input has fewer digits
    is_small: bool = False

    def run(self, work: Callable[[Session, int], _worker.T]) -> _worker.T:
        values = {"log-radii": _listed(self.log_radii), "order": self.order,
                  "prec": self.default_prec if self.prec is None else self.prec,
                  "threads": self.threads, "assume": "yes" if self.assume else None,
                  "eliminate": _listed(self.eliminate) or None}
        settings = [(key, str(value)) for key, value in values.items() if value is not None]
        settings += [("use", f"{stage}={name}") for stage, name in (self.use or {}).items()]
        return _worker.run(work, settings, self.timeout, self.progress, self.is_small)

    def _warn(self, assumption: str | None, proved: Iterable[int] = ()) -> None:
        if assumption is not None:
            warn(assumption, AssumedWarning)
        least = min(proved, default=None)
        if self.prec is not None and least is not None and least < int(self.prec):
            warn(f"the input proves a precision of only {least}, not {self.prec}", PrecisionWarning)

    def _basis(self, read: Reader, command: str, *flags: int) -> Basis:
        def work(s: Session, options: int) -> Basis:
            made = s.make("result", command, read(s), options, *flags)
            return read_basis(json.loads(s.text("result", made, "json")),
                              s.text("result", made, "tate").rstrip("\n"))

        result = self.run(work)
        self._warn(result.assumption, [result.precision])
        return result

    def solve(self, read: Reader) -> Basis:
        return self._basis(read, "solve")

    def basis(self, read: Reader, integral: bool = False, minimal: bool = False) -> Basis:
        return self._basis(read, "basis", INTEGRAL * bool(integral) | MINIMAL * bool(minimal))

    def reduce(self, read: Reader, texts: Sequence[str]) -> list[Form]:
        array = (c_char_p * len(texts))(*map(c_string, texts))

        def work(s: Session, options: int) -> tuple[list[Form], str | None]:
            made = s.make("forms", "reduce", read(s), array, len(texts), options)
            data = json.loads(s.text("forms", made, "json"))
            return read_forms(data, s.text("forms", made, "tate")), data.get("assumption")

        forms, assumption = self.run(work)
        self._warn(assumption, (form.precision for form in forms))
        return forms

    def contains(self, read: Reader, texts: Sequence[str], integral: bool) -> bool:
        def work(s: Session, options: int) -> tuple[bool, bool]:
            problem, member, assumed = read(s), c_int(1), c_int(0)
            for text in texts:
                if member.value:
                    s.call("contains", member, assumed, problem, c_string(text), options,
                           INTEGRAL * bool(integral))
            return bool(member.value), bool(assumed.value)

        member, assumed = self.run(work)
        self._warn("this answer rests on a basis that is not proved" if assumed else None)
        return member

    def matrices(self, read: Reader) -> Matrices:
        def work(s: Session, options: int) -> Matrices:
            made = s.make("matrices", "multiplication_matrices", read(s), options)
            return read_matrices(json.loads(s.text("matrices", made, "json")))

        result = self.run(work)
        self._warn(result.assumption, (min(row) for table in result.precisions for row in table))
        return result

    def points(self, read: Reader) -> Locus:
        def work(s: Session, options: int) -> Locus:
            made = Held("locus", s.call("points", read(s), options))
            return read_locus(json.loads(s.text("locus", made.pointer, "json")), _Table(made))

        locus = self.run(work)
        self._warn(locus.assumption, (point.precision for point in locus.points))
        return locus
