"""One scenario, written in any container, dtype and order, gives its answer or an error."""

import pickle
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from test_studies import right

from funseqset import Graph, PathFoldForest, UnknownEdge, WeightedForest

REFUSALS = TypeError, ValueError, KeyError
NAMINGS = [lambda i: i, lambda i: i + 1, lambda i: 10 * i, str, lambda i: f"x{i}",
           lambda i: (i // 2, i % 2)]
NUMBERS = [int, float, np.int8, np.uint8, np.float32]
EXTENSIONS = ["Int64", "Float64", "boolean", "category", object, pd.SparseDtype(bool)]


def index(labels):
    return pd.Index(labels, tupleize_cols=False)


def shuffled(rng, items):
    return rng.sample(list(items), len(items))


def spellings_of_one(rng, names, flags):
    """Of a set of edges or nodes, which has a flag for each of the names in its table."""
    chosen = shuffled(rng, [name for name, flag in zip(names, flags) if flag])
    row, number = np.array(flags, bool), rng.choice(NUMBERS)
    series = pd.Series(row, index(names)).iloc[shuffled(rng, range(len(names)))]
    part = series[series.to_numpy() | (np.arange(len(names)) % 2 == 0)]
    return {
        "list": chosen, "set": set(chosen), "iterator": iter(chosen), "index": index(chosen),
        "keys": dict.fromkeys(chosen, 7.5), "series of names": pd.Series(chosen, dtype=object),
        "column": pd.Series(chosen, dtype=object, name="bus"),
        "dict of counted numbers": (series * 2).to_dict(),
        "dict of numbers and gaps": series.astype(float).where(series).to_dict(),
        "numbers by name": pd.Series([rng.randrange(2, 5) for _ in chosen], index(chosen),
                                     rng.choice([*NUMBERS, "Int64", object])),
        "row": row, "row of objects": row.astype(object), "sparse row": sp.csr_matrix(row[None]),
        "row of numbers": row.astype(number), "list of flags": row.tolist(),
        "list of numbers": list(row.astype(number)), "tuple of numbers": tuple(row.astype(int)),
        "list of text": row.astype(int).astype(str).tolist(), "series": series, "part": part,
        "series of numbers": series.astype(number), "part of numbers": part.astype(number),
        "extension": series.astype(rng.choice(EXTENSIONS)), "dict of flags": series.to_dict(),
        "dict of numbers": series.astype(int).to_dict()}


def spellings_of_many(rng, names, flags, labels):
    """Of a set for each of the labelled cases. Those with labels come in any order."""
    mask, number = np.array(flags, bool), rng.choice(NUMBERS)
    lists = [[name for name, flag in zip(names, row) if flag] for row in flags]
    order = shuffled(rng, range(len(labels)))
    frame = pd.DataFrame(mask, labels, index(names)).iloc[order, shuffled(rng, range(len(names)))]
    way = rng.choice([x for x in spellings_of_one(rng, names, flags[0]) if x != "iterator"])
    each = [spellings_of_one(rng, names, row)[way] for row in flags]
    return {
        "lists": lists, "tuples": list(map(tuple, lists)), "each": each, "mask": mask,
        "columns first": np.asfortranarray(mask), "backwards": mask[:, ::-1].copy()[:, ::-1],
        "numbers": mask.astype(number), "listed numbers": mask.astype(number).tolist(),
        "tallies": 2 * mask.astype(int), "sparse": sp.coo_matrix(mask.astype(number)),
        "frame": frame, "part": frame.loc[:, frame.any().to_numpy()],
        "frame of numbers": frame.astype(number), "frame of tallies": 3 * frame.astype(int),
        "extension": frame.astype(rng.choice(EXTENSIONS)),
        "with a spare": frame.assign(spare=False), "dict": {labels[i]: each[i] for i in order},
        "series": pd.Series([lists[i] for i in order], frame.index, dtype=object)}


def spellings_of_graph(rng, lines, nodes):
    table = pd.DataFrame({"a": [u for u, _ in lines.values()], "b": [v for _, v in lines.values()]},
                         index(list(lines)))
    made, again = Graph(lines, nodes), shuffled(rng, lines)
    restored, grown = made, Graph(nodes=nodes)
    for name in again:
        restored = restored.remove_edge(name).add_edge(*lines[name], name)
        grown = grown.add_edge(*lines[name], name)
    lone = [v for v in nodes if not made.neighbours(v)]
    return {"dict": made, "table": Graph.from_pandas(table, "a", "b", nodes=nodes),
            "unlisted": Graph.from_pandas(table, "a", "b", nodes=lone),
            "set of nodes": Graph(lines, set(nodes)), "restored": restored, "grown": grown,
            "undone": made.add_edge(nodes[0], nodes[0], "more").remove_edge("more"),
            "networkx": Graph.from_networkx(made.to_networkx(), "name")}


def in_order(result, labels):
    if isinstance(result, (dict, pd.Series)):
        return [result[label] for label in labels]
    return list(result)


def test_each_spelling_gives_the_answer_or_an_error():
    answered = Counter()

    @settings(max_examples=250)
    @given(st.integers(3, 7), st.integers(3, 8), st.randoms(use_true_random=True))
    def check(n, m, rng):
        nodes, names = ([*map(rng.choice(NAMINGS), range(count))] for count in (n, m))
        edges = [tuple(rng.choices(range(n), k=2)) for _ in names]
        graphs = spellings_of_graph(
            rng, {name: (nodes[u], nodes[v]) for name, (u, v) in zip(names, edges)}, nodes)
        assert len(set(graphs.values())) == 1
        labels = ["wind", "flood", "fire"][:rng.randint(1, 3)]
        out, down = ([[rng.random() < share for _ in range(count)] for _ in labels]
                     for count, share in ((m, 0.3), (n, 0.15)))
        sources = rng.sample(range(n), rng.randint(1, 3))
        loads = {v: rng.randrange(9) for v in shuffled(rng, range(n))}
        capacity = {v: rng.randrange(20) for v in sources}
        wanted = [right(n, edges, sources, loads, np.flatnonzero(a), np.flatnonzero(b), capacity)
                  for a, b in zip(out, down)]

        def amounts(numbers):
            named = {nodes[v]: x for v, x in numbers.items()}
            series = pd.Series(named.values(), index(list(named)))
            return {"dict": named, "series": series, "numbers": series.astype(rng.choice(NUMBERS)),
                    "objects": series.astype(object), "array": series.to_numpy()}

        def arguments():
            return {"graph": graphs, "cases": spellings_of_many(rng, names, out, labels),
                    "nodes": spellings_of_many(rng, nodes, down, labels),
                    "edges": spellings_of_one(rng, names, out[0]),
                    "failed": spellings_of_one(rng, nodes, down[0]),
                    "sources": spellings_of_one(rng, nodes, [v in sources for v in range(n)]),
                    "loads": amounts(loads), "capacity": amounts(capacity)}

        # One argument goes through its spellings, and the others are plain.
        everything = arguments()
        for varied in everything:
            for way in everything[varied]:
                graph = rng.choice(list(graphs.values()))
                given = {key: next(iter(ways.values())) for key, ways in everything.items()}
                given |= {"graph": graph, varied: everything[varied][way]}
                if way in ("frame", "part", "extension", "with a spare", "dict", "series"):
                    for other in {"cases": ["nodes"], "nodes": ["cases"]}.get(varied, ()):
                        given[other] = everything[other]["frame"]
                if rng.random() < 0.3:
                    given["graph"] = pickle.loads(pickle.dumps(given["graph"]))
                answered[varied, way] += 0
                try:
                    if varied in ("edges", "failed"):
                        found = given["graph"].cut_off(given["edges"], given["sources"],
                                                       failed_nodes=given["failed"])
                    else:
                        found = given["graph"].screen(
                            given["cases"], given["sources"], given["loads"],
                            failed_nodes=given["nodes"], capacity=given["capacity"])
                except REFUSALS:
                    continue
                answered[varied, way] += 1
                if varied in ("edges", "failed"):
                    assert found == {nodes[v] for v in wanted[0][0]}, given
                else:
                    assert in_order(found, labels) == [loss for _, loss in wanted], given

    check()
    # Refusing everything would pass too.
    for (varied, way), count in answered.items():
        doubtful = any(word in way for word in ("numbers", "flags", "text", "tallies", "array"))
        assert count > 40 or doubtful, (varied, way)


PATH = Graph({i: (i, i + 1) for i in range(4)})
ABC = Graph({"A": ("s", "a"), "B": ("a", "b"), "C": ("b", "c")})
LAST = np.array([[False, False, True]])
STREETS = nx.MultiDiGraph([(0, 1), (1, 0), (1, 2), (2, 1), (1, 2)])
UNSORTED = pd.DataFrame({"f": [2, 0, 1], "t": [3, 1, 2]})


@pytest.mark.parametrize("call, mend", [
    (lambda: PATH.screen([[2]], [0], pd.DataFrame(np.ones((5, 2)))), r"\.T"),
    (lambda: PATH.screen([[2]], [0], pd.DataFrame(np.ones((2, 2)), [2, 4], [1, 2])), r"\.T"),
    (lambda: PATH.screen(pd.DataFrame(np.eye(4, 2, dtype=bool)), [0]), r"\.T"),
    (lambda: PATH.screen([[2]], [0], pd.Series([5.0, 6.0])), "set_index"),
    (lambda: PATH.screen(pd.DataFrame({2: [0], 3: [1]}), [0]), "astype.bool"),
    (lambda: PATH.screen(np.array([[0, 0, 0, 1, 0]]), [0]), "astype.bool"),
    (lambda: PATH.screen(np.where(np.eye(4, dtype=bool)), [0]), "the mask itself"),
    (lambda: PATH.cut_off(np.where([False, True, True]), [0]), "as a tuple"),
    (lambda: PATH.screen([[[1, 2]]], [0]), "as a tuple"),
    (lambda: PATH.cut_off([], pd.Series({0: 4.0, 3: 2.0})), "tolist"),
    (lambda: PATH.cut_off([], pd.Series({0: 4, 1: 2})), "tolist"),
    (lambda: PATH.cut_off(pd.Series({3: 2}, name="mw"), [0]), "tolist"),
    (lambda: PATH.cut_off([], pd.Series([0, 0, 0], name="bus").value_counts()), r"\.index"),
    (lambda: PATH.cut_off(pd.Series([3, 3, 99]).value_counts(), [0]), r"\.index"),
    (lambda: PATH.cut_off(pd.DataFrame({"line": [3, 3]}).value_counts(), [0]), r"\.index"),
    (lambda: PATH.screen([[2]], [0], UNSORTED[UNSORTED.f > 0].t), "rename_axis"),
    (lambda: PATH.screen([[2]], [0], {0: 1}, capacity=UNSORTED.head(1).sample(1).t), "rename_axis"),
    (lambda: ABC.cut_off({"A": 0, "C": 2}, ["s"]), "'A' has 0.*as a list"),
    (lambda: PATH.screen(UNSORTED.itertuples(), [0]), "index=False"),
    (lambda: PATH.screen(None, [0], failed_nodes=UNSORTED.itertuples()), "index=False"),
    (lambda: WeightedForest(UNSORTED.tail(1).itertuples()), "index=False"),
    (lambda: WeightedForest(UNSORTED.tail(1).to_records()), "index=False"),
    (lambda: WeightedForest(list(UNSORTED.tail(1).to_records())), "an edge is"),
    (lambda: PATH.screen([[2]], [0], pd.Series([5, 6], [0, 2], name=1)), "rename_axis"),
    (lambda: PATH.screen([[2]], [0], pd.Series([5, 6], np.uint32([0, 2]), name="mw")), "set_index"),
    (lambda: PATH.screen(UNSORTED.to_records(), [0]), "pass the DataFrame"),
    (lambda: Graph([("a", ""), ("b", "")]), "empty cell.*list '' in nodes"),
    (lambda: PATH.screen(None, [0]), "failed_nodes"),
    (lambda: Graph({(1, 0): (0, 1), (1, 1): (1, 2)}).cut_off([(2, 1)], [0]), "names like it"),
    (lambda: Graph.from_pandas(UNSORTED, "f", "t").cut_off([], np.arange(4) == 3), "nodes="),
    (lambda: ABC.remove_edge("A").add_edge("s", "c", "D").screen(LAST, ["s"]), "columns=graph"),
    (lambda: ABC.remove_edge("C").screen(LAST, ["s"]), "no edge 'C'.*all False"),
    (lambda: ABC.screen({"wind": []}, ["s"], failed_nodes={"fire": []}), "'wind' is in only one"),
    (lambda: ABC.screen({"wind": []}, ["s"], failed_nodes=[["a"]]), "label both alike"),
    (lambda: Graph([(1, "2"), (2, "3")]), "2 and '2' would be two nodes"),
    (lambda: Graph.from_pandas(UNSORTED.astype({"t": str}), "f", "t"), "to_numeric"),
    (lambda: Graph({"x": ("a", None)}), r"\('a', None\) has an empty cell"),
    (lambda: Graph([(1, pd.NaT)]), "empty cell"),
    (lambda: Graph.from_networkx(STREETS), "opposite='merge'"),
    (lambda: Graph.from_networkx(STREETS, opposite=True), "'merge' or 'parallel'"),
    (lambda: WeightedForest.from_networkx(nx.path_graph(2), weight="weight"), "no edge has"),
    (lambda: PathFoldForest.from_networkx(nx.path_graph(2), weight="km"), "'km'"),
    (lambda: WeightedForest.from_networkx(
        nx.DiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 3})]), opposite="merge"), "differ")])
