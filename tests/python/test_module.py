"""The module without SageMath."""
import copy
import doctest
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings
from fractions import Fraction
from pathlib import Path

import tatefglm
from tatefglm import Element, Point, Valuation, ValuationCount

SYSTEM = "field: Qp(2)\nvariables: x, y\n2*x^2 - y^2, y^3 - x"
CURVE = "field: Qp(3)\nvariables: x, y\nx*y - 3"
# The digits that are not known may part the two roots.
DOUBTFUL = "field: Qp(2)\nvariables: x\nlog-radii: 0\nprecision: 5\nx^2 - 1, x^2 + 2*x - 3"


def cyclic(n):
    sums = (" + ".join("*".join(f"x{(i + j) % n}" for j in range(k)) for i in range(n))
            for k in range(1, n))
    names = [f"x{i}" for i in range(n)]
    return f"field: Qp(2)\nvariables: {', '.join(names)}\n{', '.join(sums)}, {'*'.join(names)} - 1"


def python(code, **environment):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True,
                          env={**os.environ, **environment})


ENDLESS = dict(problem=cyclic(9), use={"basis": "buchberger"})


class Quiet(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error")


class Results(Quiet):
    def test_solve(self):
        result = tatefglm.solve(SYSTEM, log_radii=1, order="lex", prec=10)
        self.assertEqual((result.dimension, result.krull_dimension, result.precision), (6, 0, 10))
        self.assertEqual(result.algebra, tatefglm.Algebra("Qp(2)", ("x", "y"), (1, 1), "lex"))
        self.assertFalse(result.assumed)
        self.assertEqual(tatefglm.solve(SYSTEM).elements,
                         (Element((1, 0), {}), Element((0, 2), {})))

    def test_a_result_is_a_problem(self):
        wide = tatefglm.solve(SYSTEM, log_radii=[1, Fraction(1, 2)], prec=60)
        self.assertTrue(tatefglm.verify(SYSTEM, wide))
        self.assertEqual(tatefglm.solve(wide, log_radii=0, prec=10),
                         tatefglm.solve(SYSTEM, prec=10))

    def test_coefficients_of_each_field(self):
        def constant(field, text, **options):
            result = tatefglm.solve(text, field=field, variables=["x"], **{"prec": 3, **options})
            return result.elements[0].tail[0,]

        self.assertEqual(constant(7, "x - 1"), 342)
        self.assertEqual(constant("Qp(2)", "2*x + 1", log_radii=1), Fraction(1, 2))
        self.assertEqual(constant("Fp(3)((t))", "(1 + t)*x + 1"), {0: 1, 1: 2, 2: 1})
        self.assertEqual(constant("Fp(3)((t))", "t*x + 2", log_radii=1), {-1: 2})
        self.assertEqual(constant("Qp(3)[a]/(a^2 + 1)", "a*x + 1"), (0, 26))
        self.assertEqual(constant("Qp(5)[a]/(a^2 - 5)", "x - 1 - a"), (24, 4))
        self.assertEqual(constant("Fp(3)((t))[a]/(a^2 - t)", "x + a^3", prec=4), ({}, {1: 1}))
        # Longer than int() takes.
        self.assertTrue(constant(7, "x - 1", prec=20000) == 7 ** 20000 - 1)

    def test_basis(self):
        curve = tatefglm.basis(CURVE, prec=2)
        self.assertEqual((curve.dimension, curve.krull_dimension), (None, 1))
        self.assertEqual(curve.elements, (Element((1, 1), {(0, 0): 6}),))
        integral = tatefglm.basis("9*x, 3*x^2", field=3, variables="x", integral=True)
        self.assertEqual({(g.lead, g.lead_valuation) for g in integral.elements},
                         {((1,), 2), ((2,), 1)})
        self.assertEqual(tatefglm.basis("1 + 3*x", field=3, variables="x").krull_dimension, -1)
        self.assertIn("minimal", str(tatefglm.basis(CURVE, minimal=True)))

    def test_reduce(self):
        member, other = tatefglm.reduce(CURVE, ["x^2*y^2 - 9", "x^2*y + 1"], prec=5)
        self.assertTrue(member.is_zero())
        self.assertEqual((other.terms, other.precision), ({(1, 0): 3, (0, 0): 1}, 5))
        self.assertEqual(str(other), "3*x + 1 + O(3^5)")
        self.assertEqual(tatefglm.reduce(CURVE, "x^2*y + 1", prec=5), other)
        self.assertEqual(tatefglm.reduce(CURVE, []), [])

    def test_points(self):
        locus = tatefglm.points("x^2*(x - 3)*(x^2 - 5)", field=5, variables="x", prec=6)
        self.assertEqual(locus.dimension, 5)
        self.assertEqual(locus.points, (Point((3,), 6),))
        self.assertEqual([(c.centre, c.count) for c in locus.clusters], [((0,), 2)])
        self.assertIn(ValuationCount((Valuation(Fraction(1, 2)),), 2), locus.valuations)
        self.assertIn(ValuationCount((Valuation(6, exact=False),), 2), locus.valuations)

    def test_points_outside_and_everywhere(self):
        text = "field: Qp(5)\nvariables: x\n(25*x - 1)*(x - 2)"
        inside, everywhere = (tatefglm.points(text, 3, log_radii=r) for r in (0, "inf"))
        self.assertEqual((inside.dimension, inside.outside), (1, 1))
        self.assertEqual([p.coordinates for p in everywhere.points], [(Fraction(1, 25),), (2,)])
        self.assertEqual((everywhere.algebra.log_radii, everywhere.outside), ((math.inf,), 0))

    def test_long_results_print_and_pickle(self):
        locus = tatefglm.points("x + 1", field=7, variables="x", prec=20000)
        self.assertEqual(locus.points[0].coordinates, (7 ** 20000 - 1,))
        self.assertIn(f"{pow(7, 20000, 10 ** 30) - 1}, 1)", repr(locus))
        self.assertEqual(str(locus).count("6*7"), 19999)
        for other in pickle.loads(pickle.dumps(locus)), copy.deepcopy(locus):
            self.assertEqual((other, str(other), repr(other)), (locus, str(locus), repr(locus)))
        self.assertGreater(len(repr(tatefglm.reduce("x + 1", "x", field=7, variables="x",
                                                    prec=20000))), 16000)

    def test_eliminate_contains_and_matrices(self):
        text = "field: Qp(5)\nvariables: x, y\nx^2 - 5*y, y - 3"
        self.assertEqual(tatefglm.eliminate(text, "y", 3).elements, (Element((2,), {(0,): 110}),))
        self.assertEqual(tatefglm.solve(text, eliminate=["x"]).algebra.variables, ("y",))
        self.assertTrue(tatefglm.contains(text, ["x^2 - 15", "(y - 3)/5"]))
        self.assertFalse(tatefglm.contains(text, "(y - 3)/5", integral=True))
        self.assertFalse(tatefglm.contains(text, ["x", "y - 3"]))
        found = tatefglm.multiplication_matrices(text, 4)
        self.assertEqual(found.staircase, ((0, 0), (1, 0)))
        self.assertEqual(found.matrices, [[[0, 1], [15, 0]], [[3, 0], [0, 3]]])
        self.assertEqual(found.precisions, [[[4, 4], [4, 4]]] * 2)

    def test_the_manual(self):
        page = Path(__file__).resolve().parents[2] / "docs/python.md"
        for outcome in (doctest.testfile(str(page), module_relative=False, encoding="utf-8"),
                        doctest.testmod(tatefglm)):
            self.assertTrue(outcome.attempted and not outcome.failed)

    def test_files(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "system.tate")
            path.write_text(SYSTEM, encoding="utf-16")
            self.assertEqual(tatefglm.solve(path), tatefglm.solve(SYSTEM))
            self.assertRaisesRegex(tatefglm.BadInput, "pathlib", tatefglm.solve, str(path))
            path.write_text(SYSTEM + " + z")
            self.assertRaisesRegex(tatefglm.BadInput, "system.tate:3:", tatefglm.solve, path)

    def test_threads_call_at_once(self):
        results = []
        threads = [threading.Thread(target=lambda: results.append(tatefglm.solve(cyclic(3))))
                   for _ in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(results, [tatefglm.solve(cyclic(3), threads=2)] * 4)


class Failures(Quiet):
    def test_each_status(self):
        wrong = str(tatefglm.solve(SYSTEM)).replace("\nx", "\nx + 4")
        calls = [lambda: tatefglm.verify(SYSTEM, wrong),
                 lambda: tatefglm.solve(SYSTEM, order="grevlex"),
                 lambda: tatefglm.solve(CURVE),
                 lambda: tatefglm.solve("field: Qp(2)\nvariables: x\nlog-radii: 0\nO(2^5 * <x>)"),
                 lambda: tatefglm.solve(SYSTEM, prec=10 ** 7),
                 lambda: tatefglm.solve(**ENDLESS, timeout=0.05),
                 lambda: tatefglm.solve(DOUBTFUL)]
        kinds = [tatefglm.CheckFailed, tatefglm.BadInput, tatefglm.NotZeroDimensional,
                 tatefglm.TooFewDigits, tatefglm.PastLimit, tatefglm.Cancelled, tatefglm.Unproved]
        for status, (call, kind) in enumerate(zip(calls, kinds), 1):
            with self.subTest(kind.__name__), self.assertRaises(kind) as caught:
                call()
            self.assertEqual(caught.exception.status, status)
            if kind is tatefglm.Cancelled:
                self.assertIn("basis=buchberger", str(caught.exception))

    def test_an_unproved_result_takes_assume(self):
        for function, *arguments in [(tatefglm.solve,), (tatefglm.basis,), (tatefglm.reduce, "x")]:
            with self.subTest(function.__name__):
                with self.assertRaisesRegex(tatefglm.Unproved, "vanishes.*assume=True"):
                    function(DOUBTFUL, *arguments)
                with self.assertWarns(tatefglm.AssumedWarning):
                    self.assertTrue(function(DOUBTFUL, *arguments, assume=True).assumed)
                self.assertFalse(function(SYSTEM, *arguments, assume=True).assumed)

    def test_points_are_candidates_or_assumed(self):
        locus = tatefglm.points(DOUBTFUL)
        self.assertEqual((locus.at_most, locus.assumed, locus.points), (True, False, ()))
        self.assertEqual(locus.candidates, (tatefglm.Candidate((1,), 4, 1),))
        self.assertIn("At most 1 point", str(locus))
        with self.assertWarns(tatefglm.AssumedWarning):
            self.assertEqual(len(tatefglm.points(DOUBTFUL, assume=True).points), 1)

    def test_an_assumed_result_is_no_proved_problem(self):
        with self.assertWarns(tatefglm.AssumedWarning):
            result = tatefglm.solve(DOUBTFUL, assume=True)
        self.assertRaisesRegex(tatefglm.Unproved, "assume=True", tatefglm.points, result)

    def test_bad_arguments(self):
        for options in [dict(prec=0), dict(prec=2.5), dict(log_radii="r"), dict(threads=0),
                        dict(log_radii=[1, 2, 3]), dict(order="lex\0"), dict(timeout=-1),
                        dict(use={"basis": "nothing"}), dict(variables="x, z")]:
            with self.subTest(options):
                self.assertRaises(tatefglm.BadInput, tatefglm.solve, SYSTEM, **options)
        self.assertRaises(tatefglm.BadInput, tatefglm.reduce, SYSTEM, "x\0 + 1")
        self.assertRaises(TypeError, tatefglm.solve, None)
        self.assertRaises(TypeError, tatefglm.reduce, SYSTEM, [None])

    def test_a_doubtful_text_is_refused(self):
        for line, text in [("log-radii:", "x + O(2^9 * <x/2>)"),
                           ("tail:", "log-radii: -1\nx + O(x^9)")]:
            with self.subTest(line), self.assertRaisesRegex(tatefglm.BadInput, line):
                tatefglm.solve(text, field=2, variables="x")
        self.assertTrue(issubclass(tatefglm.InputWarning, tatefglm.TateWarning))

    def test_warnings_point_at_the_caller(self):
        inexact = "field: Qp(2)\nvariables: x\nlog-radii: 0\nprecision: 5\nx - 1"
        for kind, text, options in [(tatefglm.AssumedWarning, DOUBTFUL, dict(assume=True)),
                                    (tatefglm.PrecisionWarning, inexact, dict(prec=9))]:
            with self.subTest(kind.__name__), self.assertWarns(kind) as caught:
                result = tatefglm.solve(text, **options)
            self.assertEqual(caught.filename, __file__)
            self.assertEqual(result.assumed, kind is tatefglm.AssumedWarning)

    def test_import(self):
        alone = python("import sys, tatefglm; print('sage' in sys.modules)")
        self.assertEqual(alone.stdout, "False\n")
        missing = python("import tatefglm", TATEFGLM_LIBRARY="/missing/libtatefglm.so")
        self.assertIn("ImportError: cannot load libtatefglm", missing.stderr)


class Neighbours(Quiet):
    """Other libraries in the process define the same names."""

    def compiled(self, source):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        path = os.path.join(folder.name, "other.so")
        subprocess.run(["cc", "-shared", "-fPIC", "-o", path, "-x", "c", "-"], input=source,
                       text=True, check=True)
        return path

    def test_another_flint_is_not_called(self):
        # Only FLINT itself calls the last of these.
        other = self.compiled("".join(f"void {name}(void) {{ __builtin_trap(); }}"
                                      for name in ("flint_malloc", "fmpz_mul", "_fmpz_cleanup")))
        steps = [f"import ctypes; ctypes.CDLL({other!r}, ctypes.RTLD_GLOBAL)", "import tatefglm"]
        for first, second in (steps, reversed(steps)):
            done = python(f"{first}; {second}; print(tatefglm.solve({SYSTEM!r}).dimension)")
            self.assertEqual((done.returncode, done.stdout), (0, "2\n"), done.stderr)

    def test_a_preloaded_malloc_is_called(self):
        other = self.compiled("void *__libc_malloc(unsigned long); int seen;"
                              "void *malloc(unsigned long size)"
                              "{ seen |= size == 123457; return __libc_malloc(size); }")
        done = python("import ctypes, tatefglm\n"
                      "ctypes.CDLL('libtatefglm.so.0').flint_malloc(ctypes.c_size_t(123457))\n"
                      "print(ctypes.c_int.in_dll(ctypes.CDLL(None), 'seen').value)",
                      LD_PRELOAD=other)
        self.assertEqual(done.stdout, "1\n", done.stderr)


class Stopping(Quiet):
    def tearDown(self):
        for thread in threading.enumerate():
            if thread.name == "tatefglm":
                thread.join(60)
        self.assertEqual(threading.active_count(), 1)
        self.assertEqual(tatefglm.solve(SYSTEM).dimension, 2)

    def test_ctrl_c(self):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        key = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
        key.start()
        start = time.monotonic()
        self.assertRaises(KeyboardInterrupt, tatefglm.solve, **ENDLESS, timeout=100)
        self.assertLess(time.monotonic() - start, 100, "the timeout ended it, and not the key")
        key.join()

    def test_the_timeout_stops_many_digits(self):
        start = time.monotonic()
        with self.assertRaises(tatefglm.Cancelled):
            tatefglm.points("x^6 - 8", field=7, variables="x", prec=500000, timeout=0.2)
        self.assertLess(time.monotonic() - start, 5)

    def test_progress_is_on_the_callers_thread(self):
        seen = []
        result = tatefglm.solve(SYSTEM, log_radii=1, order="lex",
                                progress=lambda now: seen.append((threading.get_ident(), now)))
        self.assertEqual({thread for thread, _ in seen}, {threading.get_ident()})
        self.assertLessEqual(set(result.strategies.items()),
                             {(now.stage, now.strategy) for _, now in seen})

    def test_an_exception_in_progress_stops_the_work(self):
        self.assertRaises(ZeroDivisionError, tatefglm.solve, **ENDLESS, progress=lambda _: 1 / 0)


if __name__ == "__main__":
    unittest.main()
