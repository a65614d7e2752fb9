import type { Feature, FeatureCollection, Geometry, MultiPolygon, Polygon } from "geojson";
import type { Settings } from "../generated/tables.js";
import { binary } from "../generated/whole.js";
import type { CartogramOptions, GeoJsonOptions, RegionNode, Style } from "./cartogram-types.js";
import {
  asColours,
  asFloats,
  asNumbers,
  asPins,
  asTexts,
  attributesOf,
  firstWithSameShape,
  propertiesOf,
  read,
  type Sources,
} from "./columns.js";
import { type MapFile, readMapFile } from "./map-file.js";
import { type AnyFeature, type Features, featuresOf, type Topology } from "./features.js";
import { Geography } from "./geography.js";
import { bytesOf, type HexJson, type LayoutRow, type SavedLayout } from "./layouts.js";
import { lazily, TopopackError } from "./library.js";
import { type Column, Field, Format, NativeMap, Role } from "./map.js";
import { AS_GIVEN, fromNodes, type Projection, toNodes } from "./projections.js";
import { listedParts, positionsOf } from "./rings.js";
import type { Measures, Results, RunOptions } from "./sim.js";
import { LiveLayout } from "./simulator.js";

export type { Options, Settings } from "../generated/tables.js";
export type { CartogramOptions, GeoJsonOptions, RegionNode, Style } from "./cartogram-types.js";
export type { Source, Sources } from "./columns.js";
export type { HexJson, SavedLayout, LayoutRow } from "./layouts.js";
export type { MapFile, ReadFeature } from "./map-file.js";
export { featuresOf, type Topology } from "./features.js";

/** The options that are neither settings of the map nor options of the simulator. */
const OWN_OPTIONS = new Set(
  "layer value radius parts notes color label projection units edges cutEdges pin group time baseMap layout onProgress".split(
    " ",
  ),
);

const library = /* @__PURE__ */ lazily(binary);

/**
 * Only the cartogram that was used last has a map in the library's memory. Any other builds its own
 * again when it is needed, so none has to be freed.
 */
let current: { owner: object; map: NativeMap } | undefined;

/** For the library's functions that need a handle only for their messages. */
let tools: NativeMap | undefined;

/** Without a map: the features that the layout has. */
function placedBy(
  layout: SavedLayout,
  features: readonly AnyFeature[],
  settings: Settings,
): number[] {
  const probe = new NativeMap(library()),
    all = [...features.keys()];
  try {
    probe.setBlank(features.length);
    probe.set({ layoutJoin: settings.layoutJoin, exactKeys: settings.exactKeys });
    probe.setColumns(Role.attribute, attributesOf(features));
    probe.setColumns(Role.key, propertiesOf("number", features));
    probe.readLayout(bytesOf(layout, AS_GIVEN));
    const anchors = probe.get(Field.anchors);
    return all.filter((k) => !Number.isNaN(anchors[2 * k]));
  } finally {
    probe.free();
  }
}

class Cartogram<F extends AnyFeature> {
  /** The nodes of each frame. */
  frames: RegionNode<F>[][] = [];
  /** The neighbours, by their places among the nodes. */
  links: { source: number; target: number; weight: number }[] = [];
  /** Of the last frame. */
  measures!: Measures;
  results: Results;
  /** What was guessed or left out. Drawing may add to them. */
  readonly warnings: string[] = [];

  private readonly features: readonly F[];
  private readonly geography: Geography;
  private readonly identity = {};
  private readonly settings: Settings = {};
  private readonly runOptions: RunOptions = {};
  /** Of each feature: its region or -1, and in a long table its time. */
  private readonly regions: Int32Array;
  private readonly times: string[] | null;
  private readonly columns: Column[][];
  private readonly pins: Uint8Array | undefined;
  private readonly options: CartogramOptions<F>;
  /** The layout as CSV, from which the map is built again. */
  private saved = "";

