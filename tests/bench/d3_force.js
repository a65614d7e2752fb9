// A case as cases.py saves it, and its layout by d3-force.
import { readFileSync } from "node:fs";
import { forceCollide, forceSimulation, forceX, forceY } from "d3-force";

const TICKS = 300;
export const now = () => performance.now() / 1000;
export const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

export function readCase(path) {
  const { buffer } = new Uint8Array(readFileSync(path));
  const [count, edgeCount] = Array.from(new BigUint64Array(buffer, 0, 2), Number);
  const xy = new Float64Array(buffer, 16, 2 * count);
  const radii = new Float64Array(buffer, 16 + 16 * count, count);
  const ends = new Int32Array(buffer, 16 + 24 * count, 2 * edgeCount);
  const link = (_, k) => ({ source: ends[2 * k], target: ends[2 * k + 1] });
  return {
    circles: Array.from(radii, (r, i) => ({ r, x: xy[2 * i], y: xy[2 * i + 1] })),
    links: Array.from({ length: edgeCount }, link),
  };
}

/** If the `allowed` seconds run out, the time is scaled up from the ticks that were run. */
export function layOut(circles, allowed) {
  const began = now();
  const halfSpacing = (0.025 * circles.reduce((sum, { r }) => sum + r, 0)) / circles.length;
  const nodes = circles.map(({ r, x, y }) => ({ r, x, y }));
  const forces = {
    x: forceX((node) => node.x),
    y: forceY((node) => node.y),
    collide: forceCollide((node) => node.r + halfSpacing),
  };
  const simulation = forceSimulation(nodes).stop();
  for (const [name, force] of Object.entries(forces)) simulation.force(name, force);
  let ticks = 0;
  for (; ticks < TICKS && (ticks === 0 || now() - began < allowed); ticks++) simulation.tick();
  return { nodes, ticks, seconds: ((now() - began) * TICKS) / ticks };
}
