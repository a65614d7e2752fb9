/** A map's features, and what the page needs to know of each. */
import type { Feature, Geometry, Position } from "geojson";
import { readMap } from "topopack";
import type { Upload } from "./work.js";

export interface MapFile {
  name: string;
  /** Empty for GeoJSON. */
  layers: string[];
  isTopology: boolean;
  features(layer: string): Feature[];
}

const SNIFFED_BYTES = 4096;

export const startOf = ({ bytes }: Upload): string =>
  new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES));

export const isJson = (upload: Upload): boolean =>
  /json$/i.test(upload.name) || /^\s*\{/.test(startOf(upload));

export function readJsonMap({ name, bytes }: Upload): MapFile {
  try {
    const { features: first, layers, isTopology } = readMap(bytes);
    const features = (layer: string) =>
      (layers.indexOf(layer) > 0 ? readMap(bytes, { layer }).features : first) as Feature[];
    return { name, layers: isTopology ? layers : [], isTopology, features };
  } catch (error) {
    throw new Error(`${name} is not GeoJSON or TopoJSON: ${(error as Error).message}`);
  }
}

export const csvLine = (cells: unknown[]): string =>
  cells
    .map((cell) => (typeof cell === "object" && cell ? JSON.stringify(cell) : String(cell ?? "")))
    .map((text) => `"${text.replaceAll('"', '""')}"`)
    .join();

export function nameOf({ properties }: Feature): string | undefined {
  const column = Object.keys(properties ?? {}).find((key) =>
    /^(name|nom|naam|navn|gen$)|name$/i.test(key),
  );
  return properties?.[column ?? "id"]?.toString();
}

export function propertiesAsCsv(features: Feature[]): string {
  const rows = features.map(
    ({ id, properties }, k) =>
      new Map(Object.entries({ ...(id !== undefined && { id }), ...properties, "#": k })),
  );
  const names = [...new Set(["#", ...rows.flatMap((row) => [...row.keys()])])];
  return [csvLine(names), ...rows.map((row) => csvLine(names.map((name) => row.get(name))))].join(
    "\n",
  );
}

function outerRings(shape: Geometry | null): Position[][] {
  if (shape?.type === "Polygon") return shape.coordinates.slice(0, 1);
  return shape?.type === "MultiPolygon"
    ? shape.coordinates.flatMap((rings) => rings.slice(0, 1))
    : [];
}

/** Enough to tell a country from its islet. */
export function roughArea({ geometry }: Feature): number {
  const area = (ring: Position[]): number =>
    ring.reduce((sum, [x, y], k) => sum + x * ring.at(k - 1)![1] - y * ring.at(k - 1)![0], 0);
  return outerRings(geometry).reduce((sum, ring) => sum + Math.abs(area(ring)), 0);
}
