"""The module inside SageMath. in_sage.sh runs it."""
import doctest
import re
import subprocess
import sys
import unittest
import warnings
from pathlib import Path
from unittest import mock

import sage.all
from sage.all import (GF, QQ, ZZ, Infinity, LaurentSeriesRing, NumberField, PolynomialRing,
                      PowerSeriesRing, Qp, QpFP, Qq, TateAlgebra, Zp, ZpFM, alarm, cancel_alarm,
                      polygen, prod, set_random_seed)
from sage.repl.preparse import preparse
from cysignals.signals import AlarmInterrupt

import tatefglm
from tatefglm import groebner_basis, normal_form, points, rational_points

X = polygen(QQ)


def fields(digits):
    return [Qp(2, digits), Qp(5, digits, print_mode="digits"),
            Qq(ZZ(9), digits, names="w"), Qp(2, digits).extension(X ** 3 + X + 1, names="w"),
            Qp(5, digits).extension(X ** 2 - 5, names="pi"),
            Qp(2, digits).extension(X ** 3 + 2 * X + 2, names="pi")]


def lifted(c, field):
    if not c:
        return field(0)
    unit = c.unit_part().polynomial().list()
    return sum(field(x.lift()) * field.gen() ** j for j, x in enumerate(unit)) << c.valuation()


def known(g):
    """Each coefficient with its precision, which == would ignore."""
    return {tuple(m): (c, c.precision_absolute()) for m, c in g.dict().items()}


