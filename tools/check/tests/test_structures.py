"""`check` on real structures and judges' solutions: each fault is found with default options, and
shrunk to within one line of its minimum."""

import os
import re
import runpy
import shutil
import sys

from support import FUNSEQSET, ROOT, SUBJECT, CommandTest

WEIGHTED = [sys.executable, "-S", ROOT / "tools/check/tests/subjects/weighted.py"]
STRUCTURES = {"link-cut": [SUBJECT, "link-cut"], "levels": [SUBJECT, "levels"], "lists": WEIGHTED}
PATH_SUM = "dynamic_tree_vertex_add_path_sum"
COMPOSITE = "dynamic_tree_vertex_set_path_composite"
STEPS = 2_000_000  # the search ends at the fault

# The structure or format, the fault, and the fewest lines that can show it. A path query pushes and
# recomputes both its ends, so a lazy fault needs two more vertices between them.
FAULTS = [
    ("link-cut", "add-counted-once", 6),
    ("link-cut", "set-keeps-add", 7),
    ("link-cut", "min-from-zero", 3),
    ("link-cut", "get-without-push", 4),
    ("link-cut", "jump-without-push", 6),
    ("link-cut", "lca-of-ancestor", 4),
    ("link-cut", "added-copies-last", 4),
    ("levels", "copies-not-counted", 4),
    ("levels", "one-level-searched", 7),
    ("lists", "one-way-weight", 4),
    ("lists", "max-from-zero", 3),
    ("lists", "high-degree", 7),
    ("lists", "side-without-top", 5),
    (PATH_SUM, "sum-in-int", 5),
    (COMPOSITE, "maps-not-swapped", 9),
    ("dynacon2", "one-level-searched", 9),
    ("dynalca", "lca-of-ancestor", 3),
    ("luogu_p3690", "cuts-any-path", 8),
]


def subject(name, *fault):
    if name in STRUCTURES:
        return ["--", *STRUCTURES[name], *fault]
    return ["--format", name, "--max-vertices", 5000, "--", SUBJECT, name, *fault]


class Found(CommandTest):
    def find(self, name, fault, minimum):
        out = self.folder / "found"
        for seed in range(2, 6):  # shrinking is most of the cost, so these only find
            self.call("check", "--seed", seed, "--steps", STEPS, "--shrink-seconds", 0.001,
                      *subject(name, fault), status=1)
        for seed in range(1, 6 if os.environ.get("FUNSEQSET_LONG") else 2):
            report = self.check("--out", out, *subject(name, fault), status=1, seed=seed,
                                steps=STEPS)
            print(f"{name} {fault}: {report['lines']} lines, {report['steps']} steps")
            self.assertIn(report["lines"] - minimum, (0, 1), report["trace"])
            self.assertTrue(report["minimal"])
            self.assertEqual(out.read_text(), report["trace"])
            if name in STRUCTURES:
                self.call("verify", out)
            else:
                self.assertEqual(self.call("run", "--format", name, out).stdout, report["output"])

    def test_a_fault_that_needs_one_shape_of_splay_tree_is_found_and_made_short(self):
        """No fewer than seven lines show it, but the shrinker does not always come within one."""
        for seed in range(1, 3):
            report = self.check(*subject("link-cut", "maps-not-swapped"), status=1, seed=seed,
                                steps=STEPS)
            self.assertIn(report["lines"], range(7, 13), report["trace"])


for row in FAULTS:
    setattr(Found, re.sub(r"\W", "_", f"test_{row[0]}_{row[1]}"),
            lambda self, row=row: self.find(*row))


class Cleared(CommandTest):
    def test_sound_forms_pass_on_many_seeds(self):
        for name in sorted({row[0] for row in FAULTS}):
            for seed in range(10 if name in STRUCTURES else 5):
                report = self.check(*subject(name), status=0, steps=12_000, seed=seed)
                self.assertGreater(min(report["sent"].values()), 0)

    def test_our_own_engines_pass_in_every_format_and_mode(self):
        names = re.findall(r"^ +(\w+)$", self.call("run", "--help").stdout, re.MULTILINE)
        self.assertEqual(len(names), 30)
        for name in names:
            self.check("--format", name, "--max-vertices", 5000, "--", FUNSEQSET, "run", "--format",
                       name, status=0, steps=4000)
        for options in ("--ops link,cut,root,lca,parent,depth,subtree-min --rooted --rejected",
                        "--ops add-edge,remove-edge,is-bridge,xor,add,add-vertex,save,load",
                        "--ops add-edge,remove-edge,bridges,two-edge-connected,save,load",
                        "--ops add-edge,remove-edge,size --simple --rejected",
                        "--ops all,path,edges-xor,set-weight,lca,subtree-set"):
            self.check(*options.split(), "--", FUNSEQSET, "run", "--engine", "oracle", status=0,
                       steps=20_000)


