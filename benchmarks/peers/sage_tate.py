"""Times one Gröbner basis in SageMath's TateAlgebra, for peers.py. Run it with `sage -python`.

It reads a job as JSON, and writes the seconds and the leading monomials as JSON. Only the call of
groebner_basis is timed. At the job's time-out the process dies of SIGALRM.
"""
import json
import signal
import sys
import time

from sage.all import QQ, PolynomialRing, Qp, TateAlgebra


def main():
    job = json.load(sys.stdin)
    parse = PolynomialRing(QQ, job["variables"])
    algebra = TateAlgebra(Qp(job["p"], job["precision"]), names=job["variables"],
                          log_radii=job["log_radii"], order=job["order"])
    ideal = algebra.ideal([algebra(parse(text)) for text in job["polynomials"]])

    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, job["timeout"])
    start = time.perf_counter()
    basis = ideal.groebner_basis(algorithm=job["algorithm"])
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)

    leads = [[int(e) for e in g.leading_term().exponent()] for g in basis]
    json.dump({"seconds": seconds, "leads": leads}, sys.stdout)


if __name__ == "__main__":
    main()
