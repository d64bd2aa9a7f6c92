"""Gröbner bases in Tate algebras over Qp, Fp((t)) and their extensions, by libtatefglm.

    >>> import tatefglm
    >>> tatefglm.solve("2*x^2 - y^2, y^3 - x", field="Qp(2)", variables="x, y").dimension
    2

solve, basis, reduce, points and verify are the commands of tatebench. groebner_basis, normal_form
and rational_points return objects of SageMath, which nothing else here needs.
"""
from ._commands import basis, points, reduce, solve, verify
from ._errors import (AssumedWarning, BadInput, Cancelled, CheckFailed, Error, InputWarning,
                      NotZeroDimensional, PastLimit, PrecisionWarning, TateWarning, TooFewDigits,
                      Unproved)
from ._ideals import groebner_basis, normal_form, rational_points
from ._library import version as _version
from ._results import (Algebra, Basis, Cluster, Coefficient, Element, Form, Locus, Monomial, Point,
                       Valuation, ValuationCount)
from ._worker import Progress

__version__ = _version()

__all__ = [
    "solve", "basis", "reduce", "points", "verify",
    "groebner_basis", "normal_form", "rational_points",
    "Algebra", "Basis", "Element", "Form", "Locus", "Point", "Cluster", "Valuation",
    "ValuationCount", "Coefficient", "Monomial", "Progress",
    "Error", "CheckFailed", "BadInput", "NotZeroDimensional", "TooFewDigits", "PastLimit",
    "Cancelled", "Unproved", "TateWarning", "InputWarning", "AssumedWarning", "PrecisionWarning",
]
