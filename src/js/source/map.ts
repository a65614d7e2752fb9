/** A tpk_map. */
import type { Settings } from "../generated/tables.js";
import { type Argument, type Library, snakeCase, TopopackError } from "./library.js";
import { listedParts, type Part, type Rings } from "./rings.js";
import {
  checked,
  keyed,
  type Measures,
  measuresFrom,
  type Results,
  resultsFrom,
  type RunOptions,
} from "./sim.js";

export const Role = {
  value: 0,
  radius: 1,
  color: 2,
  label: 3,
  attribute: 4,
  group: 5,
  part: 6,
  note: 7,
  key: 8,
} as const;
export const Field = {
  anchors: 0,
  edges: 2,
  radii: 3,
  positions: 4,
  cells: 5,
  symbol: 6,
  groupOutlines: 7,
  tiles: 8,
  tileOutlines: 9,
  tilesDue: 10,
  rowFrames: 12,
} as const;
export const Format = { svg: 0, still: 1, html: 2, hexjson: 3, topojson: 4, csv: 5 } as const;

export interface Column {
  name: string;
  unit?: string;
  cells: Float64Array | string[];
  /** For texts; the library decides. */
  mayBeNumbers?: boolean;
}

const FIRST_TEXT_KIND = 3;

/** Lists and objects in the form that the library reads. */
function asText(value: unknown): string {
  if (typeof value !== "object" || Array.isArray(value)) return String(value);
  return Object.entries(value!)
    .map((entry) => entry.join("="))
    .join();
}

export class NativeMap {
  private readonly library: Library;
  private readonly pointer: number;
  private heard = 0;

  constructor(library: Library) {
    this.library = library;
    this.pointer = library.c.tpk_map_new();
    if (!this.pointer) throw new TopopackError("out of memory", "no_memory");
  }

  free(): void {
    this.library.c.tpk_map_free(this.pointer);
  }

  private call(
    run: (c: Library["c"], map: number, ...pointers: number[]) => number,
    ...values: Argument[]
  ): void {
    const { c } = this.library;
    const status = this.library.lend(values, (...pointers) => run(c, this.pointer, ...pointers));
    if (status) this.library.fail(status, c.tpk_map_error(this.pointer));
  }

  /** -1 if there is no such setting. */
  static keyOf(library: Library, name: string): number {
    return library.lend([snakeCase(name)], (text) => library.c.tpk_setting_find(text));
  }

  static isStyle(library: Library, name: string): boolean {
    return library.c.tpk_setting_is_style(NativeMap.keyOf(library, name)) === 1;
  }

  /** Undefined and null restore the default. */
  set(settings: Settings): void {
    for (const [name, value] of Object.entries(settings)) {
      const key = NativeMap.keyOf(this.library, name);
      const isDefault = value === undefined || value === null;
      if (this.library.c.tpk_setting_kind(key) >= FIRST_TEXT_KIND || typeof value === "string")
        this.call(
          (c, map, text) => c.tpk_map_set_text(map, key, text),
          isDefault ? null : asText(value),
        );
      else this.call((c, map) => c.tpk_map_set_number(map, key, isDefault ? NaN : Number(value)));
    }
  }

  /** For each key the index of its match, and for each of the others its rule. */
  matchKeys(
    keys: string[],
    others: string[],
    exactKeys: boolean,
  ): { rows: Int32Array; rules: string[] } {
    const { library } = this;
    const [rows, rules] = [new Int32Array(keys.length), new Uint8Array(others.length)];
    this.set({ exactKeys });
    library.filled(rows, (found) =>
      library.filled(rules, (why) =>
        this.call(
          (c, map, here, there) =>
            c.tpk_map_match_keys(map, here, keys.length, 0, there, others.length, found, 0, why),
          keys,
          others,
        ),
      ),
    );
    return {
      rows,
      rules: Array.from(rules, (rule) => library.text(library.c.tpk_match_rule_name(rule))),
    };
  }

  guessCoordinates(xy: Float64Array): number {
    return this.library.lend([xy], (points) =>
      this.library.c.tpk_guess_coordinates(points, xy.length / 2),
    );
  }

  setRings({ coordinates, xy, sizes, regions, holes }: Rings): void {
    this.call(
      (c, map, ...arrays) => c.tpk_map_set_rings(map, coordinates, ...arrays, sizes.length),
      xy,
      sizes,
      regions,
      holes,
    );
  }

  /** So many regions without geometry. */
  setBlank(count: number): void {
    this.call((c, map) => c.tpk_map_set_wkb(map, 0, 0, 0, count));
  }

  setTableRows(regions: Int32Array, times: string[] | null): void {
    this.call(
      (c, map, ...arrays) => c.tpk_map_set_table_rows(map, ...arrays, 0, regions.length),
      regions,
      times,
    );
  }

  columnName(role: number, index: number): string {
    const name = this.library.c.tpk_map_column_name(this.pointer, role, index);
    return name ? this.library.text(name) : "";
  }

  setBaseRings({ coordinates, xy, sizes, regions, holes }: Rings): void {
    this.call(
      (c, map, ...arrays) => c.tpk_map_set_base_rings(map, coordinates, ...arrays, sizes.length),
      xy,
      sizes,
      regions,
      holes,
    );
  }

  get projection(): string | undefined {
    const name = this.library.c.tpk_map_projection(this.pointer);
    return name ? this.library.text(name) : undefined;
  }

  get grid(): string | undefined {
    const name = this.library.c.tpk_map_grid(this.pointer);
    return name ? this.library.text(name) : undefined;
  }

