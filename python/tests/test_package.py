"""The package as a whole: stored pickles, documentation, stubs, and the manual's example."""

import ast
import doctest
import inspect
import pickle
import re
import runpy
from pathlib import Path

import pytest
from support import ROOT, python

import funseqset
from funseqset import Forest, Graph, PathFoldForest, PathForest, WeightedForest, _core

PACKAGE = Path(funseqset.__file__).parent


def stored_objects():
    """What corpus/released/0.3/structures.pickle was made from."""
    tree = {"t1": ("a", (1, 2)), 7: ((1, 2), None)}
    lines = {"l1": ("a", "b"), "l2": ("b", "a")}
    return [Graph(lines, [2.5]).add_edge("a", "b").add_edge(2.5, 2.5),
            Forest(tree, [0, None]).reroot("a"), PathForest([(0, 1), (2, 1)]).reroot(2),
            WeightedForest([("a", "b", 0.1)], ["c"]).link("c", "a", -3, name="w").reroot("c"),
            PathFoldForest({"e": ("a", "b", 2), "f": ("b", "c")}, values={"c": 5})]


def test_a_released_pickle_opens_whole():
    stored = pickle.loads((ROOT / "corpus/released/0.3/structures.pickle").read_bytes())
    assert stored == stored_objects()
    assert stored[0].edges() == ["l1", "l2", ("a", "b"), (2.5, 2.5)]
    assert (stored[1].root(None), stored[3].weight("w")) == ("a", -3)
    assert stored[4].path_fold("a", "c") == (2, 5, 7, 2)


@pytest.mark.parametrize("compiler, wanted, unwanted", [
    ("msvc", "/std:c++20", "-"), ("mingw32", "-std=c++20", "/"), ("unix", "-std=c++20", "/")])
def test_each_compiler_gets_flags_of_its_own(compiler, wanted, unwanted):
    setup = runpy.run_path(str(ROOT / "setup.py"))
    flags = setup["flags_for"](compiler)
    assert wanted in flags and not any(flag.startswith(unwanted) for flag in flags)
    assert list(map(setup["macos_target"], ["", "10.9", "15.2"])) == ["14.0", "14.0", "15.2"]


def test_every_protocol_works_and_names_only_public_classes():
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        data = pickle.dumps(stored_objects(), protocol)
        assert pickle.loads(data) == stored_objects() and b"funseqset." not in data


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="format 3"):
        Graph().__setstate__([3])


def test_everything_public_has_a_docstring():
    for name in funseqset.__all__:
        thing = getattr(funseqset, name)
        assert thing.__doc__ and name in dir(funseqset)
        for member, value in inspect.getmembers(thing, inspect.isfunction):
            assert member[0] == "_" or value.__doc__, (name, member)
    assert doctest.testmod(funseqset, globs={"Graph": Graph}) == (0, 2)
    assert f"VERSION {funseqset.__version__} " in (ROOT / "CMakeLists.txt").read_text()


def test_the_stubs_are_installed_and_name_what_was_compiled():
    assert (PACKAGE / "py.typed").exists()
    members = {}
    for each in ast.parse((PACKAGE / "_core.pyi").read_text()).body:
        if isinstance(each, ast.ClassDef):
            members[each.name] = {getattr(part, "name", None) or part.target.id
                                  for part in each.body}.union(*(members[b.id] for b in each.bases))
            members[each.name].discard("__init__")
    assert {name: names for name, names in members.items() if name[0] != "_"} == {
        name: {member for member in dir(kind) if member[0] != "_"}
        for name, kind in inspect.getmembers(_core, inspect.isclass) if name[0] != "_"}


def test_it_imports_no_other_package():
    assert python("import sys, funseqset; funseqset.Graph([(1, 2)]).screen([[(1, 2)]], [1]);"
                  "print({'numpy', 'networkx'} & set(sys.modules))").stdout == "set()\n"


def test_the_manual_shows_what_its_example_prints():
    example = (ROOT / "docs/examples/worst_outages.py").read_text()
    page = (ROOT / "docs/python.md").read_text()
    result = python(example)
    assert result.stderr == "" and result.stdout.count(" MW ") == 6
    assert result.stdout in page
    for path in ROOT / "docs/python.md", ROOT / "README.md":
        sessions = "\n".join(re.findall(r"(?s)```pycon\n(.*?)```", path.read_text()))
        test = doctest.DocTestParser().get_doctest(sessions, {}, path.name, None, 0)
        failed, tried = doctest.DocTestRunner().run(test)
        assert failed == 0 and tried > 0
