"""msolve as an outside program of `tatebench run`: python3 msolve.py FILE.ms [FLAG...]

It finds a rational parametrisation of all solutions over Q, so the flags do not bear on it. The
times are those of msolve's whole process, and the dimension is the degree that it prints.
"""
import json
import os
import re
import resource
import subprocess
import sys
import time

system = sys.argv[1]
output = system + ".out"
threads = os.environ.get("OMP_NUM_THREADS", "1")

before = resource.getrusage(resource.RUSAGE_CHILDREN)
print("tatebench: start", file=sys.stderr, flush=True)
start = time.perf_counter()
subprocess.run(["msolve", "-f", system, "-o", output, "-P", "2", "-t", threads], check=True,
               stdout=sys.stderr)
seconds = time.perf_counter() - start
print("tatebench: stop", file=sys.stderr, flush=True)
after = resource.getrusage(resource.RUSAGE_CHILDREN)

with open(output, encoding="ascii") as file:
    head = "".join(file.read(200).split())
finite = re.match(r"\[0,\[0,\d+,(\d+),", head)
if not finite and not head.startswith(("[-1]", "[1,")):
    sys.exit(f"msolve printed {head[:40]!r}")
dimension = int(finite[1]) if finite else 0 if head.startswith("[-1]") else None
cpu_seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
print(json.dumps({"dimension": dimension, "seconds": seconds, "cpu_seconds": cpu_seconds}))
