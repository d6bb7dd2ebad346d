"""Makes a class a subject for `funseqset check`:

    import funseqset
    funseqset.serve(MyForest)

The class is called with the vertex count. A method is named as its operation is, with
underscores, or as in the C++ adapter. The class may set `funseqset_operations` to the words that
should be used, `funseqset_max_vertices` to a number, and `ignores_rejected`, `funseqset_reports`,
`funseqset_rooted`, `funseqset_simple` or `funseqset_rollback` to True.

This file is part of the package, and needs no other. The command brings a copy of it, named
funseqset.py, which stands in for the package where that is not installed.
"""

import contextlib
import os
import sys
from collections.abc import Callable, Iterable, Sized
from typing import Any, NoReturn

UPDATES = frozenset("link cut reroot set add add-vertex subtree-add subtree-set path-add path-set "
                    "set-map set-weight add-edge remove-edge isolate".split())
JOINS, PARTS = ("link", "add-edge"), ("cut", "remove-edge")

# The lines that begin a batch, and the words of the lines that each gathers.
BATCHES = {"at-once": JOINS, "batch-link": JOINS, "batch-cut": PARTS,
           "batch-connected": ("connected",)}
# These are used whatever `funseqset_operations` lists, and must take these arguments.
ALWAYS = {"from_edges": ("n", "edges"), "batch_link": ("edges",), "batch_cut": ("edges",),
          "batch_connected": ("pairs",), "isolate": ("v",), "check_invariants": ()}
SMALL = 64  # up to so many vertices, `check_invariants` follows every step

# The C++ adapter's names, where they are not the operation's.
SYNONYMS = {
    "set_value": "set", "value": "get", "add_value": "add", "tree_count": "trees",
    "component_count": "components", "subtree_fold": "subtree-sum", "path_weight": "edges-sum",
    "vertices": "members", "bridge_count": "bridges", "from_edges": "at-once",
    **{f"{whole}_{fold}": "sum" if fold == "fold" else fold for whole in ("tree", "component")
       for fold in ("size", "fold", "min", "max", "xor")},
}

# A class that was served before these were operations may use the name for something else.
ON_REQUEST = frozenset({"members", "bridges", "two-edge-connected"})

FLAGS = {"ignores_rejected": "--rejected", "funseqset_rooted": "--rooted",
         "funseqset_simple": "--simple", "funseqset_rollback": "--rollback",
         "funseqset_reports": "--reports"}


def refuse(why: str) -> NoReturn:
    print(f"funseqset.serve: {why}", file=sys.stderr)
    sys.exit(2)


def first_join(cls: Callable[[int], Any], methods: dict[str, str]) -> tuple[Any, Any]:
    """An object, and what adding an edge gives. A failure here comes again, and is then shown."""
    with contextlib.suppress(Exception):
        first = cls(2)
        return first, getattr(first, methods.get("add-edge") or methods["link"])(0, 1)
    return None, None


def returns_versions(cls: Callable[[int], Any], methods: dict[str, str]) -> bool:
    first, second = first_join(cls, methods)
    return type(second) is type(first) and second is not first


def require_arguments(cls: Any) -> None:
    for name, wanted in ALWAYS.items():
        if not callable(getattr(cls, name, None)):
            continue
        import inspect  # it is slow to load
        plain = inspect.isfunction(inspect.getattr_static(cls, name))
        if plain and name == "from_edges":
            refuse("from_edges must be a static method or a class method")
        try:
            inspect.signature(getattr(cls, name)).bind(*["self"] * plain, *wanted)
        except TypeError:
            refuse(f"{name} has other arguments; it is called as {name}({', '.join(wanted)})")
        except ValueError:
            pass  # compiled code may not say what it takes


def builds_itself(cls: Any) -> bool:
    """A `from_edges` that was written for a base's constructor may not suit the class's own."""
    return next("from_edges" in vars(each) for each in getattr(cls, "__mro__", [object])
                if {"from_edges", "__init__"} & set(vars(each)))


def public_methods(cls: Callable[[int], Any]) -> dict[str, str]:
    """From each method's name to its word. `check` ignores the words that are no operation."""
    names = [name for name in dir(cls) if name[0] != "_" and callable(getattr(cls, name))]
    return {name: SYNONYMS.get(name, name.replace("_", "-")) for name in names}


