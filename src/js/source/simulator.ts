/** A live layout of d3's nodes and links. */
import type { Options } from "../generated/tables.js";
import { type Library, TopopackError } from "./library.js";
import { type Bounds, type Measures, type Results, type RunOptions, Sim } from "./sim.js";

export interface Node {
  x: number;
  y: number;
  r: number;
  /** With both of these, the node stays there. */
  fx?: number | null;
  fy?: number | null;
}

export interface Link<N = Node> {
  /** A node, its index, or its id. */
  source: N | number | string;
  target: N | number | string;
  weight?: number;
}

/** The name of one of the nodes'. */
type Property = string;

export interface PackOptions<N = Node> extends RunOptions {
  links?: readonly Link<N>[];
  /** With this, every end that is no node is an id. Without it, text is matched to `node.id`. */
  id?: Property | ((node: N, index: number) => number | string);
  /** Nodes that agree in this are pulled together. */
  group?: Property | ((node: N, index: number) => unknown);
  /** An earlier layout of the same nodes, to go on from. */
  start?: readonly { x: number; y: number }[];
}

export interface Layout<N = Node> {
  /** Copies of the nodes, with their new x and y. */
  nodes: N[];
  measures: Measures;
  results: Results;
}

const DONE = 0;
const STEPS_PER_FRAME = 4;

/** Nothing but a number passes, so that the library names a null or a string. */
const numeric = (value: unknown): number => (typeof value === "number" ? value : NaN);

function interleave(points: readonly { x: number; y: number }[]): Float64Array {
  const xy = new Float64Array(2 * points.length);
  points.forEach(({ x, y }, k) => xy.set([numeric(x), numeric(y)], 2 * k));
  return xy;
}

function each<N>(
  option: "id" | "group",
  nodes: readonly N[],
  given: PackOptions<N>["group"],
): unknown[] {
  if (typeof given === "function") return nodes.map(given);
  if (typeof given !== "string" || !nodes.some((node) => given in Object(node)))
    throw new TopopackError(`${option} takes a function or a property of the nodes, not ${given}`);
  return nodes.map((node) => Object(node)[given]);
}

function pairsOf<N>(nodes: readonly N[], { links = [], id }: PackOptions<N>): Int32Array {
  const ends = links.flatMap((link) => [link.source, link.target]);
  const isIndex = (end: unknown): boolean => typeof end === "number" && end in nodes;
  const numbersAreIds =
    id !== undefined || ends.some((end) => typeof end === "number" && !isIndex(end));
  if (!numbersAreIds && ends.every(isIndex)) return Int32Array.from(ends as number[]);
  const byNode = new Map<unknown, number>(nodes.map((node, k) => [node, k]));
  const ids = each("id", nodes, id ?? ((node) => Object(node).id));
  const byId = new Map(ids.map((name, k) => [String(name), k]));
  return Int32Array.from(ends, (end, k) => {
    const index =
      isIndex(end) && !numbersAreIds ? (end as number) : (byNode.get(end) ?? byId.get(String(end)));
    if (index === undefined)
      throw new TopopackError(`links[${k >> 1}] names no node: ${JSON.stringify(end)}`);
    return index;
  });
}

function checkObjects(lists: Record<string, unknown>): void {
  for (const [name, list] of Object.entries(lists))
    if (!Array.isArray(list) || !list.every((item) => typeof item === "object" && item !== null))
      throw new TopopackError(`${name} must be an array of objects`);
}

const radiiOf = (nodes: readonly Node[]): Float64Array =>
  Float64Array.from(nodes, (node) => numeric(node.r));

const weightsOf = (links: readonly { weight?: number }[]): Float64Array =>
  Float64Array.from(links, (link) => numeric(link.weight ?? 1));

const pinsOf = (nodes: readonly Node[]): Uint8Array =>
  Uint8Array.from(nodes, ({ fx, fy }, k) => {
    const given = [fx, fy].filter((value) => value !== null && value !== undefined).length;
    if (given === 1) throw new TopopackError(`nodes[${k}] has only one of fx and fy`);
    return given / 2;
  });

const homesOf = (nodes: readonly Node[]): Float64Array =>
  interleave(nodes.map((node) => (node.x === undefined ? { x: node.fx!, y: node.fy! } : node)));

let forgotten: FinalizationRegistry<Sim> | undefined;

/** `Simulator`, for whichever build of the library. */
export class LiveLayout<N extends Node = Node> {
  private readonly sim: Sim;
  private readonly naming: Pick<PackOptions<N>, "id" | "group">;
  private input: readonly N[];
  private dragged = -1;

