"""What callers may give, and what they are told when it is wrong."""

import gc
import itertools
import pickle
import tracemalloc
import weakref
from copy import copy
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from support import python

import funseqset
from funseqset import Forest, Graph, PathFoldForest, PathForest, WeightedForest

LINES = {"l1": ("a", "b"), "l2": ("b", "a"), "l3": ("b", "c")}
KINDS = Graph, Forest, PathForest, WeightedForest, PathFoldForest


@pytest.mark.parametrize("kind", KINDS)
def test_every_way_to_make_one(kind):
    pairs = [(0, 1), (1, 2)]
    made = kind(pairs)
    for other in (kind(iter(pairs)), kind([[0, 1], [1, 2]]), kind(np.array(pairs)),
                  kind(list(np.array(pairs, np.uint8))), kind.from_edges(3, pairs),
                  kind(nx.Graph(pairs).edges), kind.from_networkx(made.to_networkx()).reroot(2)
                  if issubclass(kind, Forest) else kind.from_networkx(nx.DiGraph(pairs))):
        assert other == made
        assert [type(node) for node in other] == [int] * 3
    assert kind(np.int64(2)) == kind(nodes=[1, 0]) == kind().add_vertex().add_vertex()
    assert made not in (kind(3), kind(pairs, [3]), kind(dict(enumerate(pairs))), pairs)
    assert all(made != other(pairs) for other in KINDS if other is not kind)
    assert repr(made).startswith(f"<{kind.__name__}: 3 nodes, 2 edges, 1 ")
    assert list(kind([("x", 0)]).add_vertex(None)) == ["x", 0, None]
    assert kind([(None, 0)], [None]).has_edge(0, None)


@pytest.mark.parametrize("edges, error", [
    ("ab", TypeError), (["ab"], TypeError), ([(1,)], TypeError), ([(1, 2, 3, 4)], TypeError),
    ([1], TypeError), ([([], 1)], TypeError), (None, TypeError), (2.0, TypeError),
    ([itertools.count()], TypeError), (np.arange(4), TypeError), ({None: (1, 2)}, ValueError),
    ({"a": {"b": 1, "c": 2}}, TypeError), (nx.grid_2d_graph(2, 2), TypeError),
    (Graph([((0, 1), (1, 2))]), TypeError), (-1, ValueError), (2**28 + 1, ValueError),
    (10**30, ValueError)])
def test_what_is_no_list_of_edges_is_refused(edges, error):
    for kind in KINDS:
        with pytest.raises(error):
            kind(edges)


GRID, TREE = Graph(LINES), WeightedForest({"l1": ("a", "b", 1), "l3": ("b", "c", 2)}, ["d"])


@pytest.mark.parametrize("structure, calls", [
    (GRID, "connected a ?, connected ? ?, has_edge a ?, multiplicity ? a, neighbours ?, edges ?, "
           "vertices ?, component_size ?, add_edge a ?, remove_edge ?, remove_edge a ?, isolate ?, "
           "is_bridge ?, is_bridge ? a, try_remove_edge a ?, ends ?"),
    (TREE, "link a ?, try_link ? a, cut ?, cut a ?, try_cut a ?, reroot ?, root ?, tree_size ?, "
           "subtree_size a ?, subtree_vertices ? a, in_subtree a b ?, tour ?, edges ?, path a ?, "
           "distance ? a, lca a b ?, parent ?, depth ?, weight ?, path_weight a ?")])
def test_what_is_unknown_is_a_key_error_that_names_it(structure, calls):
    for name, *arguments in map(str.split, calls.split(", ")):
        with pytest.raises(KeyError, match=r"'\?'") as caught:
            getattr(structure, name)(*arguments)
        assert pickle.loads(pickle.dumps(caught.value)).args == ("?",)


def test_an_outage_names_what_is_unknown_even_if_nothing_would_be_cut_off():
    for edge in "l4", ("a", "c"), ("a", "b", "c"), 7:
        for call in (GRID.islands, GRID.would_disconnect, lambda lost: GRID.cut_off(lost, ["a"]),
                     lambda lost: GRID.screen([["l1"], lost], ["a"])):
            with pytest.raises(funseqset.UnknownEdge) as caught:
                call(["l1", edge])
            assert caught.value.args == (edge,)
    for call in (lambda: GRID.cut_off([], ["a", "?"]), lambda: GRID.screen([], ["?"]),
                 lambda: GRID.screen([], [], {"?": 1}), lambda: Graph.from_edges(2, [(0, "?")])):
        with pytest.raises(funseqset.UnknownVertex, match=r"no node '\?'"):
            call()
    with pytest.raises(KeyError, match="no edge 'l3'"):
        GRID.isolate("c").remove_edge("l3")