  /** @internal */
  constructor(features: readonly F[], options: CartogramOptions<F>) {
    const { value, radius, color, label, projection, units = "pixels", pin, group } = options;
    if (units !== "pixels" && units !== "metres")
      throw new TopopackError(`\`units\` must be pixels or metres, not "${units}"`);
    this.features = features;
    this.options = options;
    tools ??= new NativeMap(library());
    const { layout } = options;
    const hasMap = !layout || features.some(({ geometry }) => geometry);
    const placed = hasMap ? undefined : placedBy(layout, features, options);
    const [times] = read("time", options.time, features).map(asTexts);
    const first = times ? firstWithSameShape(features) : [...features.keys()];
    const shapes = features.map((one, k) => (first[k] === k ? one : { ...one, geometry: null }));
    this.geography = new Geography(shapes, tools, projection ?? undefined, placed);
    const { kept } = this.geography;
    const regionAt = new Map(kept.map((index, k) => [index, k]));
    this.regions = Int32Array.from(first, (index) => regionAt.get(index) ?? -1);
    this.times = times ? (times.cells as string[]) : null;
    if (this.regions.includes(-1))
      this.warnings.push(
        `left out ${this.regions.filter((region) => region < 0).length} of the features, which ${hasMap ? "have no polygon or point within the projection" : "the layout lacks"}`,
      );
    const map = this.newMap();
    if (map.projection) this.geography.adopt(map.projection, units === "pixels");
    if (projection) this.settings.flipY = true;
    for (const [name, given] of Object.entries(options))
      if (given !== undefined && given !== null && !OWN_OPTIONS.has(name))
        Object.assign(NativeMap.keyOf(library(), name) < 0 ? this.runOptions : this.settings, {
          [name]: given,
        });
    const columns = (name: string, given?: Sources<F>) => read(name, given, features);
    this.columns = [
      asNumbers(columns("value", value)),
      columns("radius", radius).map((column) => this.inMapUnits(asFloats(column))),
      asColours(columns("color", color)),
      columns("label", label).map(asTexts),
      attributesOf(features),
      columns("group", group).map(asTexts),
      asNumbers(columns("parts", options.parts)),
      columns("notes", options.notes).map(asTexts),
      propertiesOf("number", features),
    ];
    [this.pins] = columns("pin", pin)
      .map((column) => asPins(column, typeof pin === "string"))
      .map((flags) => Uint8Array.from(kept, (index) => flags[index]));
    this.collect(this.laidOut(map, layout || undefined));
    this.results = map.results;
  }

  /** Of the first frame. */
  get nodes(): RegionNode<F>[] {
    return this.frames[0];
  }

  /** From degrees to the nodes' coordinates, for d3. */
  get projection(): Projection | undefined {
    return this.geography.projection;
  }

  /** The kind of the tiles, which a `layout` may have chosen. */
  get grid(): Settings["grid"] {
    return this.map.grid as Settings["grid"];
  }

  /** A series moves. The style holds for this picture alone. */
  svg(style: Style<F> = {}): string {
    return this.draw(Format.svg, style);
  }

  /** A whole page, with tooltips, and controls for a series. */
  html(style: Style<F> = {}): string {
    return this.draw(Format.html, style);
  }

  /** What the option `layout` takes back: a row for each circle or tile of each frame. */
  layout(): LayoutRow[] {
    const ids = this.map.keys(this.nodes.length);
    const { grid } = this;
    const names = this.frameNames;
    return this.frames.flatMap((nodes, frame) =>
      nodes.flatMap(({ x, y, r, row, column, tiles }, k): LayoutRow[] => {
        const circle = { id: ids[k], x, y, r, ...(names.length > 1 && { frame: names[frame] }) };
        if (tiles) return tiles.map((tile) => ({ ...circle, ...tile, grid }));
        return [row === undefined ? circle : { ...circle, row, column, grid }];
      }),
    );
  }

  /** The layout as the command's CSV. `columns` takes the place of `id`. */
  csv(columns?: Sources<F>): string {
    if (!columns) return this.saved;
    const given = read("csv", columns, this.features).map(asTexts);
    const cells = given.flatMap((column) =>
      this.frames.map((nodes) => nodes.map(({ index }) => column.cells[index] as string)),
    );
    return this.map.writeLayout(
      given.map(({ name }) => name),
      cells,
      this.frameNames,
    );
  }

  hexjson(): HexJson {
    return JSON.parse(this.draw(Format.hexjson, {}));
  }