def test_two_readings_are_refused_with_the_mend(call, mend):
    with pytest.raises(REFUSALS, match=mend):
        call()


def test_a_series_with_one_reading_lists_its_values():
    for sources in (pd.Series([4]), pd.Series([4.0], name="bus"), pd.Series({4: 4}),
                    pd.Series({"dam": 4})):
        assert PATH.cut_off([2], sources) == {0, 1, 2}


def test_a_column_that_is_labelled_by_node_gives_loads():
    table = pd.DataFrame({"bus": [4, 1], "mw": [5, 7]})
    for loads in (table.set_index("bus").mw, table.groupby("bus").mw.sum(),
                  pd.Series([5, 7], [4, 1]),
                  pd.Series([5, 0, 0, 7, 0], [4, 3, 2, 1, 0], name="mw")):
        assert PATH.screen([[2]], [0], loads) == [5]


def test_a_line_that_is_out_of_service_may_keep_its_column():
    for graph in ABC.remove_edge("A"), pickle.loads(pickle.dumps(ABC.remove_edge("A"))):
        for mask in LAST, LAST[:, 1:], sp.csr_matrix(LAST), pd.DataFrame(LAST, columns=[*"ABC"]):
            assert list(graph.screen(mask, ["a"])) == [1]
        assert graph.add_edge("a", "s", "A").edges() == ABC.edges()
    assert list(ABC.add_edge("s", "c", "D").screen(np.array([[1, 0, 0, 1]], bool), ["s"])) == [3]