def test_one_name_is_not_taken_for_a_list_of_letters():
    grid = Graph({"x": ("a", "b"), "y": ("b", "c")})
    for call in (lambda: grid.cut_off("xy", ["a"]), lambda: grid.cut_off(["x"], "ab"),
                 lambda: grid.screen(["x", "y"], ["a"]), lambda: grid.screen("xy", ["a"]),
                 lambda: Graph(nodes="ab")):
        with pytest.raises(TypeError, match="not a string"):
            call()


@pytest.mark.parametrize("call, error, text", [
    (lambda: GRID.add_edge("a", "c", "l1"), ValueError, "'l1' already"),
    (lambda: GRID.add_vertex("a"), ValueError, "'a' already"),
    (lambda: GRID.screen([], [], threads=0), ValueError, "threads"),
    (lambda: GRID.screen([], [], [1, 2, 3]), TypeError, "mapping"),
    (lambda: GRID.screen([], [], {"a": "5"}), TypeError, "a number"),
    (lambda: Forest(LINES), funseqset.CycleError, r"\('b', 'a'\)"),
    (lambda: TREE.link("a", "c"), funseqset.CycleError, r"\('a', 'c'\)"),
    (lambda: TREE.distance("a", "d"), funseqset.NotConnected, "'a' and 'd'"),
    (lambda: TREE.jump("a", "c", -1), ValueError, "steps"),
    (lambda: TREE.set_weight("l1", 2**53 + 1), ValueError, "exactly"),
    (lambda: TREE.set_weight("l1", Decimal("1e400")), ValueError, "exactly"),
    (lambda: TREE.set_weight("l1", Fraction(1, 10**400)), ValueError, "exactly"),
    (lambda: GRID.screen([], [], {"a": float("inf"), "b": -1}), ValueError, "finite"),
    (lambda: PathFoldForest([(0, 1, float("nan"))]), ValueError, "NaN"),
    (lambda: PathFoldForest(1).path_add(0, 0, float("inf")), ValueError, "finite"),
    (lambda: PathFoldForest(1).path_set(0, 0, None), TypeError, "a number"),
    (lambda: PathFoldForest(1).find_on_path(0, 0), TypeError, "at_least"),
    (lambda: PathFoldForest(2).path_max(0, 1), funseqset.NotConnected, "0 and 1"),
    (lambda: PathFoldForest(2, values={"?": 1}), KeyError, r"'\?'"),
    (lambda: Graph.from_networkx([(1, 2)]), TypeError, "networkx"),
    (lambda: Graph.from_networkx(nx.path_graph(2), "id"), KeyError, "'id'"),
    (lambda: Graph.from_networkx(nx.Graph([(0, 1, {"id": 5}), (1, 2, {"id": 5})]), "id"),
     ValueError, "named 5")])
def test_other_mistakes_say_what_is_wrong(call, error, text):
    with pytest.raises(error, match=text):
        call()


def test_attempts_say_why():
    assert [TREE.try_link("a", "a").status, TREE.try_link("a", "c").status,
            TREE.try_cut("a", "c").status, TREE.try_cut("l1").status,
            GRID.try_remove_edge("l4").status] == [
        "same_vertex", "would_cycle", "missing_edge", "ok", "missing_edge"]
    assert GRID.try_remove_edge("l3").cut_off == "c"
    assert TREE.jump("a", "c", 10**30) is None


def test_a_pair_stands_for_one_of_its_parallel_edges():
    assert GRID.remove_edge("a", "b").edges() == ["l1", "l3"]
    assert GRID.add_edge("a", "b").remove_edge(("b", "a")) == GRID
    assert GRID.ends("l2") == ("b", "a")
    assert GRID.cut_off([("a", "b")], ["a"]) == GRID.cut_off(["l1", "l1"], ["a"]) == set()
    assert GRID.cut_off([("a", "b"), ["b", "a"]], ["a"]) == {"b", "c"}


