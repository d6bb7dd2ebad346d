"""`check --format` runs a solution as the judge does, and at the judge's size."""

import json
import os
import resource
import sys
from pathlib import Path

from support import FUNSEQSET, PYTHON, ROOT, SOUND, SUBJECT, CommandTest, python

PATH_SUM = "dynamic_tree_vertex_add_path_sum"
SEEDS = range(10 if os.environ.get("FUNSEQSET_LONG") else 2)


def solution(name, *fault, vertices=20_000):
    return ["--format", name, "--max-vertices", vertices, "--", SUBJECT, name, *fault]


def wrapped(name, script):
    """Our own solution, after a script."""
    return ["--format", name, "--max-vertices", 50, "--", "sh", "-c",
            f'{script} && exec "$0" run --format {name}', FUNSEQSET]


def served(source):
    return ["--", sys.executable, "-S", "-c", source]


class FullSize(CommandTest):
    def test_a_sound_solution_passes_at_the_statements_limits(self):
        report = self.check("--format", "dynalca", "--", SUBJECT, "dynalca", status=0, steps=1)
        self.assertEqual(len(report["full_size"]), 13)
        for case in report["full_size"]:
            self.assertEqual(set(case), {"workload", "seconds", "megabytes", "slow", "vertices",
                                         "joined", "queries"})
            self.assertTrue(case["seconds"] > 0 and 1 < case["megabytes"] < 40, case)

    def test_a_short_array_is_found_and_its_least_size_is_saved_to_a_file(self):
        for fault, size in (("few-vertices", "12001 vertices and 1 queries"),
                            ("few-queries", "1 vertices and 9001 queries")):
            for seed in SEEDS:
                text = self.call("check", "--seed", seed, "--steps", 1, "--shrink-seconds", 6000,
                                 *solution(PATH_SUM, fault), status=1,
                                 env={**os.environ, "TMPDIR": self.folder}).stdout
                self.assertIn("the least size that failed: " + size, text)
                self.assertLess(len(text), 2000)
                saved = Path(text.split("the case is in ")[1].split("\n")[0])
                self.assertEqual(saved.read_text().split()[:2], size.split()[::3])
                self.call("run", "--format", PATH_SUM, saved)

    def test_a_wrong_answer_at_full_size_is_found(self):
        for seed in SEEDS:
            report = self.check("--out", "case", *solution(PATH_SUM, "sum-in-44-bits"), status=1,
                                steps=1, seed=seed)
            self.assertEqual((report["result"], report["file"]), ("wrong-answer", "case"))
            self.assertEqual(self.call("run", "--format", PATH_SUM, "case").stdout,
                             report["output"])

    def test_a_slow_case_is_stopped_and_is_a_fault_only_with_a_time_limit(self):
        subject = solution("luogu_p3690", "endless-when-large")
        text = self.call("check", "--steps", 1, *subject, status=2).stdout
        self.assertEqual(text.count("MB  slow"), 2)
        self.assertIn("inconclusive", text)
        report = self.check("--time-limit", 0.5, "--timeout", 60, "--out", "case", *subject,
                            status=1, steps=1)
        self.assertEqual((report["result"], report["full_size"][0]["slow"]), ("too-slow", True))
        self.assertIn("--format", self.call("check", "--time-limit", 1, "true", status=2).stderr)

    def test_an_overflow_that_accumulates_shrinks_to_one_vertex_and_gets_its_hint(self):
        for seed in SEEDS:
            report = self.check(*solution(PATH_SUM, "value-in-37-bits", vertices=50), status=1,
                                seed=seed, steps=5000)
            # Within one line of the least: 137 additions to the first value, and a sum.
            self.assertIn(report["trace"].split("\n")[0], ("1 138", "1 139"))
        for seed in SEEDS:
            report = self.check(*solution(PATH_SUM, "sum-in-int"), status=1, seed=seed)
            self.assertIn("wrap at 32 bits", report["hint"])

    def test_input_is_a_regular_file_and_the_stack_is_as_large_as_the_memory(self):
        most = resource.getrlimit(resource.RLIMIT_STACK)[1]
        stack = 500 * 1024 if most == resource.RLIM_INFINITY else min(500 * 1024, most // 1024)
        self.check("--memory-limit", 500,
                   *wrapped("dynacon1", f"[ -f /dev/stdin -a $(ulimit -s) -ge {stack} ]"), status=0,
                   steps=100)

    def test_dynacon_asks_only_about_two_different_vertices(self):
        for name in "dynacon1", "dynacon2":
            self.check(*wrapped(name, "! grep -Eq '^conn ([0-9]+) \\1$' /dev/stdin"), status=0,
                       steps=5000)

    def test_generate_gives_as_many_queries_as_asked(self):
        options = ["generate", "--format", "luogu_p3690", "--vertices", 1000, "--operations"]
        self.assertEqual(self.call(*options, 300_000).stdout.split()[:2], ["1000", "300000"])
        self.assertIn("at most 300000 queries", self.call(*options, 300_001, status=2).stderr)


class Conventions(CommandTest):
    def test_a_solution_that_reopens_its_streams_gets_a_hint(self):
        program = self.folder / "solution"
        program.write_text('#!/bin/sh\n# freopen("out.txt", "w", stdout);\n')
        program.chmod(0o755)
        self.assertIn("freopen", self.check("--format", "dynalca", "--", program, status=1)["hint"])
        self.assertEqual(self.check("--format", "dynalca", "--", "true", status=1)["hint"], "")

    def test_python_that_cannot_import_the_module_gets_a_hint(self):
        result = self.call("check", "--", *PYTHON, ROOT / "docs/examples/served.py", status=2)
        self.assertRegex(result.stderr, "hint: .*PYTHONPATH")

    def test_a_python_class_whose_updates_return_a_new_object_gets_versions(self):
        source = """import funseqset
class Edges:
    def __init__(self, n, edges=()): self.edges = list(edges)
    def has_edge(self, u, v): return {u, v} in self.edges
    def add_edge(self, u, v): return Edges(0, self.edges + [{u, v}])
funseqset.serve(Edges)"""
        self.assertGreater(self.check(*served(source), status=0, steps=3000)["sent"]["load"], 0)
        leaky = source.replace("self.edges + [{u, v}]", "self.edges.__iadd__([{u, v}])")
        self.assertIn("load", self.check(*served(leaky), status=1)["trace"])

    def test_with_rollback_versions_form_a_stack(self):
        subject = ["--ops", "add-edge,has-edge,save,load", *python("""import sys
for word, *rest in map(str.split, sys.stdin):
    if word == "graph": edges, marks = [], {}
    if word == "add-edge": edges.append(set(rest))
    if word == "save": marks[rest[0]] = len(edges)
    if word == "load": del edges[marks[rest[0]]:]
    if word == "has-edge": print(set(rest) in edges)""")]
        self.check(*subject, status=1)
        report = self.check("--rollback", *subject, status=0, steps=30_000)
        self.assertGreater(report["sent"]["load"], 100)

    def test_a_pass_says_what_it_left_out(self):
        text = self.call("check", "--steps", 20, *python(SOUND)).stdout
        self.assertRegex(text, r"left out: more than \d+ vertices; raise --seconds")
        self.assertIn("this is a weak pass", text)

    def test_a_pass_names_the_members_that_it_left_alone_and_how_to_ask(self):
        source = """import funseqset
class Edges:
    funseqset_operations = "add-edge has-edge"
    def __init__(self, n): self.edges = []
    def add_edge(self, u, v): self.edges.append({u, v})
    def has_edge(self, u, v): return {u, v} in self.edges
    def remove_edge(self, u, v): pass
    def same(self, u, v): return True
    def draw(self): pass
funseqset.serve(Edges)"""
        self.assertEqual(self.check(*served(source), status=0, steps=99)["left_out"][:2], [
            "the member 'remove_edge'; to test it, list remove-edge in funseqset_operations",
            "the member 'same'; if it is the operation connected, name it connected(u, v)"])
        report = self.check("--ops", "link,connected", "--", SUBJECT, "plain", status=0, steps=99)
        self.assertEqual(report["left_out"][0], "cut, which the subject has; --ops leaves that out")

    def test_a_python_class_may_cut_a_child_undo_and_list_members(self):
        source = """import funseqset
class Parents:
    funseqset_operations = "link cut members save load"
    funseqset_rollback = True
    def __init__(self, n): self.up, self.log = [None] * n, []
    def link(self, v, parent): self.log.append((v, self.up[v])); self.up[v] = parent
    def cut(self, v): self.link(v, None)
    def top(self, v): return v if self.up[v] is None else self.top(self.up[v])
    def members(self, v):
        return [u for u in range(len(self.up)) if self.top(u) == self.top(v)][::-1]
    def snapshot(self): return len(self.log)
    def rollback(self, mark):
        while len(self.log) > mark: v, self.up[v] = self.log.pop()
funseqset.serve(Parents)"""
        report = self.check("--max-vertices", 30, *served(source), status=0, steps=20_000)
        self.assertGreater(min(report["sent"].values()), 50)
        for right, wrong, word in (("> mark", "> mark + 1", "load"), ("[::-1]", "[1:]", "members"),
                                   ("self.link(v, None)", "pass", "cut")):
            report = self.check(*served(source.replace(right, wrong)), status=1)
            self.assertIn(word, report["trace"])

    def test_scaling_times_every_operation(self):
        report = json.loads(self.call(
            "check", "--scaling", "--seconds", 600, "--max-vertices", 64, "--steps", 99, "--json",
            "--ops", "link,connected,jump,path-add,reroot,lca", "--", SUBJECT, "link-cut",
            status=2).stdout)
        self.assertLessEqual({f"one {word}, repeated" for word in ("jump", "path-add", "lca")},
                             {family["family"] for family in report["families"]})
