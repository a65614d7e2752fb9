/** From GeoJSON to projected rings. */
import {
  geoArea,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoConicEqualArea,
  geoEqualEarth,
  type GeoProjection,
  type GeoStream,
  geoStream,
} from "d3-geo";
import type { Geometry, Polygon, Position } from "geojson";

/** Any of d3's projections, or `geoIdentity`. */
export interface Projection {
  stream(output: never): unknown;
}

/** The arguments of tpk_map_set_regions(), and the geometry that each region came from. */
export interface Rings {
  xy: Float64Array;
  sizes: Int32Array;
  regions: Int32Array;
  holes: Uint8Array;
  kept: number[];
}

type Part = Polygon | { type: "Point"; coordinates: Position };
type Shape = Geometry | null | undefined;

const PAGE: [number, number] = [960, 600];

function everyPart(shape: Shape): Part[] {
  switch (shape?.type) {
    case "Point":
    case "Polygon":
      return shape.coordinates.length ? [shape] : [];
    case "MultiPoint":
      return shape.coordinates.map((coordinates) => ({ type: "Point", coordinates }));
    case "MultiPolygon":
      return shape.coordinates.flatMap((coordinates) =>
        everyPart({ type: "Polygon", coordinates }),
      );
    case "GeometryCollection":
      return shape.geometries.flatMap(everyPart);
    default:
      return [];
  }
}

/** The polygons, or else the points. */
function partsOf(shape: Shape): Part[] {
  const parts = everyPart(shape);
  return parts.some((part) => part.type === "Polygon")
    ? parts.filter((part) => part.type === "Polygon")
    : parts;
}

/** d3 takes a ring that winds as RFC 7946 says for all the rest of the globe. */
function woundForD3(part: Part): Part {
  if (part.type === "Point") return part;
  const coordinates = part.coordinates.map((ring, k) => {
    const isSmall = geoArea({ type: "Polygon", coordinates: [ring] }) < 2 * Math.PI;
    return isSmall === (k === 0) ? ring : [...ring].reverse();
  });
  return { type: "Polygon", coordinates };
}

export function areDegrees(shapes: readonly Shape[]): boolean {
  const within = ([x, y]: Position): boolean => Math.abs(x) <= 361 && Math.abs(y) <= 90.01;
  return shapes
    .flatMap(partsOf)
    .every((part) =>
      part.type === "Point" ? within(part.coordinates) : part.coordinates[0].every(within),
    );
}

/** The middle of each shape's largest part. */
export function placesOf(shapes: readonly Shape[]): Float64Array {
  const places = shapes.flatMap((shape) => {
    const parts = partsOf(shape).map(woundForD3);
    const areas = parts.map(geoArea);
    const middle = parts.length
      ? geoCentroid(parts[areas.indexOf(areas.reduce((a, b) => Math.max(a, b)))])
      : [NaN];
    return middle.some(Number.isNaN) ? [] : middle;
  });
  return Float64Array.from(places);
}

/** From what tpk_map_suggest_projection() says, fitted to a page. */
export function projectionFor(formula: string, shapes: readonly Shape[]): GeoProjection {
  const angle = (name: string): number => Number(formula.match(`\\+${name}=(\\S+)`)?.[1] ?? 0);
  let projection = geoEqualEarth();
  if (formula.includes("=aea"))
    projection = geoConicEqualArea().parallels([angle("lat_1"), angle("lat_2")]);
  if (formula.includes("=laea")) projection = geoAzimuthalEqualArea();
  projection
    .rotate([-angle("lon_0"), formula.includes("=laea") ? -angle("lat_0") : 0])
    .precision(0.05);
  const geometries = shapes.flatMap(partsOf).map(woundForD3);
  const fitted = projection.fitSize(PAGE, { type: "GeometryCollection", geometries });
  return Number.isFinite(fitted.scale())
    ? fitted
    : fitted.scale(1000).translate([PAGE[0] / 2, PAGE[1] / 2]);
}

function signedArea(ring: number[]): number {
  let sum = 0;
  for (let k = 0; k < ring.length; k += 2)
    sum +=
      (ring[k] - ring[0]) * (ring[(k + 3) % ring.length] - ring[1]) -
      (ring[(k + 2) % ring.length] - ring[0]) * (ring[k + 1] - ring[1]);
  return sum;
}

/** A projection may cut a polygon into several. Its holes are put after the largest. */
function project(
  part: Part,
  projection: Projection | undefined,
  isSpherical: boolean,
): [ring: number[], isHole: boolean][] {
  if (!projection)
    return (part.type === "Point" ? [[part.coordinates]] : part.coordinates).map((ring, k) => [
      ring.flatMap(([x, y]) => [x, y]),
      k > 0,
    ]);
  const rings: number[][] = part.type === "Point" ? [[]] : [];
  const nothing = (): void => {};
  const sink: GeoStream = {
    point: (x, y) => rings.at(-1)?.push(x, y),
    lineStart: () => rings.push([]),
    lineEnd: nothing,
    polygonStart: nothing,
    polygonEnd: nothing,
  };
  geoStream(isSpherical ? woundForD3(part) : part, projection.stream(sink as never) as GeoStream);
  const sized = rings
    .filter((ring) => ring.length)
    .map((ring) => ({ ring, area: signedArea(ring) }));
  sized.sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const isHole = (area: number): boolean => area * sized.at(-1)!.area < 0;
  return [false, true].flatMap((hole) =>
    sized
      .filter(({ area }) => isHole(area) === hole)
      .map(({ ring }): [number[], boolean] => [ring, hole]),
  );
}

/** Without a projection, the coordinates are taken as they are. */
export function ringsOf(shapes: readonly Shape[], projection?: Projection): Rings {
  const isSpherical = projection !== undefined && "precision" in projection;
  const xy: number[] = [],
    sizes: number[] = [],
    regions: number[] = [],
    holes: number[] = [],
    kept: number[] = [];
  shapes.forEach((shape, index) => {
    const rings = partsOf(shape).flatMap((part) => project(part, projection, isSpherical));
    for (const [ring, isHole] of rings) {
      for (const value of ring) xy.push(value);
      sizes.push(ring.length / 2);
      regions.push(kept.length);
      holes.push(Number(isHole));
    }
    if (rings.length) kept.push(index);
  });
  return {
    xy: Float64Array.from(xy),
    sizes: Int32Array.from(sizes),
    regions: Int32Array.from(regions),
    holes: Uint8Array.from(holes),
    kept,
  };
}
