"""Each call of docs/python.md, made as a user would, with the names of its arguments."""

import ast
import copy
import io
import pickle
import re
from pathlib import Path

import networkx
import numpy
import pandas
import pytest
import scipy.sparse
from support import ROOT

import funseqset
from funseqset import (Attempt, CycleError, Fold, Forest, Graph, Island, NotConnected,
                       PathFoldForest, PathForest, Removal, UnknownEdge, UnknownVertex,
                       WeightedForest, serve)

WITH_PATHS = [PathForest, WeightedForest]
ROOTED = [Forest, *WITH_PATHS]
FORESTS = [*ROOTED, PathFoldForest]
STRUCTURES = [*FORESTS, Graph]

LOADS = {"town": 10, "farm": 2.5}


def chain(kind):
    return kind(edges={"ab": ("a", "b"), "bc": ("b", "c")}, nodes=["z"])


def fork(kind):
    return chain(kind).link(u="z", v="b", name="zb")


@pytest.fixture
def grid():
    return Graph({"L1": ("dam", "town"), "L2": ("dam", "town"), "L3": ("town", "farm")}, ["wind"])


# Making a graph or a forest.

@pytest.mark.parametrize("kind", STRUCTURES)
def test_nodes_and_edges(kind):
    a = chain(kind)
    assert (a.vertex_count(), len(a), a.edge_count(), sorted(a)) == (4, 4, 2, list("abcz"))
    assert a.contains(node="z") and "a" in a and "q" not in a
    assert a.connected(u="a", v="c") and not a.connected("a", "z")
    assert a.has_edge("ab") and a.has_edge(u="c", v="b") and not a.has_edge("a", "c")
    assert set(a.ends(edge="bc")) == {"b", "c"} and sorted(a.edges()) == ["ab", "bc"]
    assert "new" in a.add_vertex(node="new") and "new" not in a
    assert list(kind(2).add_vertex()) == [0, 1, 2] and len(kind()) == 0
    with pytest.raises(UnknownEdge, match="cd"):
        a.ends("cd")
    with pytest.raises(UnknownVertex, match="q"):
        a.connected("a", "q")


@pytest.mark.parametrize("kind", STRUCTURES)
def test_other_ways_to_make_one(kind):
    assert kind.from_edges(count=3, edges=[(0, 1)]) == kind(numpy.array([[0, 1]]), [2])
    assert kind.from_networkx(graph=chain(kind).to_networkx(), name="name") == chain(kind)
    assert kind.from_networkx(networkx.path_graph(3)).edge_count() == 2


@pytest.mark.parametrize("kind", STRUCTURES)
def test_it_is_a_value(kind):
    a = chain(kind)
    assert pickle.loads(pickle.dumps(a)) == a == copy.copy(a) != kind()
    assert a in {chain(kind)}
    assert repr(a).startswith(f"<{kind.__name__}: 4 nodes, 2 edges")


def test_a_graph_from_pandas(grid):
    table = pandas.DataFrame({"from": ["dam", "dam", "town"], "to": ["town", "town", "farm"],
                              "line": ["L1", "L2", "L3"]})
    assert Graph.from_pandas(table=table, source="from", target="to").edges() == [0, 1, 2]
    assert Graph.from_pandas(table, "from", "to", name="line", nodes=["wind"]) == grid


def test_names_are_keys_in_networkx(grid):
    theirs = grid.to_networkx()
    assert theirs.edges["town", "farm", "L3"] == {"name": "L3"}
    assert Graph.from_networkx(theirs) == grid
    assert not Graph([(0, 1)]).to_networkx().is_multigraph()
    for opposite, lines in ("parallel", 2), ("merge", 1):
        streets = networkx.DiGraph([(0, 1), (1, 0)])
        assert Graph.from_networkx(streets, opposite=opposite).multiplicity(0, 1) == lines


def test_the_errors_are_pythons_own():
    assert issubclass(UnknownVertex, KeyError) and issubclass(UnknownEdge, KeyError)
    assert issubclass(CycleError, ValueError) and issubclass(NotConnected, ValueError)


# Asking.

