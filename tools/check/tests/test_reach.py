"""An ok speaks only of what was reached, and a subject's memory and time are its own."""

import sys

from support import FUNSEQSET, SUBJECT, python
from test_formats import FormatTest
from test_full_size import SEEDS
from test_tools import ours

TREE = 'input = ["{n}", "tree {u} {v}", "{q}", "queries"]\n'
SETS = """import funseqset
class Sets:
    def __init__(self, n): self.up, self.count, self.n = list(range(n)), [1] * n, n
    def top(self, v): return v if self.up[v] == v else self.top(self.up[v])
    def add_edge(self, u, v):
        small, large = sorted((self.top(u), self.top(v)), key=self.count.__getitem__)
        if small != large: self.up[small] = large; self.count[large] += self.count[small]
    def size(self, v): return self.count[self.top(v)]
    def connected(self, u, v): return self.top(u) == self.top(v)
funseqset.serve(Sets)
"""
SUMS = """import funseqset
class Sums:
    def __init__(self, n): self.values = [0] * n
    def link(self, u, v): pass
    def add(self, v, x): self.values[v] += (x + 2**31) % 2**32 - 2**31
    def get(self, v): return self.values[v] + (len(self.values) > 30)
funseqset.serve(Sums)
"""


def served(source):
    return ["--", sys.executable, "-S", "-c", source]


class Reach(FormatTest):
    def format(self, text):
        (self.folder / "my.toml").write_text(text)
        return ["--format", "my.toml"]

    def wrong_if(self, condition):
        """Our own answers, and a crash if awk finds that so at the end of the case."""
        script = (f"cat > in.$$; awk '{condition}' in.$$ && \"$0\" run --format my.toml in.$$; "
                  "s=$?; rm in.$$; exit $s")
        return ["--", "sh", "-c", script, FUNSEQSET]

    def test_two_programs_that_print_nothing_do_not_pass(self):
        report = self.check("--format", "lca", "--against", "true", "true", status=2, steps=300)
        self.assertEqual((report["result"], report["answers"]), ("nothing-compared", 0))
        self.assertIn("freopen", report["hint"])

    def test_a_kind_of_line_that_is_never_sent_is_named(self):
        options = self.format(TREE + 'limits = { n = [1, 9], q = [1, 40] }\n[queries]\n'
                              '"join {a} {b}" = "link a b"\n"ask {a} {b}" = "distance a b"')
        result = self.call("check", "--steps", 300, *options, *ours("my.toml"), status=2)
        self.assertIn("the line 'join {a} {b}' could never be sent", result.stderr)

    def test_queries_build_the_largest_tree_that_they_can_and_each_case_says_what_it_reached(self):
        options = self.format('input = ["{n} {q}", "queries"]\n'
                              'limits = { n = [2, 7000], q = [1, 7000] }\n[queries]\n'
                              '"A {u} {v}" = "link u v"\n"Q {u} {v}" = "subtree-size u v"')
        report = self.check(*options, *ours("my.toml"), status=0, steps=1)
        joined = {each["workload"]: each["joined"] for each in report["full_size"]}
        self.assertEqual((joined["the longest path"], joined["the largest star"]), (7000, 7000))
        self.assertLess(joined["path, each parent named first"], 3000)

    def test_all_values_are_least_and_greatest_and_a_format_without_edges_has_no_shapes(self):
        options = self.format('input = ["{n}", "values {k}", "{q}", "queries"]\n'
                              'limits = { n = [6000, 6000], q = [1, 9], k = [-9, 3] }\n'
                              '[queries]\n"{v}" = "get v"')
        names = [each["workload"] for each in
                 self.check(*options, *ours("my.toml"), status=0, steps=1)["full_size"]]
        self.assertLessEqual({"least values", "greatest values"}, set(names))
        self.assertNotRegex(" ".join(names), "star|path|tree")
        for end in -9, 3:
            self.call("check", "--steps", 1, "--shrink-seconds", 0.001, "--out", "case", *options,
                      *self.wrong_if(f"NR == 2 {{ for (i = 1; i <= NF; i++) s += $i }} "
                                     f"END {{ exit s == {end} * 6000 }}"), status=1)

    def test_each_size_at_and_beside_a_power_of_two_is_sent_whole(self):
        options = self.format(TREE + 'limits = { n = [1, 9000], q = [1, 9] }\n'
                              '[queries]\n"{a} {b}" = "distance a b"')
        for n in 8191, 8192, 8193:
            report = self.check(*options, "--out", "case",
                                *self.wrong_if(f"NR == 1 {{ exit $1 == {n} }}"), status=1, steps=1)
            self.assertEqual(report["trace"].split()[0], str(n))
        for seed in SEEDS:
            source = SETS.replace("return self.count[self.top(v)]",
                                  "return self.count[self.top(v)] % (256 + (self.n != 256) * 9999)")
            text = self.call("check", "--seed", seed, "--steps", 10**6, "--shrink-seconds", 0.001,
                             *served(source), status=1).stdout
            self.assertIn("expected: 256", text)

    def test_a_large_failure_keeps_only_the_queries_that_matter(self):
        report = self.check("--format", "dynamic_tree_vertex_add_path_sum",
                            "--max-vertices", 20_000,
                            "--out", "case", "--", SUBJECT, "dynamic_tree_vertex_add_path_sum",
                            "long-paths", status=1, steps=1)
        vertices, queries = map(int, report["trace"].split()[:2])
        self.assertEqual(queries, 1)
        self.assertIn(vertices, range(6001, 7000))

    def test_after_an_overflow_the_search_goes_on_with_small_values(self):
        for seed in SEEDS:
            faults = self.check("--ops", "add,get", *served(SUMS), status=1, seed=seed)["faults"]
            self.assertEqual([("--max-value" in each["hint"], each["lines"]) for each in faults],
                             [(True, 3), (False, 2)], faults)

    def test_memory_that_is_used_is_capped_and_memory_that_is_reserved_is_not(self):
        options = self.format('input = ["{n} {q}", "queries"]\nmegabytes = 16\n'
                              'limits = { n = [1, 3], q = [1, 3] }\n[queries]\n"{v}" = "size v"')
        grows = "import time\nheld = [b'x' * 10**7 for _ in range(90)]\ntime.sleep(999)"
        for more in options, ["--memory-limit", 100]:
            report = self.check(*more, "--timeout", 60, *python(grows), status=1)
            self.assertEqual(report["result"], "out-of-memory")
            self.assertIn("recursion", report["hint"])
        reserves = ("import mmap, os, time; kept = mmap.mmap(-1, 2**32); time.sleep(0.05); "
                    f"os.execv({FUNSEQSET!r}, ['funseqset', 'run', '--format', 'my.toml'])")
        self.check(*options, *python(reserves), status=0, steps=1)

    def test_time_spent_waiting_for_a_processor_is_not_the_subjects(self):
        """It shares one processor with busy loops of its own making, which are in another group."""
        source = """import os, subprocess, sys, time
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
case = sys.stdin.read()
if case.startswith("2 1\\n0\\n0 1"):
    loop = "import os\\nboss = os.getppid()\\nwhile os.getppid() == boss: pass"
    loops = [subprocess.Popen([sys.executable, "-SEc", loop], preexec_fn=os.setpgrp)
             for _ in range(5)]
    start = time.process_time()
    while time.process_time() < start + 0.4: pass
    for each in loops: each.kill()
print(0)
"""
        (self.folder / "case").write_text("2 1 0 0 1")
        self.check("--format", "lca", "--timeout", 1.2, "--input", "case", *python(source),
                   status=0)
