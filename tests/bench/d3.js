// Times d3-force: node d3.js CASE LAYOUT MOST_SECONDS
// Prints the median seconds of 300 ticks, and how many ticks were run to find that.
import { writeFileSync } from "node:fs";
import { layOut, median, now, readCase } from "./d3_force.js";

const [casePath, layoutPath, mostSeconds] = process.argv.slice(2);
const { circles } = readCase(casePath);

for (const began = now(); now() - began < 1; ) layOut(circles, 1);
const runs = [];
for (const began = now(); runs.length % 2 === 0 || now() - began < 2; )
  runs.push(layOut(circles, Number(mostSeconds)));
const { nodes, seconds, ticks } = median(runs);
writeFileSync(layoutPath, Float64Array.from(nodes.flatMap((node) => [node.x, node.y])));
console.log(seconds, ticks);
