// Times d3-force: node d3.js CASE LAYOUT MOST_SECONDS
// Prints the median seconds of 300 ticks, and how many ticks were run to find that.
import { readFileSync, writeFileSync } from "node:fs";
import { forceCollide, forceSimulation, forceX, forceY } from "d3-force";

const TICKS = 300;
const [casePath, layoutPath, mostSeconds] = process.argv.slice(2);
const { buffer } = new Uint8Array(readFileSync(casePath));
const count = Number(new BigUint64Array(buffer, 0, 1)[0]);
const xy = new Float64Array(buffer, 16, 2 * count);
const radii = new Float64Array(buffer, 16 + 16 * count, count);
const halfSpacing = (0.025 * radii.reduce((a, b) => a + b)) / count;
const now = () => performance.now() / 1000;

function layOut(allowed) {
  const began = now();
  const nodes = Array.from(radii, (r, i) => ({ r, x: xy[2 * i], y: xy[2 * i + 1] }));
  const simulation = forceSimulation(nodes)
    .force(
      "x",
      forceX((node) => node.x),
    )
    .force(
      "y",
      forceY((node) => node.y),
    )
    .force(
      "collide",
      forceCollide((node) => node.r + halfSpacing),
    )
    .stop();
  let ticks = 0;
  for (; ticks < TICKS && (ticks === 0 || now() - began < allowed); ticks++) simulation.tick();
  return { nodes, ticks, seconds: ((now() - began) * TICKS) / ticks };
}

for (const began = now(); now() - began < 1; ) layOut(1);
const runs = [];
for (const began = now(); runs.length % 2 === 0 || now() - began < 8; )
  runs.push(layOut(Number(mostSeconds)));
const median = runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
writeFileSync(layoutPath, Float64Array.from(median.nodes.flatMap((node) => [node.x, node.y])));
console.log(median.seconds, median.ticks);
