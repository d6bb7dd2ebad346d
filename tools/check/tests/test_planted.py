"""`check` finds each planted fault and shrinks it to within two lines of its minimum."""

from pathlib import Path

from support import FUNSEQSET, PYTHON, ROOT, SUBJECT, CommandTest, operations

PLANTED = [*PYTHON, ROOT / "tools/check/tests/planted.py"]

# The fault, how it shows, the fewest lines that show it, and the options it needs.
FAULTS = [
    ("ordered-ends", "wrong-answer", 4, []),
    ("arc-order", "crash", 4, []),
    ("no-reroot", "wrong-answer", 4, ["--ops", "link,cut,tour"]),
    ("edge-not-erased", "wrong-answer", 5, []),
    ("query-restructures", "wrong-answer", 4, []),
    ("one-configuration", "wrong-answer", 5, []),
    ("stale-sum", "wrong-answer", 4, ["--ops", "link,cut,set,sum"]),
    ("narrow-sum", "wrong-answer", 3, ["--ops", "link,cut,set,sum"]),
    ("narrow-size", "wrong-answer", 257, ["--ops", "link,cut,size"]),
    ("degree-overflow", "crash", 18, []),
    ("shared-values", "wrong-answer", 5, ["--ops", "link,cut,set,sum,save,load"]),
    ("idle-reroot", "wrong-answer", 4, ["--ops", "link,cut,reroot,root"]),
    ("self-loop", "wrong-answer", 3, ["--ops", "link,cut,size", "--rejected"]),
    ("no-reset", "wrong-answer", 4, []),
    ("endless-loop", "hang", 4, ["--timeout", "2"]),
    ("silent-on-equal", "missing-output", 2, []),
    ("debug-print", "surplus-output", 3, []),
    ("flaky", "wrong-answer", 3, []),
]


class Faults(CommandTest):
    def find(self, fault, kind, minimum, options):
        out = self.folder / "found.trace"
        steps = 10**7 if fault == "flaky" else 10**6
        report = self.check(*options, "--out", out, "--", *PLANTED, fault, status=1, steps=steps)
        print(f"{fault}: {report['lines']} lines, minimum {minimum}, {report['steps']} steps")
        self.assertEqual(report["result"], kind, report)
        self.assertIn(report["lines"] - minimum, range(3), report)
        self.assertTrue(report["minimal"])
        self.assertEqual(report["failures"] < report["runs"], fault == "flaky", report)
        self.assertEqual(out.read_text(), report["trace"])
        self.call("verify", out)


for row in FAULTS:
    setattr(Faults, "test_" + row[0].replace("-", "_"), lambda self, row=row: self.find(*row))


class Sound(CommandTest):
    def test_pass_over_many_seeds(self):
        subjects = [PLANTED, ["--one-based", "--", *PLANTED, "one-based"], [FUNSEQSET, "run"]]
        for seed in range(24):
            subject = subjects[seed % 3]
            report = self.check("--ops", "all", "--rejected", *([] if "--" in subject else ["--"]),
                                *subject, status=0, steps=25_000, seed=seed)
            self.assertGreater(report["most_vertices"], 20)

    def test_reaches_thousands_of_vertices(self):
        report = self.check("--", FUNSEQSET, "run", status=0, steps=400_000)
        self.assertGreater(report["most_vertices"], 2000)


class Manual(CommandTest):
    def test_the_manual_shows_what_is_printed(self):
        printed = self.call("check", "--seed", 1, "--steps", 10**5, "--", *PLANTED, "ordered-ends",
                            status=1).stdout
        self.assertEqual(len(operations(printed)), 4)
        self.assertIn(printed, (ROOT / "docs/test-your-own-forest.md").read_text())
        printed = self.call("check", "--seed", 1, "--steps", 10**5, "--format", "dynalca", "--",
                            SUBJECT, "dynalca", "lca-of-ancestor", status=1).stdout
        self.assertIn(printed, (ROOT / "README.md").read_text())

    def test_the_python_subject_passes(self):
        self.check("--", *PYTHON, ROOT / "docs/examples/subject.py", status=0, steps=50_000)

    def test_the_docs_link_each_example_or_quote_it_whole(self):
        pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
        for example in filter(Path.is_file, ROOT.glob("docs/examples/**/*")):
            self.assertTrue(example.read_text() in pages or f"(examples/{example.name})" in pages,
                            example)