def methods_of(cls: Callable[[int], Any]) -> dict[str, str]:
    """From each word that is used to its method's name."""
    names = public_methods(cls)
    methods = {names[name]: name for name in sorted(names, key=lambda name: name in SYNONYMS)}
    versions = "clone" in names or rewinds(cls) or returns_versions(cls, methods)
    for word in ("save", "load", "drop"):
        methods.pop(word, None)
        if versions:
            methods[word] = "clone"
    if not builds_itself(cls):
        methods.pop("at-once", None)
    asked = getattr(cls, "funseqset_operations", None)
    if asked is None:
        return {word: name for word, name in methods.items() if word not in ON_REQUEST}
    words = asked.replace(",", " ").split() if isinstance(asked, str) else list(asked)
    if missing := [word for word in words if word not in methods]:
        raise TypeError(f"funseqset_operations lists {', '.join(missing)}, with no method")
    return {word: name for word, name in methods.items() if word in words or name in ALWAYS}


def cuts_child(cls: Callable[[int], Any], methods: dict[str, str]) -> bool:
    """Whether its `cut` takes one vertex, and parts that from its parent."""
    code = getattr(getattr(cls, "cut", None), "__code__", None)
    takes_any = 4  # the flag for *arguments
    return ("cut" in methods and code is not None and code.co_argcount == 2
            and not code.co_flags & takes_any)


def rewinds(cls: Callable[[int], Any]) -> bool:
    return all(getattr(cls, name, False) for name in ("funseqset_rollback", "snapshot", "rollback"))


def flags_of(cls: Callable[[int], Any], methods: dict[str, str]) -> set[str]:
    flags = {FLAGS[name] for name in FLAGS if getattr(cls, name, False)}
    if "--reports" in flags and not hasattr(cls, "ignores_rejected"):
        flags.add("--rejected")
    if "--reports" not in flags and isinstance(first_join(cls, methods)[1], bool):
        flags.add("--returns")
    if hasattr(cls, "funseqset_max_vertices"):
        most = getattr(cls, "funseqset_max_vertices")
        if not isinstance(most, int) or most < 1:
            refuse("funseqset_max_vertices must be an integer above 0")
        flags.add(f"--max-vertices {most}")
    if cuts_child(cls, methods):
        flags.discard("--rejected")  # it cannot be told of an edge that is not there
        if "reroot" not in methods:
            flags.add("--rooted")
    return flags


def text_of(answer: object) -> str:
    if answer is None:
        return "-1"
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        return str(answer)
    return " ".join("-".join(map(str, x)) if isinstance(x, Iterable) else str(x) for x in answer)


def is_truth(result: object) -> bool:
    """NumPy's is no `bool`."""
    return type(result).__name__ in ("bool", "bool_")


