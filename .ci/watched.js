// Starts `metergram watch` on a copy of a definition, and opens its page in Chromium.
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { chromium } = require("playwright-core");

/** Runs `use` with the page, and with the means to save the file. */
module.exports = async function watched(tool, definition, options, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "metergram-watch"));
  const name = path.basename(definition);
  const file = path.join(folder, name);
  const snapshots = path.join("snapshots", name.replace(".telegram.yaml", ""));
  fs.copyFileSync(definition, file);
  fs.cpSync(path.join(path.dirname(definition), snapshots), path.join(folder, snapshots), { recursive: true });

  const command = spawn("dotnet", [path.resolve(tool), "watch", name, "--listen", "0", ...options], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let browser;
  try {
    let output = "";
    command.stdout.on("data", chunk => (output += chunk));
    await once(command.stdout, "data");
    const url = output.match(/http:\S+/)[0];

    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    });
    const context = await browser.newContext({
      viewport: { width: 1280, height: 860 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(90_000);
    const page = await context.newPage();

    /** Writes the file, and waits until the page has followed and is about to be drawn. */
    async function save(text) {
      const before = await page.evaluate(() => document.documentElement.dataset.version);
      fs.writeFileSync(file, text);
      await page.evaluate(async before => {
        const root = document.documentElement;
        while (root.dataset.version === before) {
          await new Promise(changed => new MutationObserver(changed).observe(root, { attributes: true }));
        }
        await new Promise(requestAnimationFrame);
      }, before);
    }

    await use({ page, url, folder, file, save, command, printed: () => output });
  } finally {
    await browser?.close();
    command.kill();
    fs.rmSync(folder, { recursive: true });
  }
};