def test_components_and_neighbours(grid):
    assert (grid.component_count(), grid.component_size(node="dam")) == (2, 3)
    assert sorted(map(grid.component_size, grid.components())) == [1, 3]
    assert grid.multiplicity(u="town", v="dam") == 2 and grid.neighbours(node="farm") == ["town"]
    assert grid.edges(node="farm") == ["L3"] and grid.vertices(node="wind") == ["wind"]


def test_weak_points(grid):
    assert grid.is_bridge("L3") and not grid.is_bridge(u="dam", v="town")
    assert (grid.bridges(), grid.articulation_points()) == (["L3"], ["town"])
    assert list(map(sorted, grid.cut_pairs())) == [["L1", "L2"]]


def test_a_name_counts_once_and_a_pair_each_time(grid):
    assert grid.would_disconnect(edges=["L1", "L2"]) and not grid.would_disconnect(["L1", "L1"])
    assert grid.would_disconnect([("dam", "town"), ("dam", "town")])


def test_islands(grid):
    rest, dam = grid.islands(edges=["L1", "L2"])
    assert isinstance(rest, Island) and rest == {"town", "farm"} and "farm" in rest
    assert (dam.size, len(dam), dam.vertex, dam.component) == (1, 1, "dam", 0)
    assert dam.vertices() == list(dam) == ["dam"] and rest & {"farm"} == {"farm"}


def test_what_is_cut_off(grid):
    assert grid.cut_off(edges=["L1", "L2"], sources=["dam"]) == {"town", "farm"}
    assert grid.cut_off([], ["dam"], failed_nodes=["town"]) == {"town", "farm"}
    assert grid.cut_off([], ["dam", "farm"], failed_nodes=["dam"]) == {"dam"}
    assert grid.unsupplied(sources=["dam"]) == {"wind"}


def test_the_worst_outages(grid):
    assert grid.worst_outages(sources=["dam"], loads=LOADS, edges=1, count=1) == [(2.5, ["L3"])]
    assert grid.worst_outages(["dam"], LOADS, edges=2, count=1) == [(12.5, ["L1", "L2"])]
    assert [loss for loss, _ in grid.worst_outages(["dam"])] == [2, 1, 1]
    with pytest.raises(ValueError, match="negative"):
        grid.worst_outages(["dam"], {"town": -1})


# Many scenarios.

def test_screening_lists(grid):
    cases = [["L1"], ["L3"], ["L1", "L2"]]
    assert grid.screen(cases=cases, sources=["dam"]) == [0, 1, 2]
    assert grid.screen(cases, ["dam"], loads=LOADS, threads=1) == [0, 2.5, 12.5]
    assert grid.screen(cases, ["dam"], pandas.Series(LOADS)) == [0, 2.5, 12.5]


def test_screening_an_array_of_names():
    numbered = Graph({1: ("dam", "town"), 2: ("dam", "town"), 3: ("town", "farm")})
    assert numbered.screen(numpy.array([[1, 2], [1, 3]]), ["dam"]) == [2, 1]


def test_screening_masks(grid):
    mask = numpy.array([[True, True, False], [False, False, True]])
    shuffled = pandas.DataFrame(mask, columns=grid.edges())[["L3", "L1", "L2"]]
    for cases in mask, scipy.sparse.csr_matrix(mask), shuffled:
        assert grid.screen(cases, ["dam"]).tolist() == [2, 1]
    with pytest.raises((TypeError, ValueError), match="bool"):
        grid.screen(mask.astype(int), ["dam"])


def test_screening_failed_nodes(grid):
    assert grid.screen([[], []], ["dam"], failed_nodes=[["farm"], ["dam"]]) == [1, 3]
    assert grid.screen(None, ["dam"], failed_nodes={"fire": ["farm"]}) == {"fire": 1}
    grid = Graph({name: grid.ends(name) for name in grid.edges()}, nodes=list(grid))
    mask = numpy.array([[node == "town" for node in grid]])
    assert grid.screen([[]], ["dam"], failed_nodes=mask).tolist() == [2]


def test_screening_hours(grid):
    hours = pandas.DataFrame({"town": [10, 20, 30], "farm": [1, 2, 3]})
    lost = grid.screen([["L3"], ["L1", "L2"]], ["dam"], loads=hours)
    assert lost.tolist() == [[1, 2, 3], [11, 22, 33]]


