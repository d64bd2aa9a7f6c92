"""What the program tatebench gives SageMath to run: its scripts, and the adapter of the race."""
import csv
import subprocess
import tempfile
import unittest
from pathlib import Path

import sage.all
from sage.repl.load import load

FIELDS = ["Qp(3)", "Qp(3)[a]/(a^2 + 1)", "Qp(5)[a]/(a^2 - 5)", "Fp(3)((t))",
          "Fp(3)((t))[a]/(a^2 - t)"]


class Programs(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def output(self, *words):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def script(self, field, generators, command, *words):
        (self.folder / "f.tate").write_text(f"field: {field}\nvariables: x, y\n{generators}")
        path = self.folder / "f.sage"
        path.write_text(self.output("tatebench", command, "f.tate", *words, "--prec", "6",
                                    "--format", "sage"))
        return str(path)

    def loaded(self, *arguments):
        names = dict(vars(sage.all), print=lambda _: None)
        load(self.script(*arguments), names)
        return names

    def test_scripts_over_every_field_at_every_radius(self):
        for field in FIELDS:
            for radii in ["0", "2,1", "1/2"]:
                with self.subTest(field=field, log_radii=radii):
                    generators = "2*x - y, y^2 - 2*x + 1"
                    names = self.loaded(field, generators, "solve", "--log-radii", radii,
                                        "--order", "lex")
                    x, y = names["A"].gens()
                    self.assertEqual(names["basis"], [y ** 2 - y + 1, x - y * ~names["K"](2)])
                    names = self.loaded(field, generators, "reduce", "y^3", "--log-radii", radii)
                    self.assertEqual(names["forms"], [-1])
                    self.assertNotEqual(names["forms"], [1])

    def test_a_script_in_the_integer_ring(self):
        names = self.loaded("Qp(3)", "9*x, 3*x^2", "basis", "--integral")
        x, _ = names["A"].gens()
        self.assertEqual(names["basis"], [9 * x, 3 * x ** 2])
        self.assertIs(names["I"].ring(), names["A"].integer_ring())

    def test_sage_runs_a_script(self):
        printed = self.output("sage", self.script("Qp(3)", "x + 3, y", "solve"))
        self.assertIn("(1 + O(3^6))*x + (3 + O(3^6))", printed)

    def test_the_race(self):
        self.output("tatebench", "run", "peers", "--out", "race", "--no-report", "--only",
                    "peers-precision", "--set", "prec=16", "--set", "repeats=1")
        with open(self.folder / "race/trials.csv") as table:
            statuses = {row["strategy"]: row["status"] for row in csv.DictReader(table)}
        self.assertEqual(statuses, dict.fromkeys(
            ["tatebench", "sage-buchberger", "sage-pote", "sage-vapote"], "ok"))