class Served(CommandTest):
    def test_a_served_class_says_what_it_can_do(self):
        sent = self.check(*subject("levels"), status=0, steps=500)["sent"]
        self.assertEqual(set(sent), {"connected", "size", "components", "add-edge", "remove-edge",
                                     "is-bridge"})
        self.assertEqual(len(self.check(*subject("lists"), status=0, steps=500)["sent"]), 15)
        sent = self.check("--ops", "link,distance", *subject("link-cut"), status=0, steps=9)["sent"]
        self.assertEqual(set(sent), {"link", "distance"})
        self.assertIn("the subject has no 'size'",
                      self.call("check", "--ops", "link,size", *subject("lists"), status=2).stderr)

    def test_the_python_module_knows_the_tables_updates(self):
        updates = runpy.run_path(str(ROOT / "python/funseqset/_serve.py"))["UPDATES"]
        usages = re.findall(r"(?:^  |\| )([a-z][a-z-]*)", self.call("--help").stdout.split(
            "Forests and graphs:")[1], re.MULTILINE)
        self.assertEqual(len(usages), 59)
        usages.remove("at-once")
        lines = []
        for shape, mark in (("random", "edge"), ("ring", None)):
            ops = ["--ops", ",".join(w for w in usages if mark not in w and "bridge" not in w
                                     or w.startswith(("has-", "edges-")))] if mark else []
            lines += self.call("generate", "--seed", 1, "--shape", shape, "--vertices", 9,
                               "--operations", 3000, *ops).stdout.splitlines()[2:]
        self.assertEqual({line.split()[0] for line in lines if "=" not in line},
                         updates | {"save", "load", "drop", "batch-link", "batch-cut",
                                    "batch-connected"})

    def test_a_graph_is_asked_for_its_bridges_and_who_is_two_edge_connected(self):
        source = """import funseqset
class Lists:
    funseqset_operations = "add-edge remove-edge bridges two-edge-connected"
    def __init__(self, n): self.edges = []
    def add_edge(self, u, v): self.edges.append({u, v})
    def remove_edge(self, u, v): self.edges.remove({u, v})
    def reach(self, v, without):
        seen = {v}
        while more := {x for i, e in enumerate(self.edges) if i != without and e & seen
                       for x in e} - seen:
            seen |= more
        return seen
    def bridges(self):
        return [e for i, e in enumerate(self.edges) if not e <= self.reach(min(e), i)]
    def two_edge_connected(self, u, v):
        return all(v in self.reach(u, i) for i in range(-1, len(self.edges)))
funseqset.serve(Lists)
"""
        options = ["--max-vertices", 6, "--", sys.executable, "-S", "-c"]
        sent = self.check(*options, source, status=0, steps=1500)["sent"]
        self.assertGreater(min(sent["bridges"], sent["two-edge-connected"]), 20)
        for right, wrong, word, lines in (
                ("if not e <= self.reach(min(e), i)", "if not e <= self.reach(min(e), i) or "
                 "self.edges.count(e) == len(e) == 2", "bridges", 4),
                ("range(-1, len", "range(0, len", "two-edge-connected", 2)):
            for seed in range(1, 4):
                report = self.check(*options, source.replace(right, wrong), status=1, seed=seed)
                self.assertEqual(report["trace"].splitlines()[-1].split()[0], word)
                self.assertEqual(report["lines"], lines, report["trace"])

    def test_the_module_gives_way_to_an_installed_package(self):
        """The package's own sources stand for it: `serve` needs nothing compiled."""
        site = str(self.folder / "site-packages")
        served = (ROOT / "docs/examples/served.py").read_text()
        (self.folder / "funseqset").mkdir()  # no package, though it has the name
        for expected in "funseqset.py", "__init__.py":
            script = (f"import site; site.addsitedir({site!r})\n{served}\n"
                      f"assert funseqset.__file__.endswith({expected!r})")
            self.check("--", sys.executable, "-SBc", script, status=0, steps=300)
            shutil.copytree(ROOT / "python/funseqset", f"{site}/funseqset", dirs_exist_ok=True)

    def test_roots_are_exact_only_when_rooted(self):
        options = ["--ops", "link,cut,root"]
        self.check(*options, *subject("link-cut"), status=0, steps=5000)
        # Its cut makes the first end the root.
        self.check(*options, "--rooted", *subject("link-cut"), status=1)

    def test_a_judge_wants_its_own_words(self):
        script = f'"{FUNSEQSET}" run --format dynacon1 | tr A-Z a-z'
        report = self.check("--format", "dynacon1", "--", "sh", "-c", script, status=1)
        self.assertEqual([report[key] for key in ("trace", "expected", "actual")],
                         ["2 1\nconn 1 2\n", "NO", "no"])