def test_screening_capacities(grid):
    lost = grid.screen([[], ["L3"], ["L1", "L2"]], ["dam", "farm"], LOADS,
                       capacity={"dam": 9, "farm": 4})
    assert lost == [0, 1, 8.5]


# Versions.

def test_graph_updates(grid):
    plan = grid.add_edge(u="wind", v="farm", name="L4")
    assert plan.connected("wind", "dam") and not grid.connected("wind", "dam")
    assert plan.remove_edge("L4") == grid
    assert grid.remove_edge(u="farm", v="town") == grid.isolate(node="farm") != grid
    assert grid.remove_edge("dam", "town").edges() == ["L1", "L3"]
    assert grid.add_edge("dam", "town").remove_edge("dam", "town") == grid
    with pytest.raises(KeyError, match="wnid"):
        grid.add_edge("wnid", "farm")


def test_a_removal_says_what_happened(grid):
    split, refused = grid.try_remove_edge("L3"), grid.try_remove_edge(u="dam", v="farm")
    assert isinstance(split, Removal) and split and (split.status, split.cut_off) == ("ok", "farm")
    assert not refused and (refused.status, refused.graph) == ("missing_edge", grid)


# Forests.

@pytest.mark.parametrize("kind", FORESTS)
def test_linking_and_cutting(kind):
    a, b = chain(kind), fork(kind)
    assert (a.tree_count(), b.tree_count(), b.tree_size(node="z")) == (2, 1, 4)
    assert b.cut("zb").same_edges(other=a) and b.cut(u="b", v="z").same_edges(a)
    with pytest.raises(CycleError):
        a.link("a", "c")
    with pytest.raises(KeyError):
        a.cut("a", "c")
    with pytest.raises(UnknownVertex):
        a.tree_size("q")


@pytest.mark.parametrize("kind", FORESTS)
def test_an_attempt_says_why_not(kind):
    a = chain(kind)
    done, refused = a.try_link(u="z", v="a", name="za"), a.try_link("a", "c")
    assert isinstance(done, Attempt) and done and done.forest.has_edge("za") and not refused
    assert (done.status, refused.status, refused.forest) == ("ok", "would_cycle", a)
    assert a.try_link("a", "a").status == "same_vertex"
    assert a.try_cut("ab").forest.edges() == ["bc"]
    assert a.try_cut(u="a", v="c").status == "missing_edge"


@pytest.mark.parametrize("kind", ROOTED)
def test_roots_and_tours(kind):
    f = fork(kind).reroot(node="a")
    assert (f.root(node="z"), f.roots(), f.subtree_size(v="b", p="a")) == ("a", ["a"], 3)
    assert sorted(f.subtree_vertices(v="b", p="a")) == list("bcz")
    assert f.in_subtree(v="b", p="a", node="c") and not f.in_subtree("b", "a", "a")
    assert sorted(f.vertices(node="a")) == sorted(f.vertices()) == list("abcz")
    assert len(f.tour(node="c")) == 10 and f.tour("c")[0] == ("a", "a")
    assert sorted(f.edges(node="a")) == ["ab", "bc", "zb"]
    assert f != f.reroot("b")


@pytest.mark.parametrize("kind", [*WITH_PATHS, PathFoldForest])
def test_distances(kind):
    f = chain(kind)
    assert (f.distance(u="a", v="c"), f.jump(u="a", v="c", steps=1)) == (2, "b")
    assert f.jump("a", "c", 3) is None
    with pytest.raises(NotConnected):
        f.distance("a", "z")


@pytest.mark.parametrize("kind", WITH_PATHS)
def test_paths_and_ancestors(kind):
    f = fork(kind).reroot("a")
    assert f.path(u="z", v="a") == list("zba") and f.depth(node="c") == 2
    assert (f.lca(u="c", v="z"), f.lca("a", "b"), f.lca("a", "b", root="z")) == ("b", "a", "b")
    assert (f.parent(node="c"), f.parent("a")) == ("b", None)