  /** The shapes, within a degree of 0, 0. `frame` names one of a series. */
  topojson(style: Pick<Settings, "frame" | "insets"> = {}): Topology {
    return JSON.parse(this.draw(Format.topojson, style));
  }

  /** The features with their new shapes, and `radius` among their properties. */
  geojson({
    frame = 0,
    degrees = Boolean(this.geography.crs),
  }: GeoJsonOptions = {}): FeatureCollection<Geometry | null> {
    const nodes = this.nodesOf(frame);
    const corners = positionsOf(this.map.get(Field.symbol));
    const centres = positionsOf(this.map.get(Field.positions, frame));
    const radii = this.map.get(Field.radii, frame);
    const outlines = nodes[0].tiles && listedParts(this.map.get(Field.tileOutlines, frame));
    const features = nodes.map(
      ({ feature, r, row, column, tiles }, k): Feature<Geometry | null> => {
        const [x, y] = centres[k];
        const ring = [...corners, corners[0]].map(([u, v]) => [x + radii[k] * u, y + radii[k] * v]);
        const tile = row === undefined ? {} : { row, column };
        return {
          type: "Feature",
          ...(feature.id !== undefined && { id: feature.id }),
          properties: {
            ...feature.properties,
            radius: degrees ? radii[k] : r,
            ...tile,
            ...(tiles && { tileCount: tiles.length }),
          },
          geometry: r > 0 ? this.geography.polygon(outlines?.get(k) ?? [[ring]], degrees) : null,
        };
      },
    );
    return { type: "FeatureCollection", features };
  }

  /** A feature for each group, with its `name`. */
  groupOutlines({
    frame = 0,
    degrees = Boolean(this.geography.crs),
  }: GeoJsonOptions = {}): FeatureCollection<Polygon | MultiPolygon> {
    this.nodesOf(frame);
    const [groups] = this.columns[Role.group];
    if (!groups) throw new TopopackError("there are no groups; give cartogram() a `group`");
    const features = [...listedParts(this.map.get(Field.groupOutlines, frame))].map(
      ([region, parts]): Feature<Polygon | MultiPolygon> => ({
        type: "Feature",
        properties: { name: groups.cells[this.geography.kept[region]] },
        geometry: this.geography.polygon(parts, degrees),
      }),
    );
    return { type: "FeatureCollection", features };
  }

  /** A live copy of one frame, to step or drag. `adopt` takes its layout back. */
  simulator(frame = 0): LiveLayout<RegionNode<F>> {
    if (this.nodesOf(frame)[0].row !== undefined || this.nodes[0].tiles)
      throw new TopopackError("tiles cannot be stepped or dragged");
    const start = positionsOf(toNodes(this.geography.units, this.truePlaces(frame))).map(
      ([x, y]) => ({
        x,
        y,
      }),
    );
    const nodes = this.nodesOf(frame).map((node, k) => ({
      ...node,
      x: node.x0,
      y: node.y0,
      ...(this.pins?.[k] && { fx: start[k].x, fy: start[k].y }),
    }));
    const [groups] = this.columns[Role.group];
    return new LiveLayout(library(), nodes, {
      ...this.runOptions,
      links: this.links,
      start,
      group: groups && (({ index }) => groups.cells[index] || null),
    });
  }

  adopt(simulator: { positions: Float64Array }, frame = 0): void {
    const positions = simulator?.positions;
    if (positions?.length !== 2 * this.nodesOf(frame).length)
      throw new TopopackError("that is no layout of this frame");
    const ids = this.map.keys(this.nodes.length);
    const rows = this.frameNames.flatMap((name, k) => {
      const xy = k === frame ? fromNodes(this.geography.units, positions) : this.truePlaces(k);
      const radii = this.map.get(Field.radii, k);
      return positionsOf(xy).map(([x, y], i) => ({ id: ids[i], x, y, r: radii[i], frame: name }));
    });
    const mend = Boolean(this.options.layout) && this.settings.mend;
    this.collect(
      this.laidOut(this.newMap(), JSON.stringify(rows), { mend, layoutJoin: undefined }),
    );
  }

  private get frameNames(): string[] {
    const role = this.columns[Role.value].length ? Role.value : Role.radius;
    return this.frames.map((_, frame) => this.map.columnName(role, frame));
  }

