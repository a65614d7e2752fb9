// Times the npm package and d3-force by turns in one process: node wasm.js CASE
// Prints the median seconds of each.
import { pack } from "topopack";
import { layOut, median, now, readCase } from "./d3_force.js";

const { circles, links } = readCase(process.argv[2]);

function packed() {
  const began = now();
  pack(circles, { links });
  return { seconds: now() - began };
}

layOut(circles, 1);
for (const began = now(); now() - began < 1; ) packed();
const turns = Array.from({ length: 3 }, () => [packed(), layOut(circles, Infinity)]);
console.log(...[0, 1].map((tool) => median(turns.map((turn) => turn[tool])).seconds));
