import { binary } from "../generated/simulator.js";
import { lazily } from "./library.js";
import { type Layout, LiveLayout, type Node, type PackOptions } from "./simulator.js";

export { TopopackError } from "./library.js";
export type { Bounds, Measures, Preset, Results } from "./sim.js";
export type { Layout, Link, Node, PackOptions } from "./simulator.js";

const library = /* @__PURE__ */ lazily(binary);

/** A layout that can be stepped, dragged, changed and run again. */
export class Simulator<N extends Node = Node> extends LiveLayout<N> {
  constructor(nodes: readonly N[], options: PackOptions<N> = {}) {
    super(library(), nodes, options);
  }
}

/** Lays out circles so that none overlap. The nodes and links are left as they are. */
export function pack<N extends Node>(nodes: readonly N[], options: PackOptions<N> = {}): Layout<N> {
  const simulator = new Simulator(nodes, options);
  try {
    return simulator.run();
  } finally {
    simulator.free();
  }
}