  /** @internal */
  constructor(library: Library, nodes: readonly N[], options: PackOptions<N> = {}) {
    const { links = [], id, group, start, ...rest } = options;
    checkObjects({ nodes, links, start: start ?? [] });
    this.input = [...nodes];
    this.naming = { id, group };
    const pins = pinsOf(nodes);
    const pinned = (points: readonly { x: number; y: number }[]): Float64Array =>
      interleave(
        points.map((point, k) => (pins[k] ? { x: nodes[k].fx!, y: nodes[k].fy! } : point)),
      );
    const sim = (this.sim = new Sim(library));
    try {
      sim.call(
        (c, handle, xy, r) => c.tpk_sim_set_circles(handle, xy, r, nodes.length),
        pinned(nodes),
        radiiOf(nodes),
      );
      sim.call(
        (c, handle, xy) => c.tpk_sim_set_original_positions(handle, xy, nodes.length),
        homesOf(nodes),
      );
      this.addLinks(links);
      sim.call((c, handle, array) => c.tpk_sim_set_pins(handle, array, pins.length), pins);
      if (group) sim.setGroups(each("group", nodes, group));
      sim.configure(rest);
      if (start) sim.setPositions(pinned(start));
    } catch (error) {
      sim.free();
      throw error;
    }
    (forgotten ??= new FinalizationRegistry((held) => held.free())).register(this, sim, this);
  }

  /** A copy that goes on with the same bits. */
  clone(): this {
    const sim = new Sim(this.sim.library, this.sim);
    const twin = Object.assign(Object.create(Object.getPrototypeOf(this)), this, { sim });
    forgotten?.register(twin, sim, twin);
    return twin;
  }

  /** Releases the memory now, and not when the garbage is next collected. */
  free(): void {
    forgotten?.unregister(this);
    this.sim.free();
  }

  /** Runs to the end, from the current layout. */
  run(): Layout<N> {
    this.givingWay(() => this.sim.run());
    return { nodes: this.nodes, measures: this.measures, results: this.results };
  }

  /** Takes some iterations of the run. Returns false once it has ended. */
  step(iterations = 1): boolean {
    for (let k = 0; k < iterations; k++)
      this.givingWay(() => this.sim.call((c, sim) => c.tpk_sim_step(sim)));
    return this.sim.library.c.tpk_sim_stage(this.sim.pointer) !== DONE;
  }

  /**
   * One frame of an animation after `run`, in which only what a change has disturbed moves.
   * Returns false once the layout is at rest.
   */
  animate(steps = STEPS_PER_FRAME): boolean {
    for (let k = 0; k < steps; k++)
      this.givingWay(() => this.sim.call((c, sim) => c.tpk_sim_step_packing(sim)));
    return !this.isAtRest;
  }

  get isAtRest(): boolean {
    return this.sim.library.c.tpk_sim_is_at_rest(this.sim.pointer) !== 0;
  }

  /** The index of the node that covers a point, or -1. */
  indexAt(x: number, y: number): number {
    return this.sim.library.c.tpk_sim_circle_at(this.sim.pointer, x, y);
  }

  /** Holds a node at this place. The steps that follow make the others give way. */
  drag(index: number, x: number, y: number): void {
    this.sim.call((c, sim) => c.tpk_sim_move_circle(sim, this.checked(index), x, y));
    this.setPin(index, true);
    this.dragged = index;
  }

  release(index: number): void {
    this.setPin(index, false);
  }

  /** A node that is dragged onto a pinned one is let go, and so moves aside. */
  private givingWay(advance: () => void): void {
    try {
      advance();
    } catch (error) {
      if ((error as TopopackError).code !== "pins_overlap" || !this.pins[this.dragged]) throw error;
      this.release(this.dragged);
      advance();
    }
  }

  private checked(index: number): number {
    if (!Number.isInteger(index) || !(index in this.input))
      throw new TopopackError(`there is no node ${index} among ${this.input.length}`);
    return index;
  }

  setPin(index: number, pinned: boolean): void {
    this.sim.call((c, sim) => c.tpk_sim_set_pin(sim, this.checked(index), Number(pinned)));
  }

  setRadius(index: number, radius: number): void {
    this.sim.call((c, sim) => c.tpk_sim_set_radius(sim, this.checked(index), numeric(radius)));
  }

  /** The next run goes on from the current layout. */
  setRadii(radii: ArrayLike<number>): void {
    const checked = Float64Array.from(radii, numeric);
    this.sim.call((c, sim, array) => c.tpk_sim_set_radii(sim, array, checked.length), checked);
  }

