/** The features of GeoJSON or TopoJSON. */
import type { Feature, Geometry } from "geojson";
import { feature } from "topojson-client";
import { TopopackError } from "./library.js";

export type AnyFeature = Feature<Geometry | null, any>;
export type Features<F> = readonly F[] | { features: readonly F[] };

export interface Topology {
  type: "Topology";
  objects: object;
  arcs: readonly (readonly unknown[])[];
}

function decode(topology: Topology, layer?: string): AnyFeature[] {
  const objects = new Map<string, unknown>(Object.entries(topology.objects ?? {}));
  const names = [...objects.keys()];
  const object = objects.get(layer ?? (names.length === 1 ? names[0] : ""));
  if (!object)
    throw new TopopackError(`\`layer\` must name one of the objects ${names.join(", ")}`);
  try {
    const found: AnyFeature | { features: AnyFeature[] } = feature(
      topology as never,
      object as never,
    );
    return "features" in found ? (found.features as AnyFeature[]) : [found];
  } catch {
    throw new TopopackError("the topology is broken: an object names an arc that it lacks");
  }
}

/** Of an array, a FeatureCollection, or one object of a topology. */
export function featuresOf<F extends AnyFeature = AnyFeature>(
  input: Features<F> | Topology,
  layer?: string,
): readonly F[] {
  const given = Object(input);
  if (given.type === "Topology") return decode(given, layer) as F[];
  const list: unknown = given.features ?? input;
  if (!Array.isArray(list) || !list.every((item) => typeof item === "object" && item !== null))
    throw new TopopackError("give GeoJSON features, a FeatureCollection or a TopoJSON topology");
  return list;
}
