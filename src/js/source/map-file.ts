/** A file of GeoJSON or TopoJSON, through the library's reader. */
import type { Feature, MultiPoint, MultiPolygon } from "geojson";
import { type Library, TopopackError } from "./library.js";
import { type Part, positionsOf } from "./rings.js";

export type Value = string | number | boolean | object | null;
export type ReadFeature = Feature<MultiPolygon | MultiPoint | null, Record<string, Value>>;

export interface MapFile {
  /** Of the layer that was asked for. A feature's own id is the property `id`. */
  features: ReadFeature[];
  /** GeoJSON has one, whose name may be "". */
  layers: string[];
  isTopology: boolean;
}

const POINTER_BYTES = 4;

/** A whole number that a double cannot hold stays text. */
const asInteger = (text: string): Value => (Number.isSafeInteger(+text) ? +text : text);
/** By tpk_column_kind. */
const DECODERS: ((text: string) => Value)[] = [
  String,
  asInteger,
  Number,
  JSON.parse,
  JSON.parse,
  asInteger,
];

function textsUntilNull(library: Library, pointerAt: (k: number) => number): string[] {
  const texts = [];
  while (pointerAt(texts.length)) texts.push(library.text(pointerAt(texts.length)));
  return texts;
}

function propertiesIn(library: Library, handle: number): ReadFeature["properties"][] {
  const { c } = library,
    count = c.tpk_features_count(handle);
  const names = textsUntilNull(library, (k) => c.tpk_features_column_name(handle, k));
  const columns = names.map((_, k) =>
    Array.from(library.wordsAt(c.tpk_features_texts(handle, k) >>> 0, count), (cell) =>
      cell ? DECODERS[c.tpk_features_column_kind(handle, k)](library.text(cell)) : null,
    ),
  );
  return Array.from({ length: count }, (_, row) =>
    Object.fromEntries(names.map((name, k) => [name, columns[k][row]])),
  );
}

function partsIn(library: Library, handle: number): Part[][] {
  const [xy, sizes, features, holes, count] = library.filled(new Int32Array(5), (at) => {
    const outputs = [0, 1, 2, 3, 4].map((k) => at + k * POINTER_BYTES);
    library.c.tpk_features_get_rings(handle, ...outputs);
  });
  const parts = Array.from({ length: library.c.tpk_features_count(handle) }, (): Part[] => []);
  const featureOf = library.wordsAt(features >>> 0, count),
    isHole = library.bytesAt(holes >>> 0, count);
  let at = xy >>> 0;
  library.wordsAt(sizes >>> 0, count).forEach((size, k) => {
    const ring = library.doublesAt(at, 2 * size);
    at += ring.byteLength;
    if (!isHole[k]) parts[featureOf[k]].push([]);
    parts[featureOf[k]].at(-1)!.push(positionsOf(ring));
  });
  return parts;
}

function geometryOf(parts: Part[]): ReadFeature["geometry"] {
  if (!parts.length) return null;
  return parts.every(([ring]) => ring.length === 1)
    ? { type: "MultiPoint", coordinates: parts.map(([[point]]) => point) }
    : { type: "MultiPolygon", coordinates: parts };
}

export function readMapFile(library: Library, file: string | Uint8Array, layer?: string): MapFile {
  const { c } = library,
    handle = c.tpk_features_new();
  const check = (status: number) => status && library.fail(status, c.tpk_features_error(handle));
  if (!handle) throw new TopopackError("out of memory", "no_memory");
  try {
    const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
    check(library.lend([bytes], (at) => c.tpk_features_read(handle, at, bytes.length)));
    const layers = textsUntilNull(library, (k) => c.tpk_features_layer_name(handle, k));
    if (layer !== undefined && !layers.includes(layer))
      throw new TopopackError(`\`layer\` must name one of the layers ${layers.join(", ")}`);
    check(c.tpk_features_select_layer(handle, layer === undefined ? 0 : layers.indexOf(layer)));
    const parts = partsIn(library, handle);
    const features = propertiesIn(library, handle).map(
      (properties, k): ReadFeature => ({
        type: "Feature",
        properties,
        geometry: geometryOf(parts[k]),
      }),
    );
    return { features, layers, isTopology: c.tpk_features_is_topology(handle) === 1 };
  } finally {
    c.tpk_features_free(handle);
  }
}
