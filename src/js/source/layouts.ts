/** What `layout` takes, as the bytes that the library reads. */
import { TopopackError } from "./library.js";
import { fromNodes, type Units } from "./projections.js";

/** A circle of one frame, or a tile. Any other property may be the key. */
export interface LayoutRow {
  id?: string | number;
  x?: number;
  y?: number;
  r?: number;
  row?: number;
  column?: number;
  frame?: string;
  grid?: string;
}

export interface HexJson {
  layout: string;
  hexes: Record<string, { q: number; r: number; tile_of?: string }>;
}

/** Rows are in the units of the nodes. A file's text or bytes, and TopoJSON, are in the map's. */
export type SavedLayout =
  | readonly (LayoutRow | Record<string, unknown>)[]
  | HexJson
  | { objects: object }
  | string
  | Uint8Array;

function inMapUnits(row: LayoutRow & { radius?: number }, units: Units): object {
  const number = (cell: unknown): number => (cell === "" ? NaN : Number(cell ?? NaN));
  const [x, y] = fromNodes(units, Float64Array.of(number(row.x), number(row.y)));
  const converted = { x, y, r: number(row.r ?? row.radius) / units.kx };
  const numbers = Object.entries(converted).filter(([, value]) => Number.isFinite(value));
  return { ...row, ...Object.fromEntries(numbers) };
}

/** A node's feature, say, is no part of a layout. */
const plain = (name: string, cell: unknown): unknown => {
  if (typeof cell === "bigint") return String(cell);
  return name && typeof cell === "object" ? undefined : cell;
};

export function bytesOf(layout: SavedLayout, units: Units): Uint8Array {
  if (layout instanceof Uint8Array) return layout;
  if (typeof layout === "string") return new TextEncoder().encode(layout);
  if (typeof layout !== "object")
    throw new TopopackError("`layout` takes a list of rows, HexJSON, or a saved file");
  if (!Array.isArray(layout)) return bytesOf(JSON.stringify(layout), units);
  const rows = layout.map((row) => JSON.stringify(inMapUnits(Object(row), units), plain));
  return bytesOf(`[${rows.join(",\n")}]`, units);
}