def test_labelled_cases_give_labelled_results():
    cases = pd.DataFrame(np.eye(2, dtype=bool), ["wind", "flood"], ["C", "B"])
    hours = pd.DataFrame({"b": [1, 2], "c": [10, 20]}, ["day", "night"])
    assert ABC.screen(cases, ["s"]).to_dict() == {"wind": 1, "flood": 2}
    assert ABC.screen(cases, ["s"], hours).to_dict("index") == {
        "wind": {"day": 10, "night": 20}, "flood": {"day": 11, "night": 22}}
    assert ABC.screen({"wind": ["C"], "calm": []}, ["s"]) == {"wind": 1, "calm": 0}
    assert ABC.screen({"wind": ["C"]}, ["s"], hours)["wind"]["night"] == 20
    assert ABC.screen(None, ["s"], failed_nodes=[["b"], []]) == [2, 0]
    assert ABC.screen(None, ["s"], failed_nodes=pd.Series({"fire": ["a"]})).to_dict() == {"fire": 3}


def test_a_two_way_street_is_one_edge_and_a_key_names_a_copy():
    merged = Graph.from_networkx(STREETS, opposite="merge")
    for graph in merged, pickle.loads(pickle.dumps(merged)):
        assert graph.bridges() == [(0, 1)] and graph.multiplicity(1, 2) == 2
        cases = [[(1, 0, 0)], [(1, 2, 0), (2, 1, 0)], [(2, 1, 0), (1, 2, 1)]]
        assert graph.screen(cases, [0]) == [len(graph.cut_off(x, [0])) for x in cases] == [2, 0, 1]
        assert graph.screen(pd.DataFrame([[False, True, True]], columns=graph.edges()), [0])[0] == 1
        with pytest.raises(UnknownEdge):
            graph.remove_edge((1, 2, 1)).cut_off([(1, 2, 1)], [0])
    assert Graph.from_networkx(STREETS, opposite="parallel").bridges() == []
    assert ABC.cut_off([("c", "b", "C")], ["s"]) == {"c"} and not ABC.has_edge(("a", "b", "C"))


def test_no_edge_costs_a_line_of_python_in_a_table_or_a_mask():
    def lines_run(m):
        table = pd.DataFrame({"a": np.arange(m), "b": np.arange(m) + 1}, np.arange(m) + 5)
        mask, count = np.eye(64, m, dtype=bool), 0

        def trace(*_):
            nonlocal count
            count += 1
            return trace

        sys.settrace(trace)
        grid = Graph.from_pandas(table, "a", "b")
        for graph in grid, grid.add_vertex("x"), grid.remove_edge(m):
            for cases in mask, pd.DataFrame(mask, columns=table.index).iloc[:, ::-1]:
                graph.screen(cases, [0], pd.Series(1.0, np.arange(m + 1)))
        sys.settrace(None)
        return count

    assert lines_run(20_000) < lines_run(200) + 2000
