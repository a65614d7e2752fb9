// Prints how often a second the page shows new places while a county is dragged: page.js CHROMIUM URL
import puppeteer from "puppeteer-core";

const SECONDS = 5;
const [executablePath, address] = process.argv.slice(2);
const browser = await puppeteer.launch({ executablePath, args: ["--no-sandbox"] });
const page = await browser.newPage();
await page.setViewport({ width: 1300, height: 900 });
await page.goto(address);
await page.waitForSelector('#picture[aria-busy="false"] svg');
await page.select("#example", "3");
await page.waitForSelector('#picture[aria-busy="false"] #circles > :nth-child(3000)');
const county = await page.$("#circles > :nth-child(1000)");
const { x, y, width, height } = await county.boundingBox();
await page.mouse.move(x + width / 2, y + height / 2);
await page.mouse.down();
await page.mouse.move(x + 20, y);
await page.waitForSelector("#picture.moving");
await county.evaluate((circle) => {
  globalThis.shown = 0;
  let last = 0;
  (function count() {
    globalThis.shown += circle.cx.baseVal.value !== last;
    last = circle.cx.baseVal.value;
    requestAnimationFrame(count);
  })();
});
const began = performance.now();
for (let passed = 0; passed < SECONDS; passed = (performance.now() - began) / 1000)
  await page.mouse.move(x + 20 + 30 * passed, y);
console.log((await page.evaluate("shown")) / SECONDS);
await browser.close();
