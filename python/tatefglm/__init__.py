"""Gröbner bases in Tate algebras over Qp, Fp((t)) and their extensions, by libtatefglm.

    >>> import tatefglm
    >>> tatefglm.solve("2*x^2 - y^2, y^3 - x", field="Qp(2)", variables="x, y").dimension
    2

solve, basis, reduce and verify take text. groebner_basis, normal_form, rational_points, saturate
and is_saturated take objects of SageMath, which nothing else here needs. points, eliminate,
contains and multiplication_matrices take either.
"""
from ._commands import basis, reduce, solve, verify
from ._errors import (AssumedWarning, BadInput, Cancelled, CheckFailed, Error, InputWarning,
                      NotZeroDimensional, PastLimit, PrecisionWarning, TateWarning, TooFewDigits,
                      Unproved)
from ._ideals import (contains, eliminate, groebner_basis, is_saturated, multiplication_matrices,
                      normal_form, points, rational_points, saturate)
from ._library import version as _version
from ._results import (Algebra, Basis, Candidate, Cluster, Coefficient, Element, Form, Locus,
                       Matrices, Monomial, Point, Valuation, ValuationCount)
from ._worker import Progress

__version__ = _version()

__all__ = [
    "solve", "basis", "reduce", "points", "verify",
    "groebner_basis", "normal_form", "rational_points", "eliminate", "contains", "saturate",
    "is_saturated", "multiplication_matrices",
    "Algebra", "Basis", "Element", "Form", "Locus", "Point", "Cluster", "Candidate", "Matrices",
    "Valuation", "ValuationCount", "Coefficient", "Monomial", "Progress",
    "Error", "CheckFailed", "BadInput", "NotZeroDimensional", "TooFewDigits", "PastLimit",
    "Cancelled", "Unproved", "TateWarning", "InputWarning", "AssumedWarning", "PrecisionWarning",
]