class InSage(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error", tatefglm.TateWarning)
        set_random_seed(1)

    def test_it_stands_in_for_the_method(self):
        for K in [Zp(3, 8, print_mode="digits"), Qq(ZZ(9), 6, names="w")]:
            for order in ["degrevlex", "lex"]:
                A = TateAlgebra(K, names="x,y", order=order)
                x, y = A.gens()
                generators = [3 * x ** 2 + 5 * x * y ** 2, (5 + K.gen()) * x ** 2 * y + 3]
                for ring in [A, A.integer_ring()]:
                    with self.subTest(ring=ring, order=order):
                        ideal = ring.ideal(generators)
                        ours = groebner_basis(ideal)
                        self.assertEqual(ours, ideal.groebner_basis())
                        for g in ours:
                            self.assertIs(g.parent(), ring)
                            self.assertIn(g.precision_relative(), range(4, 9))

    def test_known_points_over_every_field_at_every_radius(self):
        for K in fields(20):
            for r in [0, 2, -1]:
                with self.subTest(field=K, log_radius=r):
                    A = TateAlgebra(K, log_radii=[r, 0], names="x,a")
                    x, y = A.gens()
                    u = (1 + K.gen() + K.prime() * K.gen() ** 2) >> r
                    u = u << max(0, -r - u.valuation())
                    v, outside = 7 + K.gen() ** 3, K(1) >> r + 1
                    ideal = A.ideal([(x - u) * (x - outside), y - v + (x - u) * (K(1) << r + 1)])
                    basis = groebner_basis(ideal)
                    self.assertEqual(basis, [(x - u) << r, y - v])
                    for g in basis:
                        self.assertIs(g.parent(), A)
                        self.assertGreaterEqual(g[0, 0].precision_absolute(), 15)
                    [point] = rational_points(ideal)
                    self.assertEqual(point, (u, v))
                    self.assertGreaterEqual(point[0].precision_absolute(), 13)
                    form = normal_form(ideal, x * y)
                    self.assertEqual(form[0, 0], u * v)
                    self.assertGreaterEqual(form[0, 0].precision_absolute(), 10)

    def test_every_digit_agrees_with_a_more_precise_result(self):
        R = PolynomialRing(QQ, "x,y")
        for low, high in zip(fields(8), fields(30)):
            for radii in [[0, 0], [1, -1]]:
                ideal = R.ideal([g ** 2 + R.random_element(1) + low.prime() * R.random_element(2)
                                 for g in R.gens()])
                with self.subTest(field=low, log_radii=radii, ideal=ideal):
                    A = TateAlgebra(low, log_radii=radii, names="x,y")
                    rough = groebner_basis(A.ideal([A(f.change_ring(low)) for f in ideal.gens()]))
                    fine = groebner_basis(ideal, field=high, log_radii=radii)
                    self.assertEqual(len(rough), len(fine))
                    for g, h in zip(rough, fine):
                        for m, c in g.dict().items():
                            self.assertGreaterEqual((lifted(c, high) - h[m]).valuation(),
                                                    c.precision_absolute())

    def test_precision_comes_from_the_objects(self):
        K = Qp(5, 10, print_mode="terse", show_prec=False)
        A = TateAlgebra(K, names="x,y")
        x, y = A.gens()
        for f, digits in [(x - 7, 10), ((x - 7).add_bigoh(6), 6), (x - K(7, 4), 4),
                          (x - 7 + K(0, 3) * y ** 2, 3), (25 * (x - K(7, 4)), 4)]:
            self.assertEqual([g.precision_absolute() for g in groebner_basis([f, y - 1])],
                             [digits] * 2)
        self.assertEqual(groebner_basis([x - 7], 3)[0].precision_absolute(), 3)
        self.assertEqual(normal_form([x - 7], (x * y).add_bigoh(2)).precision_absolute(), 2)
        self.assertWarns(tatefglm.PrecisionWarning, groebner_basis, [x - 7], prec=11)
        self.assertRaises(tatefglm.TooFewDigits, groebner_basis, [5 * x + K(0, 1) * y])

    def test_an_unproved_result_takes_assume(self):
        A = TateAlgebra(Qp(5, 10), names="x")
        x = A.gen()
        for ideal in [[x - 1, A(0).add_bigoh(4)], [x ** 2 - 1, (x - 1) * (x + 3)]]:
            for function, arguments, answer in [(groebner_basis, (), [x - 1]),
                                                (normal_form, (x,), 1)]:
                with self.subTest(function.__name__, ideal=ideal):
                    with self.assertRaisesRegex(tatefglm.Unproved, "assume=True"):
                        function(ideal, *arguments)
                    with self.assertWarns(tatefglm.AssumedWarning):
                        self.assertEqual(function(ideal, *arguments, assume=True), answer)
            self.assertRaisesRegex(tatefglm.TooFewDigits, "tatefglm.points", rational_points, ideal)
            self.assertEqual([(c.centre, c.at_most) for c in points(ideal).candidates], [((1,), 1)])
            with self.assertWarns(tatefglm.AssumedWarning):
                self.assertEqual(rational_points(ideal, assume=True), [(1,)])

    def test_each_equation_keeps_its_digits(self):
        A = TateAlgebra(Qp(5, 20), names="x,y")
        x, y = A.gens()
        poor = (y - 2).add_bigoh(3)
        self.assertEqual(groebner_basis([x - 1, x - 1 - 5 ** 5, poor]), [1])
        found = rational_points([(x - 1) * (x - 126), poor])
        self.assertEqual(found, [(1, 2), (126, 2)])
        self.assertEqual([c.precision_absolute() for c in found[1]], [17, 3])

    def test_power_series(self):
        K = Qp(5, 12)
        for base in [QQ, K, Zp(5, 12)]:
            t = PowerSeriesRing(base, "t", default_prec=9).gen()
            u, v = PowerSeriesRing(base, "u,v").gens()
            options = dict(field=K, log_radii=-1, tail=0)
            with self.subTest(base=base):
                [(root,)] = rational_points(t / (1 - t) - 5, **options)
                self.assertEqual((root, root.precision_absolute()), (K(5) / 6, 10))
                [point] = rational_points([(u - 5 - u * v).add_bigoh(7), v - 10], **options)
                self.assertEqual(point, (K(-5) / 9, 10))
                self.assertEqual([c.precision_absolute() for c in point], [7, 12])
                self.assertRaisesRegex(tatefglm.BadInput, "tail=", points, [1 / (1 - t)], field=K)
                self.assertRaisesRegex(tatefglm.BadInput, "converge", points, [1 / (1 - t)],
                                       field=K, tail=0)
        t = PowerSeriesRing(K, "t").gen()
        for f in [t.parent()([-5, 1, K(0, 2)]), t.parent()([-5, 1, K(0, 2)], 9)]:
            [point] = points([f], log_radii=-1, tail=0).points
            self.assertEqual(point.precision, 4)
        logarithm = (1 + PowerSeriesRing(QQ, "t", default_prec=24).gen()).log()
        [(root,)] = rational_points([logarithm - 5], field=K, log_radii=-1, tail="-log(d)")
        self.assertEqual((root, root.precision_absolute()), (K(5).exp() - 1, 12))

    def test_points_are_in_the_field(self):
        K = Qp(5, 8)
        locus = points([X ** 2 * (X - 3) * (X ** 2 - 5) * (5 * X - 1)], field=K)
        [point], [cluster] = locus.points, locus.clusters
        self.assertEqual((point.coordinates, cluster.centre, cluster.count), ((3,), (0,), 2))
        self.assertEqual({point.coordinates[0].parent(), cluster.centre[0].parent()}, {K})
        self.assertIn(QQ(1) / 2, [row.valuation[0].value for row in locus.valuations])
        self.assertEqual(rational_points([5 * X - 1], field=K, log_radii=Infinity), [(1 / K(5),)])
        for ring in [ZpFM(2, 10), QpFP(2, 10)]:
            for x in [polygen(ring), TateAlgebra(ring, names="x").gen()]:
                roots = rational_points([(x - 1) * (x - 9)])
                self.assertEqual([(c, c.precision_absolute()) for c, in roots], [(1, 7), (9, 7)])

    def test_a_number_field_at_a_split_prime(self):
        F, K = NumberField(X ** 2 + 1, "i"), Qp(5, 10)
        equations = [polygen(F) - F.gen() - 2]
        self.assertRaisesRegex(tatefglm.BadInput, "embedding=", points, equations, field=K)
        for i in K(-1).sqrt(all=True):
            for embedding in [i, F.hom([i])]:
                [(root,)] = rational_points(equations, embedding=embedding)
                self.assertEqual((root, root.precision_absolute()), (i + 2, 10))
        self.assertRaises(tatefglm.BadInput, points, equations, embedding=K(2))

    def test_elimination_and_matrices(self):
        for K in fields(20):
            for r in [0, -1]:
                with self.subTest(field=K, log_radius=r):
                    A = TateAlgebra(K, log_radii=[r, 0], names="x,y")
                    x, y = A.gens()
                    p = K.prime()
                    ideal = A.ideal([x - p * y - p * K.gen(), y ** 2 - y - 1])
                    [g] = tatefglm.eliminate(ideal, [y])
                    self.assertEqual(g.parent().variable_names(), ("x",))
                    u = g.parent().gen() - p * K.gen()
                    self.assertEqual(g, (u ** 2 - p * u - p ** 2) << 2 * r)
                    staircase, (Mx, My) = tatefglm.multiplication_matrices(ideal)
                    self.assertEqual((staircase, My.list()), ([1, y], [0, 1, 1, 1]))
                    self.assertEqual(Mx, p * My + p * K.gen())
                    self.assertGreaterEqual(min(c.precision_absolute() for c in Mx.list()), 15)

    def test_the_other_methods_of_a_tate_ideal(self):
        for K in fields(12):
            A = TateAlgebra(K, names="x,y")
            x, y = A.gens()
            pi = K.uniformizer()
            for ring in [A, A.integer_ring()]:
                f, g = ring(x ** 2 + pi * y), ring(x ** 2 + pi ** 3 * x)
                ideal = ring.ideal([f, g])
                with self.subTest(ring=ring):
                    hidden = ring(y - pi ** 2 * x)
                    for h, member in [(f * ring(y) + g, True), (ring(pi) * hidden, True),
                                      (hidden, ring is A), (ring(x), False)]:
                        self.assertEqual(tatefglm.contains(ideal, h), member)
                    saturated = tatefglm.saturate(ideal)
                    self.assertIs(saturated.ring(), ring)
                    self.assertEqual(list(saturated.gens()), [g, hidden])
                    self.assertEqual(tatefglm.is_saturated(ideal), ring is A)
                    self.assertTrue(tatefglm.is_saturated(saturated))
                    self.assertTrue(tatefglm.contains(saturated, ideal))
                    self.assertEqual(tatefglm.contains(ideal, saturated), ring is A)

    def test_a_first_try_that_is_cut_short_changes_nothing(self):
        x, y = TateAlgebra(Qp(5, 10), names="x,y").gens()
        ideal = [x ** 2 + 5 * y - 1, y - x]
        for function, *arguments in [(tatefglm.contains, ideal[0] * y), (groebner_basis,),
                                     (normal_form, x * y), (tatefglm.eliminate, y), (points,),
                                     (tatefglm.multiplication_matrices,)]:
            answer = function(ideal, *arguments)
            with self.subTest(function.__name__), mock.patch("tatefglm._worker.FIRST_TRY", -1):
                self.assertEqual(function(ideal, *arguments), answer)

    def test_no_term_is_lost_at_positive_radii(self):
        K = Qp(2, 5)
        x, y = PolynomialRing(QQ, "x,y").gens()
        f, g = groebner_basis([x ** 3 + 8 * x ** 2 + 1, y], field=K, log_radii=[1, 0])
        self.assertEqual(known(f)[2, 0], (64, 7))
        self.assertEqual(known(f)[3, 0], (8, 8))
        if g.precision_absolute() == Infinity:  # its zeros then carry the error
            self.assertEqual(known(g)[2, 0], (0, 7))

    def test_a_change_of_radii_and_order(self):
        A = TateAlgebra(Qp(2, 40), log_radii=1, names="x,y")
        B = TateAlgebra(Qp(2, 40), prec=10, log_radii=[0, -1], names="x,y", order="lex")
        x, y = PolynomialRing(ZZ, "x,y").gens()
        ideal = x.parent().ideal([2 * x ** 2 - y ** 2 + 4, y ** 3 - x - 1])
        for source in [ideal, A.ideal(ideal.gens())]:
            self.assertIs(groebner_basis(source, algebra=A)[0].parent(), A)
        small = groebner_basis(ideal, algebra=B)
        self.assertEqual(groebner_basis(groebner_basis(ideal, algebra=A), algebra=B, is_basis=True),
                         small)
        classical = ideal.change_ring(x.parent().change_ring(QQ)).groebner_basis()
        self.assertEqual(groebner_basis(classical, algebra=B, is_basis=True), small)
        self.assertRaisesRegex(tatefglm.BadInput, "grows", groebner_basis, B.ideal(B.gens()),
                               algebra=A)

    def test_the_error_of_a_dividend_on_a_smaller_polydisc(self):
        A = TateAlgebra(Qp(3, 10), names="x,y")
        x, y = A.gens()
        for is_basis in [False, True]:
            form = normal_form([x - 9], (x * y + 1).add_bigoh(4), log_radii=-1, is_basis=is_basis)
            self.assertEqual((form[0, 0], form[0, 1], form.precision_absolute()), (1, 9, 4))

    def test_an_inexact_basis_of_polynomials(self):
        K = Qp(5, 10)
        x, y = PolynomialRing(K, "x,y").gens()
        # Once it is monic, the first is y^2 + x - 7 to 4 digits.
        basis = groebner_basis([K(25, 6) * y ** 2 + 25 * x - 175, x ** 2 - 1], is_basis=True)
        self.assertEqual(basis, [basis[0].parent()(f) for f in (x ** 2 - 1, y ** 2 + x - 7)])
        self.assertEqual(basis[1].precision_absolute(), 4)
        unknown_lead = PolynomialRing(K, "x")([1, 1, K(0, 3)])
        self.assertRaises(tatefglm.TooFewDigits, groebner_basis, [unknown_lead], is_basis=True)

    def test_any_dimension_and_every_algorithm(self):
        A = TateAlgebra(Qp(3, 6), names="x,y,z")
        x, y, z = A.gens()
        ideal = A.ideal([x * y - 3 * z ** 3, y ** 2 - x + 3])
        for algorithm in [None, "buchberger", "buchberger-integral", "PoTe", "VaPoTe"]:
            self.assertEqual(groebner_basis(ideal, algorithm=algorithm), ideal.groebner_basis())
        member, other = normal_form(ideal, [z * ideal.gen(0) + x * ideal.gen(1), z + 1])
        self.assertEqual((member, other), (0, z + 1))
        self.assertEqual(groebner_basis(A.ideal([1 + 3 * x])), [1])
        self.assertEqual(groebner_basis(A.ideal([0])), [])

    def test_polynomial_ideals(self):
        K = Qp(2, 10)
        for base, field in [(QQ, K), (ZZ, 2), (K, None), (K.integer_ring(), None),
                            (QpFP(2, 10), K)]:
            x, y = PolynomialRing(base, "x,y").gens()
            basis = groebner_basis(x.parent().ideal((2 * x - 1) * (x - 3), y - x), 10, field=field)
            A = TateAlgebra(K, names="x,y")
            self.assertEqual(basis, [A(x - 3), A(y - 3)])
            self.assertIs(basis[0].parent(), A)
        for R in [PolynomialRing(K, "x"), PolynomialRing(K, 1, "x")]:
            [g] = groebner_basis([(2 * R.gen() - 1) * (R.gen() - 3)], algebra=R)
            self.assertIs(g.parent(), R)
            self.assertEqual(g, R.gen() - 3)
        [g] = groebner_basis([(X ** 2 - 2) * (X - 1)], field=K, log_radii=-QQ(1) / 2)
        self.assertEqual(g.dict(), (g.parent().gen() ** 2 - 2).dict())
        F, L = NumberField(X ** 2 + 1, "i"), Qp(3, 10).extension(X ** 2 + 1, names="j")
        self.assertEqual(rational_points([polygen(F) - F.gen() / 2], field=L), [(L.gen() / 2,)])

    def test_laurent_series(self):
        for k in [GF(3), GF(9, "w")]:
            K = LaurentSeriesRing(k, "s", default_prec=8)
            for base in [K, K.power_series_ring(), k["s"], k["s"].fraction_field()]:
                with self.subTest(base=base):
                    x, t = PolynomialRing(base, "x,t").gens()
                    s = base.gen()
                    ideal = [(1 + s) * x - k.gen(), (s * t - 1) * (s ** 2 * t - 1)]
                    [(u, v)] = rational_points(ideal, 8, log_radii=[0, 1])
                    self.assertEqual((u, v), (k.gen() / (1 + K.gen()), 1 / K.gen()))
                    self.assertGreaterEqual(u.precision_absolute(), 8)
                    self.assertEqual(len(groebner_basis(ideal, log_radii=[0, 1])), 2)

    def test_the_manual(self):
        page = (Path(__file__).resolve().parents[2] / "docs/python.md").read_text(encoding="utf-8")
        text = "\n".join(re.findall(r"```\w*\n((?:sage:|>>>) .*?)```", page, re.S))
        for prompt, ours in [("(?:sage:|>>>)", ">>> "), (r"\.\.\.\.:", "... ")]:
            text = re.sub(f"(?m)^{prompt} (.*)", lambda line: ours + preparse(line[1]), text)
        examples = doctest.DocTestParser().get_doctest(text, dict(vars(sage.all)), "manual", "", 0)
        outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
        self.assertTrue(outcome.attempted and not outcome.failed)

    def test_either_order_of_imports(self):
        for modules in ["tatefglm, sage.all", "sage.all, tatefglm"]:
            code = (f"import {modules}; x = sage.all.polygen(sage.all.QQ)\n"
                    "print(len(tatefglm.rational_points([x**2 + 7], 200, field=2, threads=2)),\n"
                    "      len((x**60 - 1).factor()))")
            done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout), (0, "2 12\n"), done.stderr)

    def test_what_is_refused(self):
        x, y = PolynomialRing(QQ, "x,y", order="neglex").gens()
        u = TateAlgebra(Qp(3), names="x").gen()
        for reason, call in [
                ("needs a prime", lambda: groebner_basis([X])),
                ("expected a prime", lambda: groebner_basis([X], field=4)),
                ("not supported", lambda: groebner_basis([x, y], field=2)),
                ("cannot be read", lambda: groebner_basis([u], field=5)),
                ("cannot be read", lambda: normal_form([u], TateAlgebra(Qp(5), names="x").gen())),
                ("variables", lambda: groebner_basis([x, y], algebra=u.parent())),
                ("unknown algorithm", lambda: groebner_basis([u], algorithm="F5"))]:
            self.assertRaisesRegex(tatefglm.BadInput, reason, call)
        self.assertRaises(TypeError, groebner_basis, ZZ.ideal(3))
        self.assertRaisesRegex(tatefglm.TooFewDigits, "tatefglm.points", rational_points, [X ** 2],
                               field=2)

    def test_the_interrupts_of_sage_stop_it(self):
        x = PolynomialRing(QQ, 9, "x").gens()
        cyclic = [sum(prod((x + x)[i:i + k]) for i in range(9)) for k in range(1, 9)]
        try:
            with self.assertRaises(AlarmInterrupt):
                alarm(0.3)
                groebner_basis(cyclic + [prod(x) - 1], field=2, algorithm="buchberger", timeout=100)
        finally:
            cancel_alarm()
        self.assertEqual(len(groebner_basis([X], field=2)), 1)
