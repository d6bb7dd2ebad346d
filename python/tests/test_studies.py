"""Masks, tables, lost nodes, capacities and the worst outages."""

import itertools
import pickle
import random
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st
from support import python

from funseqset import Graph, PathFoldForest, UnknownEdge

LINES = pd.DataFrame({"a": ["s", "x", "y"], "b": ["x", "y", "z"]})
PATH = Graph.from_pandas(LINES, "a", "b")
ROWS = np.array([[0, 0, 0], [0, 0, 1], [1, 0, 0], [0, 1, 1]], bool)


@st.composite
def networks(draw):
    """Nodes 0 to n - 1, edges in a list, sources and loads."""
    n = draw(st.integers(1, 9))
    node = st.integers(0, n - 1)
    return (n, draw(st.lists(st.tuples(node, node), max_size=13)), draw(st.sets(node, max_size=3)),
            draw(st.dictionaries(node, st.integers(0, 9))))


def right(n, edges, sources, loads, out=(), down=(), capacity=None):
    """The nodes that are cut off, and the load that is lost."""
    before, after = (nx.MultiGraph(), nx.MultiGraph())
    for graph in before, after:
        graph.add_nodes_from(range(n))
    before.add_edges_from(edges)
    after.add_edges_from(e for i, e in enumerate(edges) if i not in out and not set(e) & set(down))
    supplied = set().union(*(nx.node_connected_component(before, s) for s in sources))
    dark, loss = set(), 0
    for island in filter(supplied.issuperset, nx.connected_components(after)):
        live, load = island & set(sources) - set(down), sum(loads.get(v, 0) for v in island)
        dark |= set() if live else island
        supply = sum((capacity or {}).get(s, float("inf")) for s in live)
        loss += max(load - supply, 0) if live else load
    return dark, loss


@given(networks(), st.randoms(use_true_random=True), st.booleans())
def test_failed_nodes_capacities_and_hours_are_networkxs(network, rng, named):
    n, edges, sources, loads = network
    grid = Graph({f"e{i}": e for i, e in enumerate(edges)} if named else edges, range(n))
    out = np.array([[rng.random() < 0.3 for _ in edges] for _ in range(5)], bool)
    down = np.array([[rng.random() < 0.2 for _ in range(n)] for _ in range(5)])
    capacity = {s: rng.randrange(20) for s in sources if rng.random() < 0.7}
    rows = [(set(np.flatnonzero(a)), np.flatnonzero(b).tolist()) for a, b in zip(out, down)]
    lists = [[grid.edges()[i] for i in lost] for lost, _ in rows]
    for (lost, failed), row in zip(rows, out):
        assert grid.cut_off(row, sources, failed_nodes=failed) == right(*network, lost, failed)[0]
    for limits, nodes in itertools.product((None, capacity), (None, down)):
        wanted = [right(*network, lost, () if nodes is None else failed, limits)[1]
                  for lost, failed in rows]
        for cases in out, lists, sp.csr_matrix(out):
            found = grid.screen(cases, sources, loads, failed_nodes=nodes, capacity=limits)
            assert list(found) == wanted
    hours = pd.DataFrame([loads, {v: 2 * x for v, x in loads.items()}])
    assert grid.screen(out, sources, hours).tolist() == [
        [loss := right(*network, lost)[1], 2 * loss] for lost, _ in rows]
    assert grid.unsupplied(sources) == set(range(n)) - right(*network, (), range(n))[0]


@given(networks(), st.integers(1, 2), st.integers(0, 90))
def test_the_worst_outages_are_those_of_trying_all(network, size, count):
    n, edges, sources, loads = network
    grid = Graph(dict(enumerate(edges, 2)), range(n))
    losses = {case: right(*network, {i - 2 for i in case})[1]
              for case in itertools.combinations(grid.edges(), size)}
    found = grid.worst_outages(sources, loads, edges=size, count=count)
    assert [loss for loss, _ in found] == sorted(losses.values(), reverse=True)[:count]
    assert [losses.pop(tuple(case)) for _, case in found] == [loss for loss, _ in found]