  /** Of a frame's circles, before any inset has moved them. */
  private truePlaces(frame: number): Float64Array {
    this.map.set({ insets: "none" });
    const xy = this.map.get(Field.positions, frame);
    this.map.set({ insets: this.settings.insets });
    return xy;
  }

  private nodesOf(frame: number): RegionNode<F>[] {
    if (!this.frames[frame])
      throw new TopopackError(`there is no frame ${frame} among ${this.frames.length}`);
    return this.frames[frame];
  }

  private inMapUnits(lengths: Column): Column {
    const cells = (lengths.cells as Float64Array).map((value) => value / this.geography.units.kx);
    return { ...lengths, cells };
  }

  /** Those in the nodes' pixels become the library's metres, whose y is upwards. */
  private forLibrary(settings: Settings): Settings {
    const { units } = this.geography;
    const converted: Record<string, unknown> = { ...settings };
    for (const [name, value] of units === AS_GIVEN ? [] : Object.entries(settings)) {
      if (value === undefined || value === null) continue;
      if (/^(snap|max_?radius)$/i.test(name)) converted[name] = Number(value) / units.kx;
      if (/^flip_?y$/i.test(name)) converted[name] = !value;
    }
    return converted;
  }

  private get runOptionsForLibrary(): RunOptions {
    const { units } = this.geography;
    const { bounds } = this.runOptions;
    if (!bounds || units === AS_GIVEN) return this.runOptions;
    const [left, top, right, bottom] = fromNodes(units, Float64Array.from(bounds));
    return { ...this.runOptions, bounds: [left, bottom, right, top] };
  }

  private newMap(): NativeMap {
    current?.map.free();
    current = { owner: {}, map: new NativeMap(library()) };
    const { rings, kept } = this.geography;
    if (rings.sizes.length) current.map.setRings(rings);
    else current.map.setBlank(kept.length);
    current.map.setTableRows(this.regions, this.times);
    return current.map;
  }

  private get map(): NativeMap {
    if (current?.owner === this.identity) return current.map;
    const map = this.laidOut(this.newMap(), this.saved, { mend: false, layoutJoin: undefined });
    map.newWarnings();
    return map;
  }

  /** Between regions, with their weights. Those of features that are left out are dropped. */
  private pairsOf(
    edges: readonly { source: number; target: number; weight?: number }[],
    name: string,
  ): [Int32Array, Float64Array] {
    if (!(Array.isArray(edges) && edges.every((edge) => edge?.source !== undefined)))
      throw new TopopackError(`\`${name}\` must be a list of { source, target }`);
    const isLeftOut = (end: number): boolean => this.regions[end] < 0;
    const kept = edges.filter(({ source, target }) => !isLeftOut(source) && !isLeftOut(target));
    const ends = kept.flatMap(({ source, target }) => [source, target]);
    return [
      Int32Array.from(ends, (end) => this.regions[end] ?? -1),
      Float64Array.from(kept, (edge) => edge.weight ?? 1),
    ];
  }

  private laidOut(map: NativeMap, layout?: SavedLayout, settings: Settings = {}): NativeMap {
    const { edges, cutEdges, baseMap } = this.options;
    map.set({ ...this.forLibrary(this.settings), ...settings });
    // The library reads the cells of other columns in the light of the first two.
    for (const role of new Set([Role.attribute, Role.group, ...this.columns.keys()]))
      map.setColumns(role, this.columns[role]);
    if (baseMap) map.setBaseRings(this.geography.baseMap(featuresOf(baseMap)));
    if (edges) map.setExtraEdges(...this.pairsOf(edges, "edges"));
    if (cutEdges) map.setCutEdges(this.pairsOf(cutEdges, "cutEdges")[0]);
    if (layout) map.readLayout(bytesOf(layout, this.geography.units));
    const onProgress = this.saved ? undefined : this.options.onProgress;
    map.observed(onProgress, () => map.layOut(this.runOptionsForLibrary, this.pins));
    current = { owner: this.identity, map };
    return map;
  }