class Server:
    """One class's side of the protocol of `check`."""

    def __init__(self, cls: Any) -> None:
        self.cls = cls
        self.methods = methods_of(cls)
        self.flags = flags_of(cls, self.methods)
        self.by_child, self.undoes = cuts_child(cls, self.methods), rewinds(cls)
        self.copy: Callable[[Any], Any] = getattr(cls, "clone", lambda version: version)
        self.checks = callable(getattr(cls, "check_invariants", None))
        self.now: Any = None
        self.saved: dict[str, Any] = {}
        self.count = self.unchecked = 0
        self.marker = ""  # of the open batch
        self.batch: list[tuple[int, ...]] = []

    def play(self, word: str, arguments: list[str]) -> None:
        if self.marker:
            if word in BATCHES[self.marker]:
                return self.batch.append(tuple(map(int, arguments)))
            self.end_batch()
        if word in ("vertices", "graph"):
            self.finish()
            self.count = int(arguments[0])
            self.now, self.saved = self.cls(self.count), {}
        elif word in BATCHES:
            self.marker = word if word in self.methods else ""
            return
        elif word in UPDATES:
            self.update(word, arguments)
        elif word == "save":
            self.saved[arguments[0]] = self.now.snapshot() if self.undoes else self.copy(self.now)
        elif word == "load" and self.undoes:
            self.now.rollback(self.saved[arguments[0]])
        elif word == "load":
            self.now = self.copy(self.saved[arguments[0]])
        elif word == "drop":
            del self.saved[arguments[0]]
        else:
            answer = getattr(self.now, self.methods[word])(*map(int, arguments))
            listed = word == "bridges" and isinstance(answer, Sized)
            print(text_of(len(answer) if listed else answer))
        if self.checks:
            self.check_after(1)

    def call(self, word: str, *arguments: object) -> Any:
        result = getattr(self.now, self.methods[word])(*arguments)
        if result.__class__ is self.now.__class__:
            self.now = result
        return result

    def update(self, word: str, arguments: list[str]) -> None:
        if word == "cut" and self.by_child:
            if "--rooted" not in self.flags:
                self.call("reroot", int(arguments[1]))
            arguments = arguments[:1]
        result = self.call(word, *map(int, arguments))
        if "--reports" in self.flags and word in JOINS + PARTS:
            print(result)

    def end_batch(self) -> None:
        marker, lines = self.marker, self.batch
        self.marker, self.batch = "", []
        if marker == "at-once":
            self.now = self.cls.from_edges(self.count, list(lines))
        elif marker == "batch-connected" and lines:
            for answer in self.now.batch_connected(list(lines)):
                print(answer)
        elif lines:
            self.call(marker, list(lines))
        if self.checks:
            self.check_after(1 + len(lines))

    def finish(self) -> None:
        """At the end of a forest."""
        if self.marker:
            self.end_batch()
        if self.unchecked:
            self.check_after(self.count)

    def check_after(self, steps: int) -> None:
        self.unchecked += steps
        if self.unchecked < (1 if self.count <= SMALL else self.count // 2):
            return
        self.unchecked = 0
        try:
            result = self.now.check_invariants()
        except Exception as error:
            why = f"threw: {error!r}"
        else:
            if result is not None and not is_truth(result):
                refuse(f"check_invariants returned a {type(result).__name__}; it must return a "
                       "bool or None")
            if result is None or result:
                return
            why = "returned false"
        print("#broken-invariant check_invariants", why)
        sys.exit(1)


def serve(cls: Callable[[int], Any]) -> None:
    """Answers the traces on standard input. An update may return the next version."""
    require_arguments(cls)
    server = Server(cls)
    known = {"vertices", "graph", *BATCHES, *server.methods}
    if "FUNSEQSET_ANNOUNCE" in os.environ:
        members = public_methods(cls)
        unfit = [name for name in members if name in ALWAYS and members[name] not in server.methods
                 and name != "check_invariants"]
        print("#funseqset", *server.methods, *sorted(server.flags), *(f"!{name}" for name in unfit),
              *(f"?{name}:{word}" for name, word in members.items() if name not in unfit),
              flush=True)
    for number, line in enumerate(sys.stdin, 1):
        if not (words := line.split("#")[0].split("=")[0].split()):
            continue
        if words[0] not in known:
            print(f"<stdin>:{number}: the class has no '{words[0]}'", file=sys.stderr)
            sys.exit(2)
        server.play(words[0], words[1:])
    server.finish()


def give_way() -> None:
    """Lets an installed package answer `import funseqset`, though this copy was found first."""
    import importlib.util

    def holds_a_copy(folder: str) -> bool:
        return (os.path.isfile(os.path.join(folder, "funseqset.py"))
                and not os.path.isdir(os.path.join(folder, "funseqset")))

    this, path = sys.modules.pop(__name__), sys.path[:]
    try:
        sys.path[:] = [folder for folder in path if not holds_a_copy(folder)]
        spec = importlib.util.find_spec(__name__)
    finally:
        sys.path[:], sys.modules[__name__] = path, this
    # A folder that merely has the name, as in a checkout, has no origin.
    if spec and spec.loader and spec.origin and spec.submodule_search_locations:
        sys.modules[__name__] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[__name__])


if __name__ == "funseqset":
    give_way()

    def __getattr__(name: str) -> object:
        raise AttributeError(f"module 'funseqset' has no attribute '{name}'. Until the package is "
                             "installed with pip, it has only serve")
