"""A basis in x and y with the leads x^width and y^2, on the polydisc of log-radius `depth`."""
import random
import sys

given = {key: int(value) for key, value in (word.split("=") for word in sys.argv[1:])}
width, rng = given["width"], random.Random(given["seed"])

print(f"field: Qp({given['p']})\nvariables: x, y\nlog-radii: {given['depth']}\ngiven: basis")
print(f"x^{width} + y +", " + ".join(f"{rng.randrange(100)}*x^{i}" for i in range(width)), ",")
print(f"y^2 + {rng.randrange(100)}*x + {rng.randrange(100)}")
