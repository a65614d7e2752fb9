/** From the properties of features to the columns of a map. */
import type { Feature, Geometry } from "geojson";
import { TopopackError } from "./library.js";
import type { Column } from "./map.js";

export type AnyFeature = Feature<Geometry | null, any>;
export type Accessor<F> = (feature: F, index: number) => unknown;

/** The name of a property, a function, or a function with a name and a unit such as "%". */
export type Source<F> = string | Accessor<F> | { name?: string; unit?: string; of: Accessor<F> };
export type Sources<F> = Source<F> | readonly Source<F>[];

interface RawColumn {
  name: string;
  unit?: string;
  cells: unknown[];
}

const isMissing = (cell: unknown): boolean =>
  cell === null || cell === undefined || cell === "" || Number.isNaN(cell);

/** The columns that an option names, for the features at these indices. */
export function read<F extends AnyFeature>(
  option: string,
  given: Sources<F> | undefined,
  features: readonly F[],
  kept: number[],
): RawColumn[] {
  const sources = (given === undefined ? [] : [given].flat()) as Source<F>[];
  return sources.map((source, k) => {
    if (
      typeof source === "string" &&
      !features.some((feature) => source in (feature.properties ?? {}))
    )
      throw new TopopackError(`${option}: no feature has the property "${source}"`);
    const unnamed = sources.length > 1 ? String(k + 1) : "";
    if (typeof source === "string")
      return { name: source, cells: kept.map((i) => features[i].properties?.[source]) };
    const {
      name = unnamed,
      unit,
      of,
    } = typeof source === "function" ? { of: source, name: undefined, unit: undefined } : source;
    return { name, unit, cells: kept.map((i) => of(features[i], i)) };
  });
}

export function asNumbers(column: RawColumn): Column {
  const cells = Float64Array.from(column.cells, (cell) => {
    if (!isMissing(cell) && Number.isNaN(Number(cell)))
      throw new TopopackError(
        `${JSON.stringify(cell)} in the column "${column.name}" is not a number`,
      );
    return isMissing(cell) ? NaN : Number(cell);
  });
  return { ...column, cells };
}

export function asTexts(column: RawColumn): Column {
  return {
    name: column.name,
    cells: column.cells.map((cell) => (isMissing(cell) ? "" : String(cell))),
  };
}

export function asColours(columns: RawColumn[]): Column[] {
  const areNumbers = columns.every(({ cells }) =>
    cells.every((cell) => isMissing(cell) || typeof cell === "number"),
  );
  return columns.map(areNumbers ? asNumbers : asTexts);
}

/** The ids, and the properties that hold text. */
export function attributesOf(features: readonly AnyFeature[], kept: number[]): Column[] {
  const names = new Set<string>();
  for (const { properties } of features)
    for (const name in properties ?? {}) if (typeof properties[name] === "string") names.add(name);
  const ids = {
    name: "id",
    cells: kept.map((i) => features[i].id ?? features[i].properties?.id ?? i),
  };
  return [ids, ...read("", [...names], features, kept)].map(asTexts);
}
