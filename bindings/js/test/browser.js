// Serves the checkout to headless Chromium. CHROMIUM names another browser, and SCREENSHOTS a folder
// to save pictures in.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after } from "node:test";

import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const checkout = new URL("../../..", import.meta.url);

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://localhost");
  readFile(new URL(`.${pathname}`, checkout)).then(
    (body) => response.writeHead(200, { "content-type": TYPES[extname(pathname)] ?? "" }).end(body),
    () => response.writeHead(404).end(),
  );
});
await once(server.listen(0, "127.0.0.1"), "listening");

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  // WebGL with no GPU.
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
});
after(async () => {
  await browser.close();
  server.close();
});

/** Opens a page, on which any error fails the test. */
export async function visit(path, name, use) {
  const page = await browser.newPage({ viewport: { width: 1328, height: 848 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    await use(page);
  } finally {
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    assert.deepEqual(errors, []);
    await page.close();
  }
}
