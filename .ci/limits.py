"""Gives the command input far past each limit, with 200 MB of heap and a minute. It must refuse, and name the limit."""
import os
import subprocess
import sys
import tempfile

TOOL = ["dotnet", os.path.abspath("artifacts/bin/Metergram.Tool/debug/Metergram.Tool.dll")]
CAPPED = {**os.environ, "DOTNET_GCHeapHardLimit": hex(200 << 20)}
REQUEST = b"105B015C16\n"
SML_START = bytes.fromhex("1B1B1B1B01010101")
CHECK = ["check", "input.telegram.yaml"]
DECODE = ["decode", "input.telegram.yaml", "--format", "json"]


def definition(head, count=0, line=""):
    return ("namespace: A\n" + head + "".join(line.format(i=i, next=i + 1) + "\n" for i in range(count))).encode()


# The name, the input, the command, and what its output must hold.
CASES = [
    ("a huge definition", lambda: definition("#" * 300_000_000), CHECK, ["MG0012"]),
    ("deep brackets", lambda: definition("source: " + "[" * 1_000_000), CHECK, ["MG0012"]),
    ("an alias bomb", lambda: definition("a0: &a0 [x, x]\n", 30, "a{next}: &a{next} [*a{i}, *a{i}, *a{i}]"), CHECK, ["MG0012"]),
    (
        "an include bomb",
        lambda: definition(
            "groups:\n  G0: { fields: [{ reserved: 0x00 }] }\n", 30, "  G{next}: {{ fields: [{{ include: G{i} }}, {{ include: G{i} }}] }}"
        ),
        CHECK,
        ["MG0012"],
    ),
    ("a chain of extends", lambda: definition("telegrams:\n  T0: { frame: lorawan }\n", 20_000, "  T{next}: {{ extends: T{i} }}"), CHECK, ["MG0012"]),
    ("an endless line", lambda: b"0" * 300_000_000 + b"\n" + REQUEST, DECODE, ["bad-input", '"ok":true']),
    ("an endless JSON value", lambda: b'{"data":[\n' + b"[\n" * 5_000_000, DECODE, ["bad-input"]),
    ("an endless SML frame", lambda: SML_START + b"\x7f" * 3_000_000, [*DECODE, "--input-format", "binary"], ["too-long"]),
    ("a huge key file", lambda: b"12345678," * 30_000_000, ["decode", REQUEST.decode(), "--keys", "input.telegram.yaml"], ["64 MiB"]),
]

failed = False
with tempfile.TemporaryDirectory() as folder:
    for name, content, arguments, expected in CASES:
        with open(os.path.join(folder, "input.telegram.yaml"), "wb") as file:
            file.write(content())
        run = subprocess.run([*TOOL, *arguments], cwd=folder, env=CAPPED, timeout=60, capture_output=True, text=True)
        output = run.stdout + run.stderr
        refused = run.returncode in (1, 2) and all(word in output for word in expected)
        print(f"ok: {name}" if refused else f"FAILED: {name}, with exit code {run.returncode}: {output[:1000]}", flush=True)
        failed |= not refused

sys.exit(failed)
