// Drives both example pages, once `npm run build` and `examples/web/build` have built them.
import assert from "node:assert/strict";
import { test } from "node:test";

import { visit } from "./browser.js";

const PICTURE_CORNER = [84, 100];
const FIND_SPECKS = [1160, 12];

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

test("the plain page selects, drags a group, undoes and draws the outline", () =>
  visit("bindings/js/example/index.html", "plan", async (page) => {
    await page.getByText("100,000").waitFor();
    // Without the point, so that they subtract exactly.
    const read = async (id) => Number((await page.textContent(`#${id}`)).replace(/[,.]/g, ""));
    const figures = async () => [await read("area"), await read("perimeter"), await read("count")];
    const start = await figures();
    const plus = (area, perimeter, count) => [start[0] + area * 1e4, start[1] + perimeter * 100, start[2] + count];
    // The view starts 10 m before the rectangles, at 16 pixels a metre.
    const top = (await page.locator("canvas").boundingBox()).y;
    const at = (x, y) => [16 * x, top + 16 * y];
    const isOutlined = (x, y) =>
      page.locator("canvas").evaluate((canvas, [x, y]) => {
        const [, , blue, alpha] = canvas.getContext("2d").getImageData(16 * x, 16 * y, 1, 1).data;
        return blue < 100 && alpha > 200;
      }, [x, y]);

    await page.keyboard.down("Shift");
    await drag(page, at(1, 1), at(5, 4));
    await drag(page, at(4, 2), at(8, 6));
    await drag(page, at(1, 12), at(5, 15));
    await page.keyboard.up("Shift");
    const drawn = plus(26 + 12, 24 + 14, 3);
    assert.deepEqual(await figures(), drawn);
    assert.deepEqual([await isOutlined(5, 1.5), await isOutlined(5, 3)], [true, false]);

    await page.mouse.click(...at(2, 2));
    assert.equal(await read("selected"), 1);
    await page.mouse.dblclick(...at(2, 2));
    assert.equal(await read("selected"), 2);
    await page.mouse.click(...at(9, 9));
    assert.equal(await read("selected"), 0);
    await drag(page, at(0.5, 0.5), at(9, 13));
    assert.equal(await read("selected"), 2);

    // The group's first rectangle lands exactly on the third.
    await press(page, at(2, 2));
    await moveTo(page, at(2, 13));
    assert.deepEqual(await figures(), plus(26, 24, 3));
    await page.mouse.up();
    await page.keyboard.press("Delete");
    assert.deepEqual(await figures(), plus(12, 14, 1));
    await page.keyboard.press("Control+z");
    assert.deepEqual(await figures(), plus(26, 24, 3));
    await page.keyboard.press("Control+z");
    assert.deepEqual(await figures(), drawn);
    await page.keyboard.press("Control+Shift+z");
    assert.deepEqual(await figures(), plus(26, 24, 3));
    for (let step = 0; step < 5; step++) await page.keyboard.press("Control+z");
    assert.deepEqual(await figures(), start);

    await drag(page, at(9, 9), at(36, 28));
    assert.ok((await read("selected")) > 10);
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
