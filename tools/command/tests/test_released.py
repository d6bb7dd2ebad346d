"""What users stored with a release still opens, and means the same."""

import hashlib
import subprocess

from support import ROOT, CommandTest

RELEASES = ROOT / "corpus/released"


class Released(CommandTest):
    def test_their_traces_verify(self):
        for release, count in ("0.1", 11), ("0.2", 4), ("0.3", 5), ("0.4", 5):
            traces = sorted(RELEASES.glob(release + "/traces/*"))
            self.assertEqual(self.call("verify", *traces).stdout.count(": ok"), count)

    def test_a_file_in_utf16_or_utf32_without_a_mark_opens_after_the_changelogs_step(self):
        trace = RELEASES / "0.3/traces/pending-change.trace"
        right = self.call("run", trace).stdout
        self.assertIn("iconv -f UTF-16LE -t UTF-8", (ROOT / "CHANGELOG.md").read_text())
        for encoding in "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE":
            old = trace.read_text().encode(encoding)
            self.assertIn(b"without a byte-order mark; save it as UTF-8",
                          self.call("run", stdin=old, status=2).stderr)
            new = subprocess.check_output(["iconv", "-f", encoding, "-t", "UTF-8"], input=old)
            (self.folder / "new").write_bytes(new)
            self.assertEqual(self.call("run", "new").stdout, right)
        self.assertNotEqual(right, "")

    def test_their_fuzz_inputs_decode_as_they_did(self):
        for release in "0.1", "0.2", "0.3":
            rows = (RELEASES / release / "fuzz_inputs.txt").read_text().splitlines()[1:]
            for target, data, digest in map(str.split, rows):
                text = self.call("decode", "--target", target, stdin=bytes.fromhex(data)).stdout
                self.assertEqual(hashlib.sha256(text).hexdigest(), digest, (target, data))
            self.assertGreater(len(rows), 100)

    def test_their_judges_cases_have_the_same_output(self):
        cases = sorted(RELEASES.glob("0.[23]/cases/*.in"))
        for case in cases:
            self.assertEqual(self.call("run", "--format", case.stem, case).stdout,
                             case.with_suffix(".out").read_text(), case)
        self.assertEqual(len(cases), 10 + 28)

    def test_their_format_files_read_their_cases(self):
        formats = sorted(RELEASES.glob("*/formats/*.toml"))
        for file in formats:
            case = file.parents[1] / "cases" / (file.stem + ".in")
            self.assertEqual(self.call("run", "--format", file, case).stdout,
                             case.with_suffix(".out").read_text(), case)
        self.assertEqual(len(formats), 28 + 11)
