// Decodes each payload of a corpus with the tool and with its device's exported codec, and fails where the two differ.
// Usage: node codecs-agree.js Metergram.Tool.dll uplinks.jsonl
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { isDeepStrictEqual } = require("node:util");
const vm = require("node:vm");

const [tool, corpus] = process.argv.slice(2);
const received = "2026-03-14T09:30:00Z";

function metergram(words, input) {
  return execFileSync("dotnet", [tool, ...words], { input, encoding: "utf8" });
}

function linesOf(text) {
  return text.trim().split("\n").map((line) => JSON.parse(line));
}

// A definition that names a C# method cannot be exported.
function definitionsOf(device) {
  return fs
    .readdirSync("definitions", { recursive: true })
    .filter((path) => path.endsWith(".telegram.yaml"))
    .map((path) => ({ path: `definitions/${path}`, text: fs.readFileSync(`definitions/${path}`, "utf8") }))
    .filter((file) => file.text.split("\n").includes(`namespace: ${device}`) && !file.text.includes("decoded-by"));
}

function asUplink(payload) {
  const message = { f_port: payload.port, frm_payload: Buffer.from(payload.hex, "hex").toString("base64"), received_at: received };
  return JSON.stringify({ end_device_ids: { dev_eui: "0000000000000001" }, received_at: received, uplink_message: message });
}

const payloads = linesOf(fs.readFileSync(corpus, "utf8"));
let agreed = 0;
for (const device of new Set(payloads.map((payload) => payload.as))) {
  const files = definitionsOf(device);
  const script = metergram(["export", "javascript", ...files.map((file) => file.path)]);
  const codec = vm.createContext({});
  vm.runInContext(script, codec);
  console.log(`${device}: ${script.length} bytes`);

  const own = payloads.filter((payload) => payload.as === device);
  const results = linesOf(metergram(["decode", "-", "--as", device, "--format", "json"], own.map(asUplink).join("\n")));
  own.forEach((payload, index) => {
    const { telegram, fields } = results[index];
    const isExported = files.some((file) => file.text.includes(`\n  ${telegram.split(".").pop()}:\n`));
    const input = { bytes: [...Buffer.from(payload.hex, "hex")], fPort: payload.port, recvTime: received };
    const { data } = JSON.parse(JSON.stringify(codec.decodeUplink(input)));
    if (isDeepStrictEqual(data, isExported ? { telegram, fields } : undefined)) {
      agreed += isExported ? 1 : 0;
    } else {
      console.log(`${payload.name}:\n  C#: ${JSON.stringify(fields)}\n  JS: ${JSON.stringify(data)}`);
      process.exitCode = 1;
    }
  });
}

console.log(`${agreed} of ${payloads.length} payloads give the same values in JavaScript.`);
