"""captures-as-text.py TOOL CORPUS: each capture must give the same frames as hex and as a dump as it does as binary."""
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

DUMPS = {
    "xxd": ["xxd"],
    "xxd -p": ["xxd", "-p"],
    "hexdump -C": ["hexdump", "-C"],
    "hexdump": ["hexdump"],
    "od -t x1": ["od", "-t", "x1"],
    "od": ["od"],
}


def forms(capture):
    yield "binary", capture
    yield "hex", capture.hex().encode()
    for name, command in DUMPS.items():
        yield name, subprocess.run(command, input=capture, capture_output=True, check=True).stdout


def decode(tool, files, options):
    """The results of each file, without their places, and with only the code of an error."""
    run = subprocess.run(["dotnet", tool, "decode", *files, "--format", "json", *options], capture_output=True, text=True)
    results = defaultdict(list)
    for result in map(json.loads, run.stdout.splitlines()):
        file = result.pop("file")
        result.pop("line", None)
        result.pop("offset", None)
        results[file].append(result if result["ok"] else result["error"]["code"])
    return results


def main(tool, corpus):
    cases = [json.loads(line) for line in Path(corpus).read_text("utf-8").splitlines()]
    faults = []
    for device in {case.get("as") for case in cases}:
        with tempfile.TemporaryDirectory() as folder:
            files = {}
            for case in (case for case in cases if case.get("as") == device):
                for form, content in forms(bytes.fromhex(case["hex"])):
                    path = Path(folder, str(len(files)))
                    path.write_bytes(content)
                    files[case["name"], form] = str(path)
            results = decode(tool, files.values(), ["--as", device] if device else [])
        for (name, form), file in files.items():
            expected = results[files[name, "binary"]]
            if not expected or results[file] != expected:
                outline = [[item if isinstance(item, str) else "ok" for item in side] for side in (results[file], expected)]
                faults.append(f"{name} as {form}: {outline[0]}, but as binary {outline[1]}")
    print(*faults, f"captures: {len(cases)} in {len(DUMPS) + 2} forms, {len(faults)} differ", sep="\n")
    return 1 if faults or not cases else 0


sys.exit(main(*sys.argv[1:]))
