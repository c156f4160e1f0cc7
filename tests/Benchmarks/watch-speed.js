// node watch-speed.js NEW_TOOL.dll OLD_TOOL.dll DEFINITION: the time from a save to the refreshed page of `watch`, in turn
// with that of the other tool's `test` on the same file. It needs playwright-core and Chromium.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const watched = require("../../.ci/watched");

const [tool, baseline, definition] = process.argv.slice(2);
const original = fs.readFileSync(definition, "utf8");
const rounds = 9;

async function timed(action) {
  const start = performance.now();
  await action();
  return Math.round(performance.now() - start);
}

const median = times => times.toSorted((a, b) => a - b)[times.length >> 1];

watched(tool, definition, [], async ({ page, url, file, save }) => {
  await page.goto(url);
  const saves = [];
  const tests = [];
  for (let round = 0; round < rounds; round++) {
    tests.push(await timed(() => spawnSync("dotnet", [baseline, "test", file])));

    // A telegram's doc is part of its C#, so each save has to be compiled.
    const edited = original.replace(/^( {4}doc: )(?=\w)/m, `$1Round ${round}. `);
    if (edited === original) throw new Error("The definition needs a telegram with a doc.");
    saves.push(await timed(() => save(edited)));
  }

  console.log(`save to page: ${saves.join(" ")} ms, median ${median(saves)}`);
  console.log(`test:         ${tests.join(" ")} ms, median ${median(tests)}`);
  console.log(`ratio: ${(median(saves) / median(tests)).toFixed(2)}`);
});
