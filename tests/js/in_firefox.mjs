// The page in Firefox, which Playwright cannot drive as Debian builds it: in_firefox.mjs PROGRAM URL
import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";

const [executablePath, address] = process.argv.slice(2);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  timeout: 120_000,
  extraPrefsFirefox: { "dom.w3c_touch_events.enabled": 1 },
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1300, height: 900 });

  async function picture() {
    await page.waitForSelector('#picture[aria-busy="false"] svg');
    return page.$eval("#circles", (layer) => layer.innerHTML);
  }

  async function drag(name) {
    const { x, y, width, height } = await (await page.$(`#circles_${name}`)).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2 - 60, { steps: 3 });
    await page.mouse.up();
  }

  async function dragByFinger(name) {
    const { x, y, width, height } = await (await page.$(`#circles_${name}`)).boundingBox();
    const to = (up) => ({
      type: "pointerMove",
      x: Math.round(x + width / 2),
      y: Math.round(y + height / 2 - up),
    });
    const actions = [
      to(0),
      { type: "pointerDown", button: 0 },
      ...[20, 40, 60].map(to),
      { type: "pointerUp", button: 0 },
    ];
    // Puppeteer's own touches have a pressure and an angle, which this Firefox refuses.
    await page
      .mainFrame()
      .browsingContext.performActions([
        { type: "pointer", id: "finger", parameters: { pointerType: "touch" }, actions },
      ]);
  }

  async function press(...keys) {
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.toReversed()) await page.keyboard.up(key);
  }

  await page.goto(address);
  const seen = [await picture()];
  for (const name of ["Texas", "Florida"]) {
    await drag(name);
    seen.push(await picture());
  }
  await page.focus("#picture");
  await press("PageDown");
  await press("ArrowUp");
  seen.push(await picture());
  assert.equal(new Set(seen).size, 4);

  await press("Control", "z");
  await press("Meta", "z");
  assert.equal(await picture(), seen[1]);
  await press("Control", "Shift", "Z");
  assert.equal(await picture(), seen[2]);
  await page.reload();
  assert.equal(await picture(), seen[2]);
  await dragByFinger("Ohio");
  assert.ok(!seen.includes(await picture()));
} finally {
  await browser.close();
}
