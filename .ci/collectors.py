"""Proves that a collector's death loses no telegram. Run it from the repository's root, after a build.

With --lose-session the killed collector comes back under another id, which leaves its telegrams with the broker.
The check must then fail.
"""
import collections
import contextlib
import hashlib
import json
import pathlib
import socket
import subprocess
import sys
import tempfile
import threading
import time

METERS, ROUNDS = 10_000, 10
TOTAL = METERS * ROUNDS
PATIENCE = 60  # Seconds without progress.
TOOL = ["dotnet", "artifacts/bin/Metergram.Tool/debug/Metergram.Tool.dll"]
COLLECTOR = ["dotnet", "artifacts/bin/Collector/debug/Collector.dll"]
CONFIG = """listener {port} 127.0.0.1
allow_anonymous true
max_queued_messages 0
set_tcp_nodelay true
"""


def meter_id(meter):
    return str(10_000_000 + meter)


def energy(meter, turn):
    """Each telegram has an energy of its own, in the wire's steps of 10 kWh."""
    return 10 * (turn * METERS + meter)


def make_telegrams(keys):
    keys.write_text("".join(f"{meter_id(meter)},{hashlib.sha256(meter_id(meter).encode()).hexdigest()[:32]}\n" for meter in range(METERS)))
    readings = "".join(json.dumps({
        "telegram": "LandisGyr.WzuRf.OmsReading",
        "address": {"id": meter_id(meter), "manufacturer": "LUG", "version": 4, "deviceType": 4},
        "header": {"accessNumber": turn, "security": "oms-5"},
        "fields": {"energy": energy(meter, turn), "volume": 1, "power": 9, "flow": 0.25, "flowTemperature": 70,
                   "returnTemperature": 40, "errorCode": 0, "time": "2026-01-01T00:00:00"},
    }) + "\n" for turn in range(ROUNDS) for meter in range(METERS))
    return subprocess.run([*TOOL, "encode", "-", "--keys", keys], input=readings, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()


def wait_for(condition, what, progress=lambda: None):
    last, since = progress(), time.monotonic()
    while not condition():
        if progress() != last:
            last, since = progress(), time.monotonic()
        elif time.monotonic() - since > PATIENCE:
            sys.exit(f"FAILED: {what()}")
        time.sleep(0.02)


class Run:
    def __init__(self, folder, cleanup):
        self.folder, self.cleanup, self.keys = folder, cleanup, folder / "keys.csv"
        self.seen, self.strays, self.listening = collections.Counter(), [], False
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.client = ["-h", "127.0.0.1", "-p", str(self.port), "-V", "5", "-q", "1"]

    def start(self, command, **streams):
        process = subprocess.Popen(command, text=True, **streams)
        self.cleanup.callback(process.wait)
        self.cleanup.callback(process.kill)
        return process

    def start_logged(self, name, command, ready):
        log = self.folder / f"{name}.log"
        with log.open("w") as file:
            process = self.start(command, stdout=file, stderr=file)
        wait_for(lambda: ready in log.read_text(), lambda: f"{name} did not start:\n{log.read_text()}")
        return process, log

    def start_broker(self):
        config = self.folder / "mosquitto.conf"
        config.write_text(CONFIG.format(port=self.port))
        self.start_logged("mosquitto", ["mosquitto", "-c", config], " running")

        # A retained message tells when the subscription stands.
        subprocess.run(["mosquitto_pub", *self.client, "-t", "ready", "-m", "1", "-r"], check=True)
        topics = ["-t", "metergram/readings/#", "-t", "metergram/dead-letters", "-t", "ready"]
        listener = self.start(["mosquitto_sub", *self.client, "-v", *topics], stdout=subprocess.PIPE)
        threading.Thread(target=self.listen, args=[listener.stdout], daemon=True).start()
        wait_for(lambda: self.listening, lambda: "the subscriber did not start")

    def start_collector(self, name):
        options = ["--broker", f"mqtt://127.0.0.1:{self.port}", "--id", name, "--group", "fleet", "--keys", self.keys]
        return self.start_logged(name, [*COLLECTOR, *options], "Subscribed")

    def listen(self, lines):
        for line in lines:
            topic, payload = line.split(" ", 1)
            if topic == "ready":
                self.listening = True
            elif (reading := json.loads(payload)).get("header", {}).get("security") == "oms-5":
                self.seen[topic, reading["fields"]["energy"]["value"]] += 1
            else:
                self.strays.append(line)

    def publish(self, telegrams):
        # One mosquitto_pub numbers its messages in 16 bits, and stops early once those wrap.
        for first in range(0, TOTAL, METERS):
            lines = "\n".join(telegrams[first:first + METERS]) + "\n"
            receiver = self.start(["mosquitto_pub", *self.client, "-t", "metergram/radio/roof", "-l"], stdin=subprocess.PIPE)
            receiver.communicate(lines)
            if receiver.returncode != 0:
                return

    def wait_for_readings(self, count):
        wait_for(lambda: len(self.seen) >= count or self.strays, lambda: f"only {len(self.seen)} of {TOTAL} telegrams came out", lambda: len(self.seen))
        if self.strays:
            sys.exit(f"FAILED: this is no decrypted reading: {self.strays[0]}")


def stop_collector(process, log):
    process.terminate()
    process.wait(PATIENCE)
    print(log.read_text(), end="")
    if "Stopped after" not in log.read_text() or "Stopped after 0 " in log.read_text():
        sys.exit(f"FAILED: {log.stem} took no share of the telegrams")


def main(run):
    telegrams = make_telegrams(run.keys)
    run.start_broker()
    survivor, (victim, _) = run.start_collector("survivor"), run.start_collector("victim")
    started = time.monotonic()
    threading.Thread(target=run.publish, args=[telegrams], daemon=True).start()

    run.wait_for_readings(TOTAL // 4)
    victim.kill()
    victim.wait()
    print(f"Killed one collector after {len(run.seen)} readings.")
    restarted = run.start_collector("stranger" if "--lose-session" in sys.argv else "victim")
    run.wait_for_readings(TOTAL)
    seconds = time.monotonic() - started

    stop_collector(*survivor)
    stop_collector(*restarted)
    expected = {(f"metergram/readings/LUG/{meter_id(meter)}", energy(meter, turn)) for turn in range(ROUNDS) for meter in range(METERS)}
    if missing := expected - set(run.seen):
        sys.exit(f"FAILED: {len(missing)} telegrams did not come out with their values, such as {min(missing)}")
    print(f"All {TOTAL} telegrams of {METERS} meters came out in {seconds:.0f} s, with {sum(run.seen.values()) - TOTAL} repeats.")


with tempfile.TemporaryDirectory() as temporary, contextlib.ExitStack() as stack:
    main(Run(pathlib.Path(temporary), stack))
