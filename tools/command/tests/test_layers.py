"""The check of includes passes this tree, and fails each kind of wrong one."""

import subprocess

from support import PYTHON, ROOT, CommandTest


def problems(root):
    result = subprocess.run([*PYTHON, ROOT / "scripts/layers.py", root], capture_output=True,
                            text=True)
    return result.returncode, result.stderr


class Layers(CommandTest):
    def test_this_tree_passes(self):
        self.assertEqual(problems(ROOT), (0, ""))

    def test_each_kind_of_wrong_include_fails(self):
        for name in ("harness/shrink/a.hpp", "oracle/a.hpp", "tools/command/a.hpp",
                     "tools/check/traces/a.hpp", "oracle/checkers/a.hpp",
                     "src/funseqset/detail/tour/a.hpp"):
            (self.folder / name).parent.mkdir(parents=True)
            (self.folder / name).touch()
        for source, include, why in (
                ("harness/language/b.hpp", '"../shrink/a.hpp"', "points the wrong way"),
                ("oracle/b.cpp", '"../harness/shrink/a.hpp"', "points the wrong way"),
                ("tools/check/process/b.hpp", '"oracle/a.hpp"', "a stranger to this room"),
                ("tools/check/judge/b.hpp", '"../traces/a.hpp"', "a stranger to this room"),
                ("oracle/boost/b.hpp", '"../checkers/a.hpp"', "points the wrong way"),
                ("properties/b.cpp", '"tools/check/traces/a.hpp"', "points the wrong way"),
                ("harness/b.hpp", "<map>  // of a Format", "belongs in tools/check/judge"),
                ("fuzz/b.cpp", '"tools/command/a.hpp"', "points the wrong way"),
                ("src/funseqset/b.hpp", '"oracle/a.hpp"', "points the wrong way"),
                ("src/funseqset/detail/storage/b.hpp", "<funseqset/detail/tour/a.hpp>",
                 "wrong way"),
                ("src/funseqset/b.hpp", "<boost/any.hpp>", "not in the standard library"),
                ("tools/command/b.cpp", "<funseqset/oracle/a.hpp>", "does not resolve"),
                ("harness/shrink/b.hpp", '"oracle/a.hpp"', "does not resolve")):
            path = self.folder / source
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"#include {include}\n")
            status, said = problems(self.folder)
            self.assertEqual(status, 1)
            self.assertRegex(said, f"^{source}:1: .*{why}\n$")
            path.unlink()
