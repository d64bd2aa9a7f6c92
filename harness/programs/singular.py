"""Singular as an outside program of `tatebench run`: python3 singular.py FILE.ms [FLAG...]

It finds the degrevlex basis over Q, so the flags do not bear on it. Only `std` is timed.
"""
import json
import subprocess
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    variables, _, polynomials = file.read().split("\n", 2)
script = f"""ring Ring_ = 0, ({variables}), dp; ideal Input_ = {polynomials};
    system("--ticks-per-sec", 1000); int Start_ = rtimer; ideal Basis_ = std(Input_);
    rtimer - Start_; vdim(Basis_); quit;"""
print("tatebench: start", file=sys.stderr, flush=True)
printed = subprocess.run(["Singular", "-q", "--cpus=1"], input=script, encoding="utf-8", check=True,
                         stdout=subprocess.PIPE).stdout
print("tatebench: stop", file=sys.stderr, flush=True)
if len(printed.split()) != 2:
    sys.exit(f"Singular printed {printed[:100]!r}")
milliseconds, dimension = map(int, printed.split())
# Its clock counts whole milliseconds, and a time of 0 could not be compared.
print(json.dumps({"dimension": dimension if dimension >= 0 else None,
                  "seconds": max(milliseconds, 1) / 1000}))
