/** A tpk_sim. */
import type { Options } from "../generated/tables.js";
import {
  type Argument,
  camelCase,
  type Library,
  type Numbers,
  snakeCase,
  TopopackError,
} from "./library.js";

export type Preset = "touching" | "geographic" | "balanced" | "compact";
export type Bounds = readonly [xmin: number, ymin: number, xmax: number, ymax: number];

export interface RunOptions extends Options {
  /** "touching" with links, and "geographic" without, unless given. */
  preset?: Preset;
  /** Every circle lies within this rectangle. */
  bounds?: Bounds;
}

/** One that is undefined, such as `contacts` without links, is NaN. */
export type Measures = Record<
  | "overlaps"
  | "worstOverlap"
  | "contacts"
  | "stretch"
  | "angle"
  | "flipped"
  | "strays"
  | "shapeError"
  | "moved"
  | "density"
  | "bearing"
  | "lost"
  | "torn"
  | "tornInGroups",
  number
>;

export interface Results {
  converged: boolean;
  stopReason: string;
  iterations: number;
  [name: string]: number | boolean | string;
}

const BOOLEAN = 2;

/** Asks the library for the number with this key. */
type Getter = (key: number, out: number) => void;

export function measuresFrom(library: Library, get: Getter): Measures {
  const { c } = library;
  const entries = Array.from({ length: c.tpk_measure_count() }, (_, key) => [
    camelCase(library.text(c.tpk_measure_name(key))),
    library.doubles(1, (out) => get(key, out))[0],
  ]);
  return Object.fromEntries(entries) as Measures;
}

export function resultsFrom(library: Library, get: Getter): Results {
  const { c } = library;
  const entries = Array.from({ length: c.tpk_result_count() }, (_, key) => {
    const name = camelCase(library.text(c.tpk_result_name(key)));
    const [value] = library.doubles(1, (out) => get(key, out));
    if (name === "stopReason") return [name, library.text(c.tpk_stop_reason_name(value))];
    return [name, c.tpk_result_kind(key) === BOOLEAN ? value !== 0 : value];
  });
  return Object.fromEntries(entries) as Results;
}

/** The key and value of each option that is given. WebAssembly has one thread here. */
export function keyed(library: Library, options: Options): [number, string | number][] {
  return Object.entries(options).flatMap(([name, value]): [number, string | number][] => {
    const key = library.lend([snakeCase(name)], (text) => library.c.tpk_option_find(text));
    if (key < 0) throw new TopopackError(`there is no option "${name}"`, "unknown_key");
    if (value === undefined || name === "threads") return [];
    return [[key, typeof value === "string" ? value : Number(value)]];
  });
}

export function checked(bounds: Bounds): Bounds {
  if (bounds.length !== 4) throw new TopopackError("`bounds` takes four numbers");
  return bounds;
}

export class Sim {
  readonly library: Library;
  private handle: number;
  private readonly groupNumber: Map<unknown, number>;

  constructor(library: Library, original?: Sim) {
    this.library = library;
    this.groupNumber = new Map(original?.groupNumber);
    this.handle = original ? library.c.tpk_sim_clone(original.pointer) : library.c.tpk_sim_new();
    if (!this.handle) throw new TopopackError("out of memory", "no_memory");
  }

  free(): void {
    this.library.c.tpk_sim_free(this.handle);
    this.handle = 0;
  }

  get pointer(): number {
    if (!this.handle) throw new TopopackError("the simulator has been freed");
    return this.handle;
  }

  get count(): number {
    return this.library.c.tpk_sim_circle_count(this.pointer);
  }

  check(status: number): void {
    if (status) this.library.fail(status, this.library.c.tpk_sim_error(this.pointer));
  }

  call(
    run: (c: Library["c"], sim: number, ...pointers: number[]) => number,
    ...values: Argument[]
  ): void {
    this.library.lend(values, (...pointers) =>
      this.check(run(this.library.c, this.pointer, ...pointers)),
    );
  }

  setOptions(options: Options): void {
    for (const [key, value] of keyed(this.library, options))
      if (typeof value === "string")
        this.call((c, sim, text) => c.tpk_sim_set_choice(sim, key, text), value);
      else this.call((c, sim) => c.tpk_sim_set_option(sim, key, value));
  }

  /** After the circles, edges and groups are set. */
  configure({ preset, bounds, ...options }: RunOptions): void {
    this.setOptions(options);
    this.call((c, sim, name) => c.tpk_sim_complete_options(sim, name), preset ?? null);
    if (bounds) this.call((c, sim) => c.tpk_sim_set_bounds(sim, ...checked(bounds)));
  }

  /** `groups` has a label, or null, for each circle. */
  groupNumbers(groups: readonly unknown[]): Int32Array {
    return Int32Array.from(groups, (label) => {
      if (label === null || label === undefined) return -1;
      if (!this.groupNumber.has(label)) this.groupNumber.set(label, this.groupNumber.size);
      return this.groupNumber.get(label)!;
    });
  }

  setGroups(groups: readonly unknown[]): void {
    const each = this.groupNumbers(groups);
    this.call((c, sim, array) => c.tpk_sim_set_groups(sim, array, each.length), each);
  }

  get groups(): unknown[] {
    const labels = [...this.groupNumber.keys()];
    const each = this.read(new Int32Array(this.count), (c, sim, groups, count) =>
      c.tpk_sim_get_groups(sim, groups, count),
    );
    return Array.from(each, (number) => labels[number] ?? null);
  }

  /** Fills an array by one of the library's getters. */
  read<T extends Numbers>(
    array: T,
    get: (c: Library["c"], sim: number, output: number, count: number) => number,
  ): T {
    return this.library.filled(array, (output) =>
      this.check(get(this.library.c, this.pointer, output, this.count)),
    );
  }

  setPositions(xy: Float64Array): void {
    this.call((c, sim, array) => c.tpk_sim_set_positions(sim, array, xy.length / 2), xy);
  }

  run(): void {
    this.call((c, sim) => c.tpk_sim_run(sim));
  }

  get positions(): Float64Array {
    return this.read(new Float64Array(2 * this.count), (c, sim, xy, count) =>
      c.tpk_sim_get_positions(sim, xy, count),
    );
  }

  get measures(): Measures {
    return measuresFrom(this.library, (key, out) =>
      this.call((c, sim) => c.tpk_sim_get_measure(sim, key, out)),
    );
  }

  get results(): Results {
    return resultsFrom(this.library, (key, out) =>
      this.call((c, sim) => c.tpk_sim_get_result(sim, key, out)),
    );
  }
}
