// A day with `metergram watch`, in Chromium: an edit, a mistake, a pasted frame, an encoded form, and a hostile doc.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const watched = require("./watched");

const tool = process.argv[2];
const definition = "samples/QuickStart/water-meter.telegram.yaml";
const original = fs.readFileSync(definition, "utf8");
const usersKey = "5AFE5AFE0123456789ABCDEF5AFE5AFE";

// The sample's meter, with two records that its definition does not name.
const records = [
  ["0C13", "56341200"],
  ["046D", "1E0C4133"],
  ["01FD17", "01"],
  ["841104", "40E20100"],
  ["025A", "D700"],
].map(([header, data]) => ({ header, data }));
const reading = {
  frame: "wmbus-a",
  address: { id: "12345678", manufacturer: "ACM", version: 1, deviceType: 7 },
  header: { control: 0x44, ci: 0x7a, accessNumber: 43, security: "oms-5" },
  records,
};
const captured = execFileSync("dotnet", [tool, "encode", JSON.stringify(reading), "--key", usersKey]).toString().trim();

const indented = (text, depth) => text.replace(/^(?=.)/gm, " ".repeat(depth));

watched(tool, definition, ["--key", usersKey], async ({ page, url, folder, save, command, printed }) => {
  const see = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
  const files = () => fs.readdirSync(folder, { recursive: true }).sort();
  const filesAtStart = files();
  const faults = [];
  page.on("pageerror", error => faults.push(error.message));
  page.on("console", message => message.type() === "error" && faults.push(message.text()));
  page.on("request", request => request.url().startsWith(url) || faults.push(`It loads ${request.url()}`));
  page.on("response", async response => {
    if ((await response.text().catch(() => "")).replaceAll(" ", "").includes(usersKey)) faults.push("It holds the key");
  });

  async function copy(button) {
    await button.press("Enter");
    await see("#said", "Copied");
    const text = await page.evaluate(() => navigator.clipboard.readText());
    await page.locator("#said:empty").waitFor({ state: "attached" });
    return text;
  }

  async function picture(name) {
    for (const colorScheme of process.env.SCREENSHOTS ? ["dark", "light"] : []) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}-${colorScheme}.png`) });
    }
  }

  console.log("The example is there, as a byte map that the arrow keys walk");
  await page.goto(url);
  await see("#status", /^1 example passed$/);
  await see("#telegrams tbody", "123.456 m3");
  await page.locator(".map a").first().press("ArrowRight");
  assert.equal(await page.locator(":focus").textContent(), "44");
  await picture("start");

  console.log("It has a light and a dark look");
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await page.emulateMedia({ colorScheme: "light" });

  console.log("An edit shows as the snapshot's difference, and a wrong value as a failure");
  await save(original.replaceAll("lowBattery", "weakBattery"));
  await see(".diff del", "alarms.lowBattery");
  await see(".diff ins", "alarms.weakBattery");
  await picture("edit");
  await save(original.replace("wire: 0C 13", "wire: 04 13"));
  await see("#status", "1 failed");
  await see("#telegrams .error", "is 0C 13 56 34 12 00 in the example, but encodes as 04 13 40 E2 01 00");

  console.log("A mistake shows with its line, above the last good result");
  await save(original);
  await save(original.replace("unit: m3", "unti: m3"));
  await see("#diagnostics", "unknown key 'unti'; did you mean 'unit'?");
  await see("#diagnostics pre", "wire: 0C 13, unti: m3");
  await see("#telegrams tbody", "123.456 m3");
  await picture("mistake");
  await save(original);
  assert.equal(await page.locator("#diagnostics").textContent(), "");
  assert.match(printed(), /unknown key 'unti'/);

  console.log("A pasted frame shows what no field takes, and the copied line takes it");
  await page.keyboard.press("/");
  await page.keyboard.insertText(captured);
  await see(".loose li", "energy, storage 2, tariff 1, 0.01 kWh");
  assert.equal(await page.locator("#paste .map .untaken").count(), 7 + 4);
  await picture("paste");
  const line = await copy(page.locator(".loose button").first());
  const grown = original.replace("    examples:", `      ${line.replace(" }", ", optional: true }")}\n$&`);
  await save(grown);
  await see("#paste tbody", "1234.56 kWh");
  assert.equal(await page.locator(".loose li").count(), 1);

  console.log("The frame is copied as an example that passes, under a test key");
  const example = await copy(page.locator("#paste").getByRole("button", { name: "Copy as an example" }));
  assert.match(example, /key: 000102030405060708090A0B0C0D0E0F/);
  await save(grown + indented(example, 6));
  await see("#status", "2 examples passed");
  await page.locator("#pasted").fill("");

  console.log("A form encodes what is typed, keeps it over a save, and names a value that does not fit");
  await save(original);
  await page.locator(".encode > summary").press("Enter");
  const volume = page.getByLabel("volume (m3)");
  await volume.fill("0.0005");
  await volume.press("Enter");
  await see(".encode .error", "volume");
  assert.equal(await volume.getAttribute("aria-invalid"), "true");
  await volume.fill("987.654");
  await see(".encode tbody", "987.654 m3");
  await page.locator(".encode").evaluate(form => form.scrollIntoView());
  await picture("form");
  const encoded = await copy(page.locator(".encode").getByRole("button", { name: "Copy as an example" }));
  await volume.focus();
  await save(original + indented(encoded, 6));
  await see("#status", "2 examples passed");
  assert.equal(await page.locator(":focus").inputValue(), "987.654");

  console.log("Markup in a doc or in pasted text stays text");
  const hostile = `</p><script>window.ran = 1</script><img src=x onerror="window.ran = 1">`;
  await save(original.replace(/doc: .*/, `doc: '${hostile}'`));
  assert.equal(await page.locator(".doc").textContent(), hostile);
  await page.reload();
  assert.equal(await page.locator(".doc").textContent(), hostile);
  await page.locator("#pasted").fill(hostile);
  await page.locator("#paste .error").waitFor();
  assert.equal(await page.locator("main script, main img").count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);

  console.log("It wrote no file, loaded nothing from outside, and says so when the command has ended");
  assert.deepEqual(files(), filesAtStart);
  assert.deepEqual(faults, []);
  command.kill("SIGTERM");
  assert.deepEqual(await once(command, "exit"), [0, null]);
  await see("#offline", "Not connected");
}).catch(error => {
  console.error(error);
  process.exit(1);
});
