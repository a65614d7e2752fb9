/** From the properties of features to the columns of a map. */
import type { AnyFeature } from "./features.js";
import { TopopackError } from "./library.js";
import type { Column } from "./map.js";

export type Accessor<F> = (feature: F, index: number) => unknown;

/** The name of a property, a function, or a function with a name and a unit such as "%". */
export type Source<F> = string | Accessor<F> | { name?: string; unit?: string; of: Accessor<F> };
export type Sources<F> = Source<F> | readonly Source<F>[];

interface RawColumn {
  name: string;
  unit?: string;
  cells: unknown[];
}

const YES = /^(1|true|t|yes|y|x)$/i,
  NO = /^(0|false|f|no|n)$/i;

const isMissing = (cell: unknown): boolean =>
  cell === null ||
  cell === undefined ||
  Number.isNaN(cell) ||
  (typeof cell === "string" && !cell.trim());

/** The columns that an option names, with a cell for each feature. */
export function read<F extends AnyFeature>(
  option: string,
  given: Sources<F> | undefined,
  features: readonly F[],
): RawColumn[] {
  const sources = (given === undefined || given === null ? [] : [given].flat()) as Source<F>[];
  return sources.map((source, k) => {
    if (typeof source === "string") {
      if (!features.some((feature) => source in (feature.properties ?? {})))
        throw new TopopackError(`${option}: no feature has the property "${source}"`);
      return { name: source, cells: features.map(({ properties }) => properties?.[source]) };
    }
    const described = typeof source === "function" ? { of: source } : Object(source);
    const { name = sources.length > 1 ? String(k + 1) : "", unit, of } = described;
    if (typeof of !== "function")
      throw new TopopackError(`${option} takes a property's name or a function, not ${source}`);
    return { name, unit, cells: features.map((feature, i) => of(feature, i)) };
  });
}

export function asFloats(column: RawColumn): Column {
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

/** The library reads numbers that are written as text, and tells those from categories. */
export function asNumbers(columns: RawColumn[]): Column[] {
  const isText = (cell: unknown): boolean => typeof cell === "string";
  if (columns.every(({ cells, unit }) => unit || !cells.some(isText))) return columns.map(asFloats);
  return columns.map((column) => ({ ...asTexts(column), mayBeNumbers: true }));
}

export function asColours(columns: RawColumn[]): Column[] {
  const isCategory = (cell: unknown): boolean =>
    !isMissing(cell) && !["number", "bigint", "string"].includes(typeof cell);
  return columns.some(({ cells }) => cells.some(isCategory))
    ? columns.map(asTexts)
    : asNumbers(columns);
}

/** A property is read as the command reads a column. What a function returns need only be truthy. */
export function asPins({ cells }: RawColumn, isProperty: boolean): Uint8Array {
  return Uint8Array.from(cells, (cell) => {
    if (!isProperty || isMissing(cell)) return Number(Boolean(cell));
    const word = String(cell).trim();
    if (!YES.test(word) && !NO.test(word))
      throw new TopopackError(`pin: "${word}" is not 1, 0, true, false, yes or no`);
    return Number(YES.test(word));
  });
}

/** The properties in which some feature has a cell of this type. */
export function propertiesOf(type: "string" | "number", features: readonly AnyFeature[]): Column[] {
  const names = new Set<string>();
  for (const { properties } of features)
    for (const name in properties ?? {}) if (typeof properties[name] === type) names.add(name);
  return read("", [...names], features).map(asTexts);
}

/** The ids, and the properties that hold text. */
export function attributesOf(features: readonly AnyFeature[]): Column[] {
  const cells = features.map(({ properties, id }) => properties?.id ?? id);
  const ids = cells.every(isMissing) ? [] : [asTexts({ name: "id", cells })];
  return [...ids, ...propertiesOf("string", features)];
}

/** For each feature of a long table, the first that has its geometry. */
export function firstWithSameShape(features: readonly AnyFeature[]): number[] {
  const first = new Map<string, number>();
  return features.map(({ geometry }, k) => {
    const shape = JSON.stringify(geometry);
    return first.get(shape) ?? first.set(shape, k).get(shape)!;
  });
}
