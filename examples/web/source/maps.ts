/** Reading GeoJSON and TopoJSON. */
import type { Feature, FeatureCollection, Geometry, Position } from "geojson";
import { featuresOf, type Topology } from "topopack";

export interface MapFile {
  name: string;
  /** Empty for GeoJSON. */
  layers: string[];
  isTopology: boolean;
  features(layer: string): Feature[];
}

export function readMap(name: string, text: string): MapFile {
  let content: FeatureCollection | Topology | null;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new Error(`${name} is not GeoJSON or TopoJSON: ${(error as Error).message}`);
  }
  if (
    content?.type === "FeatureCollection" &&
    Array.isArray(content.features) &&
    content.features.length
  ) {
    const { features } = content;
    return { name, layers: [], isTopology: false, features: () => features };
  }
  if (content?.type !== "Topology" || !Object.keys(content.objects ?? {}).length)
    throw new Error(`${name} holds no features of GeoJSON, and no objects of TopoJSON`);
  const topology = content,
    layers = Object.keys(topology.objects);
  const features = (layer: string): Feature[] =>
    featuresOf(topology, layers.includes(layer) ? layer : layers[0]) as Feature[];
  return { name, layers, isTopology: true, features };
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
