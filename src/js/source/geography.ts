/** A cartogram's regions, and the coordinates in which it speaks. */
import type { MultiPolygon, Polygon } from "geojson";
import type { AnyFeature } from "./features.js";
import { TopopackError } from "./library.js";
import type { NativeMap } from "./map.js";
import {
  AS_GIVEN,
  fittedToPage,
  forD3,
  type Projection,
  throughD3,
  toNodes,
  type Units,
} from "./projections.js";
import { Coordinates, type Part, partsOf, positionsOf, type Rings, ringsOf } from "./rings.js";

export class Geography {
  readonly rings: Rings;
  /** The feature of each region. */
  readonly kept: number[];
  units: Units = AS_GIVEN;
  projection: Projection | undefined;
  /** Of the library's projection, if it applied one. */
  crs: string | undefined;

  private readonly tools: NativeMap;

  /** `placed` lists the features that a layout places, if none has a geometry. */
  constructor(
    features: readonly AnyFeature[],
    tools: NativeMap,
    projection?: Projection,
    placed?: number[],
  ) {
    if (projection !== undefined && typeof projection?.stream !== "function")
      throw new TopopackError("`projection` must be one of d3's, such as geoAlbersUsa()");
    this.tools = tools;
    this.projection = projection;
    const regions = placed ? [] : this.partsOf(features);
    this.kept = placed ?? regions.flatMap((parts, k) => (parts.length ? [k] : []));
    if (!this.kept.length) throw new TopopackError("there are no polygons or points");
    this.rings = ringsOf(regions, Coordinates.planar);
    if (!projection && !placed) this.rings.coordinates = tools.guessCoordinates(this.rings.xy);
  }

  private partsOf(features: readonly AnyFeature[]): Part[][] {
    let regions;
    try {
      regions = features.map(({ geometry }) => partsOf(geometry));
    } catch {
      throw new TopopackError("a geometry has no coordinates of its type");
    }
    return this.projection && !this.crs ? throughD3(regions, this.projection, this.tools) : regions;
  }

  /** Once the library has chosen a projection. */
  adopt(crs: string, inPixels: boolean): void {
    this.crs = crs;
    if (inPixels) this.units = fittedToPage(this.tools.project(crs, this.rings.xy));
    this.projection = forD3(crs, this.units, this.tools);
  }

  baseMap(features: readonly AnyFeature[]): Rings {
    return ringsOf(this.partsOf(features), this.crs ? Coordinates.lonlat : Coordinates.planar);
  }

  /** From the library's coordinates to degrees, or else to those of the nodes. */
  convert(xy: Float64Array, toDegrees: boolean): Float64Array {
    if (!toDegrees) return toNodes(this.units, xy);
    if (!this.crs) throw new TopopackError("degrees need a map in degrees, and no `projection`");
    const degrees = this.tools.unproject(this.crs, xy);
    if (degrees.some(Number.isNaN))
      throw new TopopackError("some shapes lie off the globe; ask for `degrees: false`");
    return degrees;
  }

  /** The same for polygons, which RFC 7946 wants cut at the antimeridian. */
  polygon(parts: Part[], toDegrees: boolean): Polygon | MultiPolygon {
    parts = parts.map((part) =>
      part.map((ring) => positionsOf(this.convert(Float64Array.from(ring.flat()), toDegrees))),
    );
    const jumps = ([ring]: Part): boolean => ring.some(([x]) => Math.abs(x - ring[0][0]) > 180);
    if (toDegrees && parts.some(jumps))
      parts = this.tools.cut(ringsOf([parts], Coordinates.lonlat), 0).get(0)!;
    return parts.length === 1
      ? { type: "Polygon", coordinates: parts[0] }
      : { type: "MultiPolygon", coordinates: parts };
  }
}
