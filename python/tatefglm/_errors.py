"""An exception for each status of the library, and the warnings."""
from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """A call failed. `status` is the library's number for the cause."""
    status = -1


class CheckFailed(Error):
    """A basis is provably wrong."""
    status = 1


class BadInput(Error, ValueError):
    """A mistake in a problem or an option."""
    status = 2


class NotZeroDimensional(Error):
    """The ideal has infinitely many points in the polydisc."""
    status = 3


class TooFewDigits(Error, ArithmeticError):
    """The digits of the input do not decide the answer."""
    status = 4


class PastLimit(Error):
    """The problem is past one of the library's limits."""
    status = 5


class Cancelled(Error):
    """The timeout ran out."""
    status = 6


class Unproved(Error):
    """There is a result only with assume=True, since it rests on something that is not proved."""
    status = 7


class TateWarning(UserWarning):
    """The base of this module's warnings."""


class InputWarning(TateWarning):
    """Never issued: a text that could mean something else is BadInput."""


class AssumedWarning(TateWarning):
    """A result rests on something that is not proved, as assume=True allows."""


class PrecisionWarning(TateWarning):
    """A result says less than was asked for."""


def error_for(status: int, message: str) -> Error:
    kinds = {kind.status: kind for kind in
             (CheckFailed, BadInput, NotZeroDimensional, TooFewDigits, PastLimit, Cancelled,
              Unproved)}
    return kinds.get(status, Error)(message.replace("--assume", "assume=True"))


def warn(message: str, category: type[TateWarning]) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("tatefglm."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


for _kind in (Error, TateWarning, *Error.__subclasses__(), *TateWarning.__subclasses__()):
    _kind.__module__ = "tatefglm"  # the name by which a traceback shows it, and users catch it