def test_the_worst_outages_of_many_sparse_networks():
    for seed in range(300):
        rng = random.Random(seed)
        n = rng.randrange(5, 30)
        edges = [(v, rng.randrange(max(0, v - 3), v)) for v in range(1, n)]
        edges += [tuple(rng.choices(range(n), k=2)) for _ in range(rng.randrange(6))]
        rng.shuffle(edges)
        grid = Graph(dict(enumerate(edges)))
        study = rng.sample(range(n), rng.randrange(1, 4)), {v: rng.randrange(80) / 8 for v in grid}
        cases = list(itertools.combinations(grid.edges(), 2))
        found = grid.worst_outages(*study, count=len(cases) + 1)
        assert sorted((loss, tuple(case)) for loss, case in found) == sorted(
            zip(grid.screen(cases, *study), cases))
        assert [loss for loss, _ in found] == sorted((loss for loss, _ in found), reverse=True)


def test_the_worst_outages_of_a_long_feeder_and_a_long_ring():
    n = 100_000
    feeder = Graph({i: (i, i + 1) for i in range(n)})
    assert feeder.worst_outages([0], count=1) == [(n, [0, 1])]
    assert feeder.add_edge(n, 0, name=n).worst_outages([0], count=1) == [(n, [0, n])]


def test_each_form_of_a_mask():
    frame = pd.DataFrame(ROWS)[[2, 0, 1]]
    for cases in (ROWS, np.asfortranarray(ROWS), ROWS.astype(object), sp.coo_matrix(ROWS),
                  sp.csc_matrix(ROWS.astype(int)), frame, frame.astype("boolean")):
        found = PATH.screen(cases, ["s"])
        kind = pd.Series if isinstance(cases, pd.DataFrame) else np.ndarray
        assert (type(found), found.tolist()) == (kind, [0, 1, 3, 2])
    assert PATH.screen(list(ROWS), ["s"]) == [0, 1, 3, 2]
    assert PATH.screen(frame[[2]], ["s"]).tolist() == [0, 1, 0, 1]
    assert PATH.screen(ROWS[:0], ["s"]).shape == (0,)
    for row in ROWS[1], frame.loc[1], sp.csr_matrix(ROWS)[1]:
        assert PATH.cut_off(row, ["s"]) == {"z"} and len(PATH.islands(row)) == 2
    nodes = pd.DataFrame({"y": [True, False], "s": [False, True]})
    assert PATH.screen([[], []], ["s"], failed_nodes=nodes).tolist() == [2, 4]
    assert PATH.screen([[], []], ["s"], failed_nodes=[["y"], ["s"]]) == [2, 4]
    assert PATH.screen(np.array([[2, 2], [1, 2]]), ["s"]) == [1, 2]


def test_edges_keep_the_order_in_which_they_were_given():
    rng, grid, kept = random.Random(1), Graph(4), []
    for step in range(400):
        if kept and rng.random() < 0.45:
            edge = rng.choice(kept)
            alike = [i for i, x in enumerate(kept) if x == edge or x == edge[::-1]]
            del kept[alike[-1]]
            grid = grid.remove_edge(edge)
        else:
            ends, name = tuple(rng.choices(range(4), k=2)), rng.choice([None, f"line {step}"])
            grid = grid.add_edge(*ends, name=name)
            kept.append(name or ends)
        assert grid.edges() == kept
    assert pickle.loads(pickle.dumps(grid)).edges() == kept


