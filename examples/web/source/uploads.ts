/** What a person's files are, and the work that comes of adding them. */
import { Cancelled } from "./ask.js";
import { BLANK_CHOICES, type Choices, EXAMPLES } from "./choices.js";
import { isJson, startOf } from "./maps.js";
import { newId, refitted, type Upload, unpackWork, type Work, WORK_EXTENSION } from "./work.js";
import type { Drawn } from "./worker.js";

/** With `preset`, the columns are chosen afresh, and it then overrules them. */
export type Draw = (work: Work, preset?: Partial<Choices>) => Promise<Drawn>;
export type OpenLayout = (work: Work, layout: Upload) => Promise<Work>;

const WORKBOOK = "reads no workbooks; save the table as CSV, or copy its cells and paste them here";
const OTHER_MAP = "does not read that format of map; save it as GeoJSON, as with QGIS or mapshaper";
const UNREAD: [RegExp, string][] = [
  [/\.(xls[xmb]?|ods|numbers)$/i, WORKBOOK],
  [/\.(gpkg|kml|kmz|gml|fgb|gpx|sqlite|(geo)?parquet)$/i, OTHER_MAP],
  [/\.(pdf|png|jpe?g|gif|svg|tiff?|docx?|html?)$/i, "reads maps and tables, and this is neither"],
];
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i;

export const uploadOf = async (file: File): Promise<Upload> => ({
  id: newId(),
  name: file.name,
  bytes: new Uint8Array(await file.arrayBuffer()),
});

function isLayout(upload: Upload): boolean {
  const start = startOf(upload);
  const headings = start
    .split(/[\r\n]/)[0]
    .replaceAll('"', "")
    .toLowerCase()
    .split(/[,;\t]/);
  const has = (...names: string[]): boolean => names.every((name) => headings.includes(name));
  const isHexJson = isJson(upload) && /"hexes"\s*:/.test(start);
  return isHexJson || has("x", "y", "r") || has("row", "column") || has("row", "col");
}

function kindOf(upload: Upload): "work" | "map" | "layout" | "table" {
  const { name } = upload;
  for (const [pattern, advice] of UNREAD)
    if (pattern.test(name)) throw new Error(`${name}: this page ${advice}`);
  if (name.toLowerCase().endsWith(WORK_EXTENSION)) return "work";
  if (isLayout(upload)) return "layout";
  const isMap = isJson(upload) || /^PK\W/.test(startOf(upload));
  return isMap || SHAPEFILE_PART.test(name) ? "map" : "table";
}

export function pastedTable(text: string): File {
  const lines = text.trim().split(/\r\n?|\n/);
  if (lines.length < 2 || !/[,;\t|]/.test(text))
    throw new Error("what you pasted is no table: copy two columns at least, with their headings");
  return new File([text], "pasted.csv");
}

export async function exampleWork(example: number, draw: Draw): Promise<Drawn> {
  const { files, choices } = EXAMPLES[example];
  const [map, table] = await Promise.all(
    files.map(async (name) => uploadOf(new File([await (await fetch(name)).blob()], name))),
  );
  const work = {
    map: [map],
    table,
    example,
    choices: { ...BLANK_CHOICES, ...choices },
    matches: [],
  };
  return draw(work, choices);
}

/** An example's words would be false of other data. The person's own stay. */
function withoutExample(work: Work): Work {
  const choices = { ...work.choices };
  for (const name of ["title", "source", "colors"] as const)
    if (choices[name] === EXAMPLES[work.example]?.choices[name]) choices[name] = "";
  return { ...work, choices, example: -1 };
}

/** A table that does not fit the map waits for one that it does. */
async function withMap(work: Work, map: Upload[], given: Upload | undefined, draw: Draw) {
  const table = given ?? work.waiting ?? (work.example < 0 ? work.table : undefined);
  const { choices } = withoutExample(work);
  const next = { map, example: -1, choices: { ...choices, where: "" }, matches: [] };
  try {
    return await draw({ ...next, table }, {});
  } catch (error) {
    if (given || !table || error instanceof Cancelled) throw error;
    return draw({ ...next, waiting: table }, {});
  }
}

function withTable(work: Work, table: Upload, draw: Draw): Promise<Drawn> {
  const next = withoutExample(work);
  const isRevised = table.name === work.table?.name;
  const choices = isRevised ? next.choices : { ...next.choices, where: "" };
  const matches = isRevised ? work.matches : [];
  const kept = refitted(work.kept);
  return draw({ ...next, table, waiting: undefined, choices, matches, kept }, {});
}

export async function withFiles(
  work: Work,
  uploads: Upload[],
  { draw, openLayout, decimal }: { draw: Draw; openLayout: OpenLayout; decimal: string },
): Promise<Drawn> {
  const kinds = uploads.map(kindOf);
  const [saved, maps, [table], [layout]] = ["work", "map", "table", "layout"].map((kind) =>
    uploads.filter((_, k) => kinds[k] === kind),
  );
  const parts = maps.filter(({ name }) => SHAPEFILE_PART.test(name));
  const map = parts.length ? parts : maps.slice(0, 1);
  // The decimal mark that was chosen for one table says nothing of the next.
  const next = table ? { ...work, choices: { ...work.choices, decimal } } : work;
  let drawn: Drawn | undefined;
  if (saved.length) drawn = await draw(unpackWork(saved[0]));
  else if (map.length) drawn = await withMap(next, map, table, draw);
  else if (table)
    drawn = await withTable(next, table, draw).catch((error: Error) => {
      if (!error.message.includes("no key matches")) throw error;
      return draw({ ...work, waiting: table });
    });
  if (layout && !saved.length) drawn = await draw(await openLayout(drawn?.work ?? work, layout));
  const used = saved.length ? [saved[0]] : [...map, table, layout];
  const leftOut = uploads
    .filter((upload) => !used.includes(upload))
    .map(({ name }) => `${name} was left out: the page takes one map, one table and one layout`);
  return { ...drawn!, warnings: [...leftOut, ...drawn!.warnings] };
}
