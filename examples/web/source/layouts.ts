/** From the work to a cartogram. The last map and the last cartogram are kept, to save time. */
import type { Feature } from "geojson";
import { type Cartogram, cartogram, type Source } from "topopack";
import { isMosaic, layoutOptions } from "./choices.js";
import { csvLine, isJson, type MapFile, propertiesAsCsv, readJsonMap, roughArea } from "./maps.js";
import { readShapefiles } from "./shapefiles.js";
import { callTables, type Cells, type Combined, type Description } from "./tables.js";
import type { Work } from "./work.js";

export interface LaidOut {
  made: Cartogram<Feature>;
  table: Combined;
  warnings: string[];
}

const DECIMALS = ["", "point", "comma"]; // as tpk_decimal
const USUAL_TILES = 500,
  LEAST_TILES_PER_REGION = 2;

/** Keeps one answer, and the one before it in case a change is refused or undone. */
function remembering<T>(): (key: unknown, make: () => T | Promise<T>) => Promise<T> {
  let known: [string, T][] = [];
  return async (key, make) => {
    const text = JSON.stringify(key);
    const found = known.find(([own]) => own === text) ?? [text, await make()];
    known = [found, ...known.filter((each) => each !== found)].slice(0, 2);
    return found[1];
  };
}

const maps = remembering<MapFile>(),
  layers = remembering<Feature[]>(),
  descriptions = remembering<Description>(),
  tables = remembering<[Combined, string[]]>(),
  layouts = remembering<LaidOut>();

export const mapOf = ({ map }: Work): Promise<MapFile> =>
  maps(map[0].id, () => (isJson(map[0]) ? readJsonMap(map[0]) : readShapefiles(map)));

const keyOfFiles = ({ map, table, choices }: Work): unknown[] => [
  map[0].id,
  choices.layer,
  table?.id,
];

export const featuresIn = (work: Work): Promise<Feature[]> =>
  layers([work.map[0].id, work.choices.layer], async () =>
    (await mapOf(work)).features(work.choices.layer),
  );

async function fileArguments(work: Work): Promise<(string | number | Uint8Array)[]> {
  const { table, choices } = work;
  return [
    (await mapOf(work)).name,
    propertiesAsCsv(await featuresIn(work)),
    table?.name ?? "",
    table?.bytes ?? "",
    table?.bytes.length ?? 0,
    Math.max(DECIMALS.indexOf(choices.decimal), 0),
  ];
}

export const describe = (work: Work): Promise<Description> =>
  descriptions(
    [keyOfFiles(work), work.choices.decimal],
    async () => (await callTables<Description>("describe", ...(await fileArguments(work))))[0],
  );

export const matchesAsCsv = ({ matches }: Work): string =>
  [["region", "key"], ...matches].map(csvLine).join("\n");

function combine(work: Work): Promise<[Combined, string[]]> {
  const { mapKey, dataKey, time, value, color, where, decimal } = work.choices;
  const matches = work.matches.length ? matchesAsCsv(work) : "";
  const operands = [`${mapKey}=${dataKey}`, time, value, color, where, matches];
  return tables([keyOfFiles(work), operands, decimal], async () => {
    const areas = new Uint8Array(Float64Array.from(await featuresIn(work), roughArea).buffer);
    return callTables<Combined>("combine", ...(await fileArguments(work)), areas, ...operands);
  });
}

export const sourcesOf = (columns: Cells[]): Source<Feature>[] =>
  columns.map(({ name, unit, cells }) => ({ name, unit, of: (_, k) => cells[k] }));

/** A mosaic that has no size of tile yet gets a round one. A kept one has its tiles already. */
export async function withTileSize(work: Work): Promise<Work> {
  if (!isMosaic(work.choices) || work.choices.perTile.trim() || work.kept) return work;
  const [{ values, regions }] = await combine(work);
  if (!values.length) throw new Error("a mosaic needs a column of numbers in `value`");
  const sum = values.at(-1)!.cells.reduce((all: number, cell) => all + Math.abs(Number(cell)), 0);
  const worth = sum / Math.max(USUAL_TILES, LEAST_TILES_PER_REGION * regions.length);
  const areCounts = values.at(-1)!.cells.every((cell) => Number.isInteger(cell ?? 0));
  const perTile = String(Math.max(Number(worth.toPrecision(1)), areCounts ? 1 : 0));
  return { ...work, choices: { ...work.choices, perTile } };
}

let reported = 0;

/** To the page, once for each per cent. */
function reportProgress(done: number): void {
  const percent = Math.floor(100 * done);
  if (percent !== reported) self.postMessage(percent);
  reported = percent;
}

export function layOut(work: Work): Promise<LaidOut> {
  const { choices, kept } = work;
  const ofLayout = { ...choices, title: 0, source: 0, label: 0, colors: 0 };
  return layouts([keyOfFiles(work), ofLayout, work.matches, kept?.id], async () => {
    const parts = await featuresIn(work);
    const [table, warnings] = await combine(work);
    const features = table.regions.map(
      (members, k): Feature => ({
        type: "Feature",
        geometry: {
          type: "GeometryCollection",
          geometries: members.map((part) => parts[part].geometry),
        },
        properties: Object.fromEntries(table.texts.map(({ name, cells }) => [name, cells[k]])),
      }),
    );
    const made = cartogram(features, {
      value: sourcesOf(table.values),
      color: sourcesOf(table.colors),
      units: "metres",
      // GeoJSON that is not in degrees is projected, as the command takes it.
      flipY: (await mapOf(work)).isTopology ? undefined : false,
      ...layoutOptions(choices),
      layout: kept?.rows,
      mend: kept?.mend,
      insets: kept?.hasInsets ? "all" : undefined,
      onProgress: reportProgress,
    });
    return { made, table, warnings };
  });
}