def test_weights():
    f = WeightedForest([("a", "b", 2.5)], ["c", "d"]).link("c", "b", weight=4, name="cb")
    assert (f.weight("cb"), f.weight(u="b", v="a"), f.path_weight(u="a", v="c")) == (4, 2.5, 6.5)
    assert f.set_weight("cb", 1) == f.set_weight(u="b", v="c", weight=1) != f
    assert f.try_link("d", "a", weight=3).forest.weight("a", "d") == 3
    theirs = networkx.Graph([(0, 1, {"km": 7})])
    assert WeightedForest.from_networkx(theirs, weight="km").weight(0, 1) == 7
    with pytest.raises(ValueError):
        f.set_weight("cb", 2**53 + 1)


def test_folds():
    f = PathFoldForest([("a", "b", 30)], ["c", "d"], values={"a": 1})
    f = f.link("b", "c", value=12, name="bc").set_value(node="c", value=5)
    assert (f.value(node="a"), f.value("b"), f.edge_value("bc")) == (1, None, 12)
    fold = f.path_fold(u="a", v="c")
    assert fold == Fold(min=1, max=30, sum=48, terms=4) == (1, 30, 48, 4)
    assert (fold.min, fold.max, fold.sum, fold.terms) == (1, 30, 48, 4)
    assert (f.path_min(u="a", v="c"), f.path_max(u="a", v="c")) == (1, 30)
    assert f.path_add(u="b", v="c", amount=10).path_sum(u="a", v="c") == 68
    level = f.path_set(u="a", v="b", value=0)
    assert (level.edge_value(u="b", v="a"), level.value("b")) == (0, None)
    assert f.set_edge_value("bc", 2) == f.set_edge_value(u="c", v="b", value=2) != f
    assert f.try_link("d", "a", value=3).forest.edge_value("a", "d") == 3
    assert f.find_on_path(u="c", v="a", at_least=20) == ("b", "a")
    assert f.find_on_path("c", "a", at_most=1) == ("a", "a")
    assert f.find_on_path("c", "a", at_most=0) is None
    theirs = networkx.Graph([(0, 1, {"km": 7})])
    assert PathFoldForest.from_networkx(theirs, weight="km").edge_value(0, 1) == 7
    with pytest.raises(ValueError, match="NaN"):
        f.set_value("a", float("nan"))


# The package.

def test_serving_a_class(monkeypatch, capsys):
    class Lines:
        def __init__(self, n):
            self.pairs = []

        def add_edge(self, u, v):
            self.pairs.append({u, v})

        def has_edge(self, u, v):
            return {u, v} in self.pairs

    monkeypatch.delenv("FUNSEQSET_ANNOUNCE", raising=False)
    trace = "graph 3\nadd-edge 0 1\nhas-edge 1 0\nhas-edge 1 2\n"
    monkeypatch.setattr("sys.stdin", io.StringIO(trace))
    serve(Lines)
    assert capsys.readouterr().out.lower().split() == ["true", "false"]


def test_the_package_describes_itself(capsys):
    assert re.fullmatch(r"\d+\.\d+\.\d+", funseqset.__version__)
    help(funseqset.Graph)
    assert "The number of edges between two nodes." in capsys.readouterr().out


def members_of(exported):
    """Not those that it inherits from Python's own classes. Fields may be only annotations."""
    ours = [each for each in getattr(exported, "__mro__", ())
            if each.__module__.partition(".")[0] == "funseqset"]
    return {name for each in ours for name in (*vars(each), *each.__annotations__)
            if not name.startswith("_")}


def calls_in(page):
    prose = re.sub(r"```.*?```", "", page, flags=re.DOTALL)
    return {name for span in re.findall(r"`([^`]+)`", prose)
            for name in re.findall(r"(\w+)\(", span)}


def test_every_call_is_used_here():
    nodes = list(ast.walk(ast.parse(Path(__file__).read_text(encoding="utf-8"))))
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    members = set().union(*(members_of(getattr(funseqset, name)) for name in funseqset.__all__))
    calls = calls_in((ROOT / "docs/python.md").read_text(encoding="utf-8"))
    # Finding nothing would pass for ever.
    assert {"screen", "status", "terms", "tree_count"} <= members and "from_pandas" in calls
    assert set(funseqset.__all__) - names == set()
    assert members - attributes == set()
    assert calls - attributes - names == set()