  project(projection: string, xy: Float64Array): Float64Array {
    return this.library.changed(xy, (points) =>
      this.call((c, map, name) => c.tpk_map_project(map, name, points, xy.length / 2), projection),
    );
  }

  unproject(projection: string, xy: Float64Array): Float64Array {
    return this.library.changed(xy, (points) =>
      this.call(
        (c, map, name) => c.tpk_map_unproject(map, name, points, xy.length / 2),
        projection,
      ),
    );
  }

  cut({ xy, sizes, regions, holes }: Rings, meridian: number): Map<number, Part[]> {
    let list = 0;
    const count = this.library.word((size) => {
      list = this.library.word((out) =>
        this.call(
          (c, map, ...arrays) =>
            c.tpk_map_cut_rings(map, meridian, 0, ...arrays, sizes.length, out, size),
          xy,
          sizes,
          regions,
          holes,
        ),
      );
    });
    return listedParts(this.library.doublesAt(list, count));
  }

  setExtraEdges(pairs: Int32Array, weights: Float64Array): void {
    this.call(
      (c, map, ...arrays) => c.tpk_map_set_extra_edges(map, ...arrays, weights.length),
      pairs,
      weights,
    );
  }

  setCutEdges(pairs: Int32Array): void {
    this.call((c, map, list) => c.tpk_map_set_cut_edges(map, list, pairs.length / 2), pairs);
  }

  setColumns(role: number, columns: readonly Column[]): void {
    this.call((c, map) => c.tpk_map_remove_columns(map, role));
    if (columns.some(({ mayBeNumbers }) => mayBeNumbers))
      return this.call(
        (c, map, ...texts) =>
          c.tpk_map_add_cells(map, role, ...texts, columns.length, columns[0].cells.length),
        columns.map(({ name }) => name),
        columns.flatMap(({ cells }) => cells as string[]),
      );
    for (const { name, unit, cells } of columns)
      if (cells instanceof Float64Array)
        this.call(
          (c, map, ...rest) => c.tpk_map_add_numbers(map, role, ...rest, cells.length),
          name,
          unit ?? null,
          cells,
        );
      else
        this.call(
          (c, map, ...rest) => c.tpk_map_add_texts(map, role, ...rest, cells.length),
          name,
          cells,
        );
  }

  readLayout(bytes: Uint8Array): void {
    this.call((c, map, text) => c.tpk_map_read_layout(map, text, bytes.length), bytes);
  }

  layOut({ preset, bounds, ...options }: RunOptions, pins?: Uint8Array): void {
    for (const [key, value] of keyed(this.library, options))
      if (typeof value === "string")
        this.call((c, map, text) => c.tpk_map_set_choice(map, key, text), value);
      else this.call((c, map) => c.tpk_map_set_option(map, key, value));
    this.call((c, map, name) => c.tpk_map_set_preset(map, name), preset ?? null);
    if (bounds) this.call((c, map) => c.tpk_map_set_bounds(map, ...checked(bounds)));
    if (pins) this.call((c, map, flags) => c.tpk_map_set_pins(map, flags, pins.length), pins);
    this.call((c, map) => c.tpk_map_lay_out(map));
  }

  /** What `observer` throws cancels the work, and is thrown again once the library has returned. */
  observed(observer: ((done: number) => void) | undefined, work: () => void): void {
    const thrown: unknown[] = [];
    this.library.observer = (done) => {
      try {
        observer?.(done);
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length;
    };
    this.call((c, map) => c.tpk_map_set_observer(map, observer ? c.observer_in_js() : 0, 0));
    try {
      work();
    } catch (error) {
      throw thrown.length ? thrown[0] : error;
    } finally {
      this.library.observer = undefined;
    }
  }

  get layoutCount(): number {
    return this.library.c.tpk_map_layout_count(this.pointer);
  }

  /** Of the last frame. */
  get measures(): Measures {
    return measuresFrom(this.library, (key, out) =>
      this.call((c, map) => c.tpk_map_get_measure(map, key, this.layoutCount - 1, out)),
    );
  }

  get results(): Results {
    return resultsFrom(this.library, (key, out) =>
      this.call((c, map) => c.tpk_map_get_result(map, key, this.layoutCount - 1, out)),
    );
  }

  keys(count: number): string[] {
    const list = this.library.word((out) => this.call((c, map) => c.tpk_map_get_keys(map, out)));
    return Array.from(this.library.wordsAt(list, count), (text) => this.library.text(text));
  }

  /** `cells` has those of each frame, for one name after another. */
  writeLayout(names: string[], cells: string[][], frames: string[]): string {
    const write = (out: number): void =>
      this.call(
        (c, map, own, table, times) =>
          c.tpk_map_write_layout(map, own, table, names.length, times, frames.length, out),
        names,
        cells,
        frames,
      );
    return this.library.text(this.library.word(write));
  }

  get(field: number, frame = 0): Float64Array {
    const count = this.library.word((out) =>
      this.call((c, map) => c.tpk_map_get(map, field, frame, 0, 0, out)),
    );
    return this.library.doubles(count, (out) =>
      this.call((c, map) => c.tpk_map_get(map, field, frame, out, count, 0)),
    );
  }

  draw(format: number): string {
    return this.library.text(
      this.library.word((out) => this.call((c, map) => c.tpk_map_draw(map, format, out))),
    );
  }

  /** Those since the last call. */
  newWarnings(): string[] {
    const all: string[] = [];
    for (let text; (text = this.library.c.tpk_map_warning(this.pointer, this.heard)); this.heard++)
      all.push(this.library.message(text));
    return all;
  }
}
