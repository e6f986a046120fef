// Drives both example pages in headless Chromium, once `npm run build` and `examples/web/build` have
// built them. CHROMIUM names another browser, and SCREENSHOTS a folder to save pictures in.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";

import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const PICTURE_CORNER = [84, 100];
const FIND_SPECKS = [1160, 12];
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
async function visit(path, name, use) {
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

async function frames(page) {
  for (let frame = 0; frame < 3; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
}

async function moveTo(page, [x, y]) {
  await page.mouse.move(x, y, { steps: 3 });
  await frames(page);
}

async function press(page, point) {
  await moveTo(page, point);
  await page.mouse.down();
  await frames(page);
}

async function drag(page, from, to) {
  await press(page, from);
  await moveTo(page, to);
  await page.mouse.up();
  await frames(page);
}

test("the plain page's figures follow drawing and dragging", () =>
  visit("bindings/js/example/index.html", "plan", async (page) => {
    await page.getByText("100,000").waitFor();
    // In hundredths of a metre, so that they subtract exactly.
    const read = async (id) => Number((await page.textContent(`#${id}`)).replace(/[,.]/g, ""));
    const figures = async () => [await read("area"), await read("perimeter"), await read("count")];
    const [area, perimeter] = await figures();
    const top = (await page.locator("canvas").boundingBox()).y;

    // 5 m by 4 m, on the empty margin.
    await drag(page, [16, top + 16], [56, top + 48]);
    const drawn = [area + 200_000, perimeter + 1800, 100_001];
    assert.deepEqual(await figures(), drawn);
    await press(page, [30, top + 30]);
    await moveTo(page, [40, top + 400]);
    assert.deepEqual(await figures(), drawn);
    await page.mouse.up();

    await page.keyboard.down("Shift");
    await drag(page, [300, top + 200], [700, top + 500]);
    await page.keyboard.up("Shift");
    const covering = await figures();
    assert.ok(covering[0] > drawn[0] && covering[1] < drawn[1]);
    await press(page, [500, top + 300]);
    await moveTo(page, [800, top + 400]);
    assert.notDeepEqual(await figures(), covering);
    await moveTo(page, [500, top + 300]);
    assert.deepEqual(await figures(), covering);
    await page.mouse.up();
    await page.keyboard.press("Delete");
    assert.deepEqual(await figures(), drawn);
    await drag(page, [40, top + 400], [500, top + 300]);
  }));

test("the egui canvas draws, drags and measures with no threads", () =>
  visit("examples/web/index.html", "boxes", async (page) => {
    const reads = (boxes, area) =>
      page.getByText(`${boxes} boxes cover ${area.toLocaleString("en")} px²`).waitFor();
    // The window's size makes a pixel of the picture one of the screen.
    const at = (x, y) => [x + PICTURE_CORNER[0], y + PICTURE_CORNER[1]];
    const detected = 124 ** 2 + 116 ** 2 - 20 * 55 + 210 ** 2 + 128 ** 2 + 120 ** 2;
    await reads(5, detected);

    await page.mouse.click(...at(400, 600));
    await frames(page);
    await page.keyboard.press("b");
    await drag(page, at(110, 440), at(270, 560));
    await reads(6, detected + 160 * 120);

    // It stops in the picture's corner, on a part of another box.
    await page.keyboard.press("v");
    await drag(page, at(250, 540), at(5, 5));
    await reads(6, detected + 160 * 120 - 72 * 42);
    await page.keyboard.press("Control+z");
    await reads(6, detected + 160 * 120);

    // Tiles, a large edit and a forecast, which elsewhere have threads of their own.
    await moveTo(page, FIND_SPECKS);
    await page.mouse.click(...FIND_SPECKS);
    await page.getByText("24582 boxes").waitFor();
    const crowded = await page.textContent("output");
    await drag(page, at(-30, -30), at(400, 300));
    await drag(page, at(200, 200), at(600, 400));
    assert.notEqual(await page.textContent("output"), crowded);
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Delete");
    await reads(0, 0);
    await page.keyboard.press("Control+z");
    await page.keyboard.press("Control+z");
    await page.getByText(crowded).waitFor();
    await page.keyboard.press("Escape");
    await frames(page);
  }));
