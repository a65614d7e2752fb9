// What a cartogram takes and gives.
import type { Settings } from "../generated/tables.js";
import type { Source, Sources } from "./columns.js";
import type { AnyFeature, Features, Topology } from "./features.js";
import type { SavedLayout } from "./layouts.js";
import type { Projection } from "./projections.js";
import type { RunOptions } from "./sim.js";

export interface Style<F> extends Settings {
  /** One for all frames, or one for each. Numbers get classes, and anything else categories. */
  color?: Sources<F>;
  /** A circle shows the first that fits. */
  label?: Sources<F>;
}

export interface CartogramOptions<F> extends Style<F>, RunOptions {
  /** The object to take from a topology that has several. */
  layer?: string;
  /** Sizes the circles. Several make a time series. */
  value?: Sources<F>;
  radius?: Sources<F>;
  /** They add up to the size. Circles become pies, and squares bars. */
  parts?: Sources<F>;
  /** Each text is written near its region, with a line to it. */
  notes?: Source<F>;
  /** Makes a frame of each of its values. Features with the same geometry are then one region. */
  time?: Source<F>;
  /** One of d3's. Without it, degrees get an equal-area one, and other coordinates stay as they are. */
  projection?: Projection;
  /** Of that equal-area projection: pixels of a 960 by 600 page, or the command's metres. */
  units?: "pixels" | "metres";
  /** More neighbours, by the features' indices. */
  edges?: readonly { source: number; target: number; weight?: number }[];
  /** Pairs that are no neighbours, though they share a border. */
  cutEdges?: readonly { source: number; target: number }[];
  pin?: Source<F>;
  /** Regions that agree in this stay together, and get a border and its name. */
  group?: Source<F>;
  /** Drawn behind the circles. */
  baseMap?: Features<AnyFeature> | Topology;
  /** Gives the places, so that no solver runs. */
  layout?: SavedLayout;
  /** Hears what share of the layout is done, from 0 to 1. To cancel, throw. */
  onProgress?: (done: number) => void;
}

export interface RegionNode<F> {
  x: number;
  y: number;
  r: number;
  /** Its place on the map. */
  x0: number;
  y0: number;
  feature: F;
  /** Of the feature. */
  index: number;
  /** Of a tile. */
  row?: number;
  column?: number;
  /** Of a region of a mosaic. Its x and y are then their centroid, and r half the width of one. */
  tiles?: { row: number; column: number; x: number; y: number }[];
  /** The tiles that its value is worth, which a `layout` that is not mended may miss. */
  tilesDue?: number;
}

export interface GeoJsonOptions {
  /** From 0. */
  frame?: number;
  /** By default, if the library projected the map. Otherwise the coordinates are the nodes'. */
  degrees?: boolean;
}