def test_an_island_is_a_set():
    large, small = GRID.islands(["l3"])
    assert (large, small) == ({"a", "b"}, {"c"}) and large | small == set(GRID)
    assert (large.size, small.vertex, large.component) == (2, "c", small.component)
    assert "a" in large and "c" not in large and "?" not in large
    assert pickle.loads(pickle.dumps(large)) == large
    assert repr(small) == "<Island: 1 node, with 'c'>"


def test_which_keys_of_a_multigraph_are_names():
    def edges(*keyed):
        return Graph.from_networkx(nx.MultiDiGraph(keyed), opposite="parallel").edges()

    assert edges((0, 1), (0, 1)) == [(0, 1), (0, 1)]
    assert edges((0, 1, ("line", 0), {}), (1, 0, ("trafo", 0), {})) == [("line", 0), ("trafo", 0)]
    assert edges((0, 1, 0, {}), (1, 2, 1, {})) == [0, 1]
    assert edges((0, 1, "ac", {}), (1, 2, "ac", {}), (2, 3, "dc", {})) == [(0, 1), (1, 2), "dc"]
    mixed = Graph({0: ("a", "b")}).add_edge("a", "b")
    assert Graph.from_networkx(mixed.to_networkx(), "name") == mixed


def test_a_version_costs_little_however_many_names_there_are():
    grid = Graph({f"line {i}": (f"bus {i}", f"bus {i + 1}") for i in range(50_000)})
    for i in range(3000):
        grid = grid.add_vertex(i).add_edge(i, "bus 0", ("spur", i))
    tracemalloc.start()
    kept = [copy(grid).remove_edge(f"line {i}").add_vertex("new").add_edge("new", 0, "x")
            for i in range(100)]
    assert tracemalloc.get_traced_memory()[0] < 100 * 10_000
    tracemalloc.stop()
    assert kept[1].has_edge("line 0") and not kept[1].has_edge("line 1") and "new" not in grid


def test_names_that_come_and_go_leave_nothing_behind():
    class Name:
        def __hash__(self):
            return 7

    grid, names = Graph(2), [Name() for _ in range(40)]
    for name in names:
        grid = grid.add_edge(0, 1, name)
    assert grid.edges() == names
    for name in names[1:]:
        grid = grid.remove_edge(name)
    names[0].grid = grid  # a cycle
    alive = weakref.WeakSet(names)
    del name, names
    assert len(alive) == 1
    del grid
    gc.collect()
    assert not alive


def test_no_argument_crashes_the_interpreter():
    result = python("""
import itertools, random, numpy, funseqset

class Fickle:
    def __hash__(self): return random.getrandbits(2)
    def __eq__(self, other): return random.random() < 0.5
class Liar(list):
    def __len__(self): return 10**6
class Angry:
    def __hash__(self): raise RuntimeError
    __iter__ = __index__ = __float__ = __hash__

random.seed(1)
odd = [0, 1, 2, -1, 2**32, 2**64, None, float("nan"), "", "x", (0, 1), [(0, 1)], [[(0, 1)]], [0],
       {0: 1}, Fickle(), Liar([(0, 1)]), [Liar([(0, 1)])], Angry(), numpy.zeros((2, 2, 2), int),
       numpy.zeros((2, 0)), numpy.zeros((1, 1, 3)), numpy.array(1), [1, [0, 1], [(0, 5)], [0], [9]],
       [1, [0, 1], [(0, 1)], [None], [-1]]]
answered = 0
for name in funseqset.__all__:
    kind = getattr(funseqset, name)
    if not hasattr(kind, "from_edges"): continue
    methods = [m for m in dir(kind) if m[0] != "_"] + ["__init__", "__setstate__", "__eq__"]
    for method, count in itertools.product(methods, range(4)):
        for _ in range(30 * count ** 2 + 1):
            each = kind([(0, 1), (1, 2)], [Fickle()]) if random.randrange(9) else kind.__new__(kind)
            try:
                repr((getattr(each, method)(*random.choices(odd, k=count)), each))
                answered += 1
            except Exception:
                pass
deep = funseqset.Graph()
for _ in range(100_000):
    holder = Fickle()
    holder.graph, deep = deep, funseqset.Graph(nodes=[holder])
del deep, holder
print(answered)
""")
    assert (result.returncode, result.stderr) == (0, "")
    assert int(result.stdout) > 300
