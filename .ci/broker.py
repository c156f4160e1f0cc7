"""Holds the collector against mosquitto on loopback. Run it from the repository's root, after a build."""
import contextlib
import getpass
import itertools
import json
import os
import pathlib
import socket
import subprocess
import sys
import tempfile
import time

PATIENCE = 60  # Seconds.
COLLECTOR = ["dotnet", "artifacts/bin/Collector/debug/Collector.dll"]
USER, PASSWORD = "collector", "test-password"
CONFIG = """user {owner}
per_listener_settings true
listener {plain} 127.0.0.1
allow_anonymous true
listener {secure} 127.0.0.1
allow_anonymous false
password_file {folder}/passwords
certfile {folder}/broker.pem
keyfile {folder}/broker.key
"""


def free_ports(count):
    with contextlib.ExitStack() as stack:
        probes = [stack.enter_context(socket.socket()) for _ in range(count)]
        for probe in probes:
            probe.bind(("127.0.0.1", 0))
        return [probe.getsockname()[1] for probe in probes]


def check(what, found, expected):
    if found != expected:
        sys.exit(f"FAILED: {what}: expected {expected}, found {found}")
    print(f"ok: {what}")


class Process:
    """A program whose output can be waited for. Leaving its `with` stops it."""

    def __init__(self, command, **variables):
        self.log = tempfile.NamedTemporaryFile("a")
        self.process = subprocess.Popen(command, stdout=self.log, stderr=self.log, env=os.environ | variables)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(PATIENCE)

    def text(self):
        return pathlib.Path(self.log.name).read_text()

    def wait_for(self, words):
        deadline = time.monotonic() + PATIENCE
        while words not in self.text():
            if time.monotonic() > deadline:
                sys.exit(f"FAILED: no '{words}' in:\n{self.text()}")
            time.sleep(0.02)


class Broker:
    def __init__(self, folder, cleanup):
        self.folder, self.volumes = folder, itertools.count(1000)
        self.plain, self.secure = free_ports(2)
        self.client = ["-h", "127.0.0.1", "-p", str(self.plain), "-V", "5"]
        self.make_certificates()
        subprocess.run(["mosquitto_passwd", "-b", "-c", folder / "passwords", USER, PASSWORD], check=True)
        config = folder / "mosquitto.conf"
        config.write_text(CONFIG.format(owner=getpass.getuser(), plain=self.plain, secure=self.secure, folder=folder))
        cleanup.enter_context(Process(["mosquitto", "-c", config])).wait_for(" running")

        # A retained message tells when the subscription stands.
        self.publish("ready", "ready", "-r")
        topics = ["-t", "metergram/readings/#", "-t", "+/+/devices/+/down/push", "-t", "ready"]
        self.answers = cleanup.enter_context(Process(["mosquitto_sub", *self.client, "-q", "1", *topics]))
        self.answers.wait_for("ready")

    def make_certificates(self):
        """The authority publishes no revocation list."""
        def make(name, *options):
            key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", f"{name}.key"]
            command = ["openssl", "req", "-x509", *key, "-out", f"{name}.pem", "-subj", f"/CN={name}", "-days", "2"]
            subprocess.run([*command, *options], cwd=self.folder, check=True, capture_output=True)

        make("ca")
        make("other-ca")
        make("broker", "-CA", "ca.pem", "-CAkey", "ca.key",
             "-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE")

    def publish(self, topic, message, *options):
        subprocess.run(["mosquitto_pub", *self.client, "-q", "1", "-t", topic, "-m", message, *options], check=True)

    def send_telegram(self, *options):
        """Gives the words by which its reading is known."""
        volume = next(self.volumes)
        litres = (1000 * volume).to_bytes(4, "little").hex()
        self.publish("metergram/radio/roof", f"10446D04785634120107780413{litres}", *options)
        return f'"value":{volume}.000,'

    def copies_of(self, words):
        """Answers come in order, so all copies have come once a later telegram's reading has."""
        self.answers.wait_for(self.send_telegram())
        return self.answers.text().count(words)

    def collector(self, *options):
        return Process([*COLLECTOR, "--broker", f"mqtt://127.0.0.1:{self.plain}", "--id", "plain", *options])

    def secure_collector(self, ca, password=PASSWORD, host="127.0.0.1"):
        options = ["--broker", f"mqtts://{host}:{self.secure}", "--id", "secure"]
        options += ["--ca", self.folder / ca] if ca else []
        return Process([*COLLECTOR, *options], COLLECTOR_USER=USER, COLLECTOR_PASSWORD=password)


def check_groups(broker):
    """Each start finds the subscriptions of the one before in its session, and a telegram that has waited there."""
    former = waiting = None
    for starts, group in enumerate([None, "a", "b", None], 1):
        with broker.collector(*(["--group", group] if group else [])) as collector:
            collector.wait_for(f"Left the group {former}" if former else "Subscribed")
            if waiting:
                check(f"the waiting telegram, from group {former} to {group}", broker.copies_of(waiting), 1)
            check(f"readings of a telegram in group {group}", broker.copies_of(broker.send_telegram()), 1)
            broker.publish("metergram/control/v3/city/devices/house", json.dumps({"dataSet": 8}))
            check(f"downlinks after {starts} control messages", broker.copies_of("downlinks"), starts)
        former, waiting = group, broker.send_telegram()


def check_quality(broker):
    with broker.collector() as collector:
        collector.wait_for("Subscribed")
        broker.copies_of("")
        check("warnings at QoS 1", collector.text().count("Warning"), 0)
        readings = [broker.send_telegram("-q", "0") for _ in range(2)]
        check("readings at QoS 0", [broker.copies_of(reading) for reading in readings], [1, 1])
        check("warnings at QoS 0", collector.text().count("came at QoS 0"), 1)


def check_tls(broker):
    with broker.secure_collector("ca.pem") as collector:
        collector.wait_for("Subscribed")
        check("readings over TLS with a login", broker.copies_of(broker.send_telegram()), 1)

    refusals = {
        "give its certificate with --ca": {"ca": None},
        "does not hold against the CA file": {"ca": "other-ca.pem"},
        "for another host": {"ca": "ca.pem", "host": "localhost"},
        "refuses the login": {"ca": "ca.pem", "password": "wrong-password"},
    }
    for words, settings in refusals.items():
        with broker.secure_collector(**settings) as collector:
            collector.wait_for(words)
            told = [secret for secret in ("Subscribed", "-password") if secret in collector.text()]
            check(f"'{words}', with no subscription and no password", told, [])


with tempfile.TemporaryDirectory() as temporary, contextlib.ExitStack() as stack:
    mosquitto = Broker(pathlib.Path(temporary), stack)
    check_groups(mosquitto)
    check_quality(mosquitto)
    check_tls(mosquitto)