@pytest.mark.parametrize("call, message", [
    (lambda: Graph.from_pandas(LINES.replace("z", None), "a", "b"), "row 2, column 'b'"),
    (lambda: Graph.from_pandas(pd.concat([LINES, LINES]), "a", "b"), "2 rows are labelled 0"),
    (lambda: Graph.from_pandas(LINES, "a", "c"), "no columns named 'c'"),
    (lambda: Graph(LINES), "from_pandas"),
    (lambda: Graph([(1, float("nan"))]), "empty cell"),
    (lambda: Graph([(pd.NA, 1)]), "empty cell"),
    (lambda: Graph(True), "True is not 1"),
    (lambda: PATH.screen(ROWS.T, ["s"]), "4 columns for 3 edges.*[.]T"),
    (lambda: PATH.screen(ROWS[0], ["s"]), "a row for each case"),
    (lambda: PATH.cut_off(ROWS, ["s"]), "one case"),
    (lambda: PATH.screen(ROWS.astype(int), ["s"]), "astype.bool"),
    (lambda: PATH.screen(ROWS.astype(float), ["s"]), "astype.bool"),
    (lambda: PATH.screen(ROWS.astype(int).tolist(), ["s"]), "astype.bool"),
    (lambda: PATH.screen(pd.DataFrame(ROWS).astype(int), ["s"]), "astype.bool"),
    (lambda: PATH.cut_off(pd.Series([0, 0, 1]), ["s"]), "astype.bool"),
    (lambda: PATH.cut_off([0, 0, 1], ["s"]), "astype.bool"),
    (lambda: PATH.screen(ROWS.tolist(), ["s"]), "astype.bool"),
    (lambda: PATH.screen([[1], [True]], ["s"]), "True is not 1"),
    (lambda: PATH.cut_off([True], ["s"]), "True is not 1"),
    (lambda: PATH.remove_edge(np.True_), "is not 1"),
    (lambda: Graph([(0, 1)]).cut_off([], [True]), "True is not 1"),
    (lambda: Graph([(0, 1)]).connected(0, True), "True is not 1"),
    (lambda: PATH.cut_off({0: False, 2: True}, ["s"]), "every key would count"),
    (lambda: PATH.screen(sp.csr_matrix(2 * ROWS), ["s"]), "row 1, column 2 is 2"),
    (lambda: PATH.screen(np.ma.array(ROWS, mask=ROWS), ["s"]), "masked cells"),
    (lambda: PATH.screen(pd.DataFrame({0: [True], 1: [None]}), ["s"]), "row 0, column 1"),
    (lambda: PATH.screen(pd.DataFrame(ROWS, columns=[0, 1, 1]), ["s"]), "2 columns are labelled 1"),
    (lambda: PATH.screen(pd.DataFrame({7: [True]}), ["s"]), "no edge 7, which is a label"),
    (lambda: PATH.screen(pd.DataFrame({0: [True], ("s", "x"): [True]}), ["s"]),
     "stand for one edge"),
    (lambda: PATH.screen([[0]], ["s"], pd.Series({"x": None, "y": 2.0})), "row 'x'"),
    (lambda: PATH.screen([[0]], ["s"], {"x": float("nan")}), "NaN for 'x'"),
    (lambda: PATH.screen([[0]], ["s"], pd.Series([1, 2], ["x", "x"])), "labelled 'x'.*groupby"),
    (lambda: PATH.screen([[0]], ["s"], pd.DataFrame({"h1": {"x": 1}})), "'h1'.*column for each"),
    (lambda: PATH.screen([[0]], ["s"], pd.DataFrame({"x": ["1"]})), "column 'x' of loads"),
    (lambda: PATH.screen([[0]], ["s"], failed_nodes="xy"), "not a string"),
    (lambda: PATH.screen([[0]], ["s"], failed_nodes=["x"]), "not a string"),
    (lambda: PATH.screen([[0], [1]], ["s"], failed_nodes=[["x"]]), "1 rows"),
    (lambda: PATH.screen([[0]], ["s"], failed_nodes=[[], []]), "more rows"),
    (lambda: PATH.screen([[0]], ["s"], {}, capacity={"x": 1}), "a source"),
    (lambda: PATH.screen([[0]], ["s"], capacity={"s": 1}), "needs loads"),
    (lambda: PATH.screen([[0]], ["s"], threads=True), "threads"),
    (lambda: PATH.worst_outages(["s"], {"x": -1}), "'x' is -1.0.*not negative"),
    (lambda: PATH.worst_outages(["s"], edges=3), "edges is from 1 to 2"),
    (lambda: Graph([(0, 1), (1, (0, 1))]).unsupplied((0, 1)), "both one node and several"),
    (lambda: Graph({0: (5, 6), (0,): (6, 7)}).islands((0,)), "both one edge and several")])