  private collect(map: NativeMap): void {
    const { units, kept } = this.geography;
    const homes = toNodes(units, map.get(Field.anchors)),
      cells = map.get(Field.cells),
      edges = map.get(Field.edges),
      rowFrames = map.get(Field.rowFrames);
    this.saved = map.draw(Format.csv);
    this.measures = map.measures;
    this.frames = Array.from({ length: map.layoutCount }, (_, frame) => {
      const xy = toNodes(units, map.get(Field.positions, frame)),
        radii = map.get(Field.radii, frame);
      // A region of a long table has the feature of this time, if there is one.
      const shown = [...kept];
      this.regions.forEach(
        (k, index) => k >= 0 && rowFrames[index] === frame && (shown[k] = index),
      );
      return shown.map((index, k) => ({
        x: xy[2 * k],
        y: xy[2 * k + 1],
        r: units.kx * radii[k],
        x0: homes[2 * k],
        y0: homes[2 * k + 1],
        feature: this.features[index],
        index,
        ...(cells.length > 0 && { row: cells[2 * k], column: cells[2 * k + 1] }),
      }));
    });
    (cells.length ? [] : this.frames).forEach((nodes, frame) => {
      const tiles = map.get(Field.tiles, frame);
      for (const node of tiles.length ? nodes : []) node.tiles = [];
      map.get(Field.tilesDue, frame).forEach((due, k) => (nodes[k].tilesDue = due));
      for (let at = 0; at < tiles.length; at += 5) {
        const [x, y] = toNodes(units, tiles.subarray(at + 3, at + 5));
        nodes[tiles[at]].tiles!.push({ row: tiles[at + 1], column: tiles[at + 2], x, y });
      }
    });
    this.links = Array.from({ length: edges.length / 3 }, (_, k) => ({
      source: edges[3 * k],
      target: edges[3 * k + 1],
      weight: edges[3 * k + 2],
    }));
    this.hear(map);
  }

  private hear(map: NativeMap): void {
    this.warnings.push(...map.newWarnings().filter((warning) => !this.warnings.includes(warning)));
  }

  private draw(format: number, given: Style<F>): string {
    const { color, label, ...style } = given ?? {};
    const names = Object.keys(style) as (keyof Settings)[];
    for (const name of names)
      if (!NativeMap.isStyle(library(), name))
        throw new TopopackError(`"${name}" is not a setting of style`, "unknown_key");
    const { map, features } = this;
    try {
      map.set(this.forLibrary(style));
      if (color !== undefined)
        map.setColumns(Role.color, asColours(read("color", color, features)));
      if (label !== undefined)
        map.setColumns(Role.label, read("label", label, features).map(asTexts));
      const text = map.draw(format);
      this.hear(map);
      return text;
    } finally {
      map.set(
        this.forLibrary(Object.fromEntries(names.map((name) => [name, this.settings[name]]))),
      );
      for (const role of [Role.color, Role.label]) map.setColumns(role, this.columns[role]);
    }
  }
}

export type { Cartogram };

/** Projects, finds neighbours, sizes and lays out the polygons or points of GeoJSON or TopoJSON. */
export function cartogram<F extends AnyFeature = AnyFeature>(
  input: Features<F> | Topology,
  options: CartogramOptions<F> = {},
): Cartogram<F> {
  return new Cartogram(featuresOf(input, options?.layer), options ?? {});
}

/** Reads the text or bytes of GeoJSON or TopoJSON as the command does. The first layer is the default. */
export function readMap(file: string | Uint8Array, { layer }: { layer?: string } = {}): MapFile {
  return readMapFile(library(), file, layer);
}

/** For one of a table's keys. */
export interface Match<K> {
  /** The map's key that means the same, or null. */
  match: K | null;
  /** Such as "country"; or "none", "ambiguous" or "total" without a match. */
  rule: string;
}

/** Finds a table's keys among those of a map, as the command's --join does. */
export function matchKeys<K>(
  keys: readonly unknown[],
  to: readonly K[],
  { exact = false } = {},
): Match<K>[] {
  const [texts, own] = [keys, to].map((list) => Array.from(list, (key) => String(key ?? "")));
  const map = new NativeMap(library());
  try {
    const { rows, rules } = map.matchKeys(own, texts, exact);
    const found = new Map(Array.from(rows, (row, k) => [texts[row], to[k]]));
    return texts.map((text, k) => ({ match: found.get(text) ?? null, rule: rules[k] }));
  } finally {
    map.free();
  }
}
