"""A served Python class's batches, results, building at once, isolate and own checks."""

import json
import sys

from support import CommandTest, operations

SOUND = """import funseqset
class Forest:
    funseqset_reports = True
    funseqset_max_vertices = 40
    def __init__(self, n):
        assert n <= 40
        self.near = [set() for _ in range(n)]
    @classmethod
    def from_edges(cls, n, edges):
        forest = cls(n)
        forest.batch_link(edges)
        return forest
    def connected(self, u, v):
        seen, todo = {u}, [u]
        while todo:
            fresh = self.near[todo.pop()] - seen
            seen |= fresh
            todo += fresh
        return v in seen
    def link(self, u, v):
        if self.connected(u, v): return False
        self.near[u].add(v), self.near[v].add(u)
        return True
    def cut(self, u, v):
        had = v in self.near[u]
        self.near[u].discard(v), self.near[v].discard(u)
        return had
    def isolate(self, v):
        for u in list(self.near[v]): self.cut(u, v)
    def batch_link(self, edges):
        assert all([self.link(*edge) for edge in edges])
    def batch_cut(self, edges):
        assert edges and all([self.cut(*edge) for edge in edges])
    def batch_connected(self, pairs):
        return [self.connected(*pair) for pair in pairs]
    def check_invariants(self):
        return all(u in self.near[v] for u, near in enumerate(self.near) for v in near)
funseqset.serve(Forest)
"""


def changed(*texts):
    source = SOUND
    for right, wrong in zip(texts[::2], texts[1::2]):
        assert source.count(right) == 1
        source = source.replace(right, wrong)
    return "--", sys.executable, "-S", "-c", source


class Members(CommandTest):
    def test_a_sound_class_is_sent_them_all(self):
        report = self.check(*changed(), status=0, steps=40_000)
        self.assertEqual(set(report["sent"]), {"link", "cut", "connected", "isolate", "at-once",
                                               "batch-link", "batch-cut", "batch-connected"})
        self.assertGreater(min(report["sent"].values()), 0)
        self.assertEqual(report["most_vertices"], 40)

    def test_each_wrong_member_is_found(self):
        for right, wrong, result, word, lines in (
                ("return had", "return True", "wrong-answer", "cut", 2),
                ("forest.batch_link(edges)", "forest.batch_link(edges[:3])", "", "at-once", 7),
                ("list(self.near[v])", "list(self.near[v])[:1]", "wrong-answer", "isolate", 5),
                ("for pair in pairs", "for pair in sorted(pairs)", "wrong-answer",
                 "batch-connected", 4),
                ("edges and all", "len(edges) < 9 and all", "crash", "batch-cut", 20),
                ("u].discard(v), self.near[v].discard(u)", "u].discard(v)", "broken-invariant",
                 "cut", 3),
                ("return all(u in", "assert not any(u in", "broken-invariant", "link", 2)):
            report = json.loads(self.call("check", "--json", "--steps", 200_000, "--shrink-seconds",
                                          200, *changed(right, wrong), status=1).stdout)
            self.assertIn(result, report["result"])
            self.assertIn(word, report["trace"].split())
            self.assertLessEqual(len(operations(report["trace"])), lines + 1, report["trace"])
            (self.folder / "bug").write_text(report["trace"])
            self.call("verify", "bug")
            self.call("check", "--input", "bug", *changed())
            self.call("check", "--input", "bug", *changed(right, wrong), status=1)

    def test_a_member_with_other_arguments_is_refused(self):
        for right, wrong, said in (
                ("    @classmethod\n", "", "from_edges must be a static"),
                ("batch_cut(self, edges)", "batch_cut(self, edges, n)", "batch_cut(edges)"),
                ("vertices = 40", "vertices = 1e3", "an integer above 0"),
                ("return all(u in", "return list(u in", "returned a list")):
            self.assertIn(said, self.call("check", *changed(right, wrong), status=2).stderr)

    def test_what_is_not_used_is_left_out_by_name(self):
        source = changed("    funseqset_reports = True\n", "", "def isolate", "def remove_vertex",
                         "serve(Forest)", "serve(type('Own', (Forest,), "
                         "{'__init__': lambda self, n: Forest.__init__(self, n)}))")
        notes = "\n".join(self.check(*source, status=0, steps=500)["left_out"])
        for word in "funseqset_reports", "name it isolate(u)", "'from_edges'":
            self.assertIn(word, notes)

    def test_a_given_trace_must_keep_to_the_class(self):
        for text, said in (("vertices 41", "at most 40"),
                           ("vertices 2\nbatch-cut\ncut 0 1", "3: 'cut' is not possible")):
            (self.folder / "given").write_text(text)
            self.assertIn(said, self.call("check", "--input", "given", *changed(), status=2).stderr)