def test_what_could_be_misread_is_refused_with_its_place_or_its_mend(call, message):
    with pytest.raises((TypeError, ValueError, KeyError), match=message):
        call()


def test_an_unknown_name_that_is_a_tuple_is_named_whole():
    with pytest.raises(UnknownEdge, match=r"no edge \('line', 8\)"):
        Graph({("line", 0): (0, 1)}).cut_off([("line", 8)], [0])


def test_flags_that_really_are_names_still_work():
    assert Graph({True: (False, True)}).cut_off([True], [False]) == {True}


def test_every_number_of_failures_gives_the_same_by_either_method():
    """`cut_off` never sweeps, and `screen` does from a few edges on."""
    rng = np.random.default_rng(1)
    grid = Graph(list(nx.gnm_random_graph(3000, 3900, seed=1).edges) * 2)
    shares = np.repeat([0.0001, 0.001, 0.05, 0.5, 0.9], 64)
    mask = rng.random((len(shares), grid.edge_count())) < shares[:, None]
    sources = list(grid)[:2]
    wanted = [len(grid.cut_off(row, sources)) for row in mask]
    assert grid.screen(mask, sources).tolist() == wanted and len(set(wanted)) > 50
    assert grid.screen(list(mask), sources, threads=3) == wanted


def test_memory_stays_bounded_for_many_scenarios():
    grid = Graph({i: (i, i + 1) for i in range(4000)})
    mask = np.broadcast_to(np.arange(4000) == 3000, (100_000, 4000))
    tracemalloc.start()
    lost = grid.screen(mask, [0])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert set(lost) == {1000} and peak < mask.size / 2.5


def test_folds_agree_with_the_values_after_additions_that_round():
    f = PathFoldForest([(i, i + 1, 50.0 if i else 0.1) for i in range(7)])
    f = f.path_add(0, 7, 0.1).path_add(0, 7, -0.4)
    assert f.path_min(0, 7) == (least := f.edge_value(0, 1))
    assert f.find_on_path(0, 7, at_most=least) == (0, 1)
    f = PathFoldForest([(i, i + 1, 5.0 + i % 3) for i in range(40)])
    f = f.path_add(0, 40, 1e18).path_add(0, 40, -1e18)
    assert f.path_sum(0, 40) == sum(f.edge_value(i, i + 1) for i in range(40))


def test_it_needs_none_of_those_packages():
    assert python("""import sys, funseqset
grid = funseqset.Graph([(1, 2)])
grid.screen([[]], [1], {2: 1}, failed_nodes=[[2]], capacity={1: 1}), grid.worst_outages([1])
print({"numpy", "pandas", "scipy"} & set(sys.modules))""").stdout == "set()\n"


@pytest.mark.parametrize("step", [1, -1, 1000])
def test_arrays_of_integer_names_are_read_as_lists_are(step):
    ring = Graph({step * i: (i, (i + 1) % 50) for i in range(50)})
    rng = np.random.default_rng(1)
    cases = [step * rng.choice(50, rng.integers(6)) for _ in range(500)]
    assert ring.screen(cases, [0]) == [len(ring.cut_off(case.tolist(), [0])) for case in cases]
    with pytest.raises(KeyError, match="no edge"):
        ring.screen([*cases, np.array([step * 51])], [0])


def test_a_paths_sum_follows_its_values_past_the_largest_float():
    pipes = PathFoldForest([(i, i + 1, 1e308) for i in range(64)])
    assert pipes.path_sum(0, 64) == float("inf")
    assert pipes.path_add(0, 64, -1e308).path_fold(0, 64) == (0, 0, 0, 64)