  /** Their x and y are their places on the map. Their indices follow the last. */
  addNodes(nodes: readonly N[]): void {
    checkObjects({ nodes });
    const { group } = this.naming;
    const [first, all, pins] = [this.input.length, [...this.input, ...nodes], pinsOf(nodes)];
    const wrong = nodes.findIndex(({ fx, fy }, k) => pins[k] && !Number.isFinite(fx! + fy!));
    if (wrong >= 0) throw new TopopackError(`nodes[${wrong}] has an fx or fy that is no number`);
    this.sim.call(
      (c, sim, xy, r, groups) => c.tpk_sim_add_circles(sim, xy, r, groups, nodes.length),
      homesOf(nodes),
      radiiOf(nodes),
      group ? this.sim.groupNumbers(each("group", all, group).slice(first)) : null,
    );
    this.input = all;
    nodes.forEach(({ fx, fy }, k) => pins[k] && this.drag(first + k, fx!, fy!));
  }

  /** The other nodes keep their order. */
  removeNodes(indices: readonly number[]): void {
    const gone = Int32Array.from(indices, (index) => this.checked(index));
    this.sim.call((c, sim, array) => c.tpk_sim_remove_circles(sim, array, gone.length), gone);
    const removed = new Set(gone);
    this.input = this.input.filter((_, k) => !removed.has(k));
    this.dragged = -1;
  }

  addLinks(links: readonly Link<N>[]): void {
    checkObjects({ links });
    this.sim.call(
      (c, sim, pairs, weights) => c.tpk_sim_add_edges(sim, pairs, weights, links.length),
      pairsOf(this.input, { ...this.naming, links }),
      weightsOf(links),
    );
  }

  removeLinks(links: readonly Link<N>[]): void {
    checkObjects({ links });
    this.sim.call(
      (c, sim, pairs) => c.tpk_sim_remove_edges(sim, pairs, links.length),
      pairsOf(this.input, { ...this.naming, links }),
    );
  }

  setPositions(points: readonly { x: number; y: number }[]): void {
    this.sim.setPositions(interleave(points));
  }

  setOptions(options: Options): void {
    this.sim.setOptions(options);
  }

  /** Returns to the first positions, so that the next run is a cold one. */
  reset(): void {
    this.sim.call((c, sim) => c.tpk_sim_reset(sim));
  }

  /** A copy: x0, y0, x1, y1, ... */
  get positions(): Float64Array {
    return this.sim.positions;
  }

  get originalPositions(): Float64Array {
    return this.sim.read(new Float64Array(2 * this.input.length), (c, sim, xy, count) =>
      c.tpk_sim_get_original_positions(sim, xy, count),
    );
  }

  get radii(): Float64Array {
    return this.sim.read(new Float64Array(this.input.length), (c, sim, radii, count) =>
      c.tpk_sim_get_radii(sim, radii, count),
    );
  }

  /** 1 for each node that is pinned or held. */
  get pins(): Uint8Array {
    return this.sim.read(new Uint8Array(this.input.length), (c, sim, pins, count) =>
      c.tpk_sim_get_pins(sim, pins, count),
    );
  }

  /** Each node's group, or null. */
  get groups(): unknown[] {
    return this.sim.groups;
  }

  /** With indices as their ends. */
  get links(): { source: number; target: number; weight: number }[] {
    const { c } = this.sim.library;
    const count = c.tpk_sim_edge_count(this.sim.pointer);
    let weights: Float64Array;
    const pairs = this.sim.read(new Int32Array(2 * count), (_, sim, ends) => {
      weights = this.sim.library.doubles(count, (out) =>
        c.tpk_sim_get_edges(sim, ends, out, count),
      );
      return 0;
    });
    return Array.from({ length: count }, (_, k) => ({
      source: pairs[2 * k],
      target: pairs[2 * k + 1],
      weight: weights[k],
    }));
  }

  get bounds(): Bounds | null {
    const [a, b, x, y] = this.sim.read(new Float64Array(4), (c, sim, sides) =>
      c.tpk_sim_get_bounds(sim, sides),
    );
    return Number.isFinite(a) ? [a, b, x, y] : null;
  }

  get nodes(): N[] {
    const { positions: xy, radii } = this;
    return this.input.map((node, k) => ({ ...node, x: xy[2 * k], y: xy[2 * k + 1], r: radii[k] }));
  }

  get measures(): Measures {
    return this.sim.measures;
  }

  get results(): Results {
    return this.sim.results;
  }
}
