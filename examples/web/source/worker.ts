/** All that takes time: reading, laying out, drawing and dragging. */
import type { Feature } from "geojson";
import { type Cartogram, cartogram, type Source } from "topopack";
import { type Choices, layoutOptions, style } from "./choices.js";
import { type Board, boardOf, type Cell, type Kept, moveTile } from "./edits.js";
import { type MapFile, propertiesAsCsv, readMap, roughArea } from "./maps.js";
import { readShapefiles } from "./shapefiles.js";
import { callTables, type Cells, type Combined, type Description } from "./tables.js";

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

interface Files {
  map: MapFile;
  data?: Upload;
  warnings: string[];
}

export interface Picture {
  svg: string;
  warnings: string[];
  status: string;
  canDrag: boolean;
  board?: Board;
  /** Whether a layout that was opened or changed applies. */
  isKept: boolean;
  canUndo: boolean;
}

const STEP_MILLISECONDS = 14;
const ZIP = [0x50, 0x4b, 3, 4],
  OLD_WORKBOOK = [0xd0, 0xcf, 0x11, 0xe0];
const OPENING_BRACE = [0x7b];
const GRIDS = ["grid square", "grid hexagon", "grid hexagon-flat"];

let files: Files | undefined;
let shown:
  | { made: Cartogram<Feature>; table: Combined; key: string; kept?: Kept; warnings: string[] }
  | undefined;
/** The last is the current one. Undefined stands for a layout of the solver's. */
let history: (Kept | undefined)[] = [];
let live:
  | { simulator: ReturnType<Cartogram<Feature>["simulator"]>; start: Float64Array }
  | undefined;

function tableArguments(
  { map, data }: Files,
  features: Feature[],
): (string | number | Uint8Array)[] {
  return [
    map.name,
    propertiesAsCsv(features),
    data?.name ?? "",
    data?.bytes ?? "",
    data?.bytes.length ?? 0,
  ];
}

const sourcesOf = (columns: Cells[]): Source<Feature>[] =>
  columns.map(({ name, unit, cells }) => ({ name, unit, of: (_, k) => cells[k] }));

async function layOut(
  from: Files,
  choices: Choices,
  key: string,
  kept: Kept | undefined,
): Promise<NonNullable<typeof shown>> {
  const parts = from.map.features(choices.layer);
  const areas = new Uint8Array(Float64Array.from(parts, roughArea).buffer);
  const operands = [
    `${choices.mapKey}=${choices.dataKey}`,
    choices.time,
    choices.value,
    choices.color,
  ];
  const [table, warnings] = await callTables<Combined>(
    "combine",
    ...tableArguments(from, parts),
    areas,
    ...operands,
  );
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
  // GeoJSON that is not in degrees is projected, as the command takes it.
  const flipY = from.map.isTopology ? undefined : false;
  const made = cartogram(features, {
    value: sourcesOf(table.values),
    color: sourcesOf(table.colors),
    units: "metres",
    flipY,
    ...layoutOptions(choices),
    layout: kept?.rows,
    mend: kept?.mend,
  });
  return { made, table, key, kept, warnings: [...from.warnings, ...warnings] };
}

function draw(
  { made, kept, warnings }: NonNullable<typeof shown>,
  choices: Choices,
  width?: number,
): Picture {
  const svg = made.svg({ ...style(choices), width, label: choices.label || undefined });
  const { contacts, angle } = made.measures;
  const quality = made.links.length
    ? `; ${Math.round(100 * contacts)}% of neighbours touch, turned by ${angle.toFixed(0)}° on average`
    : "";
  const canDrag = made.frames.length === 1 && !made.grid && !svg.includes('id="frames"');
  return {
    svg,
    warnings: [...warnings, ...made.warnings],
    status: `${made.nodes.length} regions${quality}.`,
    canDrag,
    board: boardOf(made),
    isKept: Boolean(kept),
    canUndo: history.length > 0,
  };
}

const startsWith = ({ bytes }: Upload, start: number[]): boolean =>
  start.every((byte, k) => bytes[k] === byte);

const mapIn = (upload: Upload): MapFile =>
  startsWith(upload, ZIP)
    ? readShapefiles(upload.name, upload.bytes)
    : readMap(upload.name, new TextDecoder().decode(upload.bytes));

const jobs = {
  /** A new map drops the old table. Nothing changes if a file is refused. */
  async open(uploads: Upload[], layer: string) {
    const isMap = (upload: Upload): boolean =>
      /json$/i.test(upload.name) ||
      startsWith(upload, ZIP) ||
      /^\s*\{/.test(new TextDecoder().decode(upload.bytes.subarray(0, 40)));
    const newMap = uploads.find(isMap),
      newData = uploads.find((upload) => !isMap(upload));
    const workbook = uploads.find((upload) => startsWith(upload, OLD_WORKBOOK));
    if (workbook)
      throw new Error(
        `${workbook.name}: this page reads no workbooks; save the table as CSV, or paste it`,
      );
    const unused = uploads.filter((upload) => upload !== newMap && upload !== newData);
    const map = newMap ? mapIn(newMap) : files?.map;
    if (!map) throw new Error("a table needs a map to go with it");
    const next = {
      map,
      data: newData ?? (newMap ? undefined : files?.data),
      warnings: unused.map(
        ({ name }) => `${name} was left out: the page takes one map and one table`,
      ),
    };
    const [description] = await callTables<Description>(
      "describe",
      ...tableArguments(next, map.features(layer)),
    );
    files = next;
    if (newMap || !uploads.length) history = [];
    if (shown) shown.key = "";
    return {
      ...description,
      layers: map.layers,
      mapName: map.name,
      dataName: next.data?.name ?? "",
    };
  },

  async show(choices: Choices, width?: number): Promise<Picture> {
    const key = JSON.stringify({ ...choices, title: 0, source: 0, label: 0, colors: 0 });
    const kept = history.at(-1)?.shapes.includes(choices.shape) ? history.at(-1) : undefined;
    const next =
      shown?.key === key && shown.kept === kept ? shown : await layOut(files!, choices, key, kept);
    const picture = draw(next, choices, width);
    if (next !== shown) jobs.drop();
    shown = next;
    return picture;
  },

  /** Returns the choice of shape that suits it. Nothing changes if it does not fit the map. */
  async openLayout({ name, bytes }: Upload, choices: Choices): Promise<string> {
    const isJson = startsWith({ name, bytes }, OPENING_BRACE);
    const [rows] = isJson ? [bytes] : await callTables<string>("decode", name, bytes, bytes.length);
    const { made } = await layOut(files!, { ...choices, shape: "" }, "", {
      rows,
      shapes: [],
      mend: true,
    });
    const saysNoGrid = made.warnings.some((text) => text.includes("not say what its tiles are"));
    const own = made.grid ? [`grid ${made.grid}`] : ["", "shape square"];
    const shapes = saysNoGrid ? GRIDS : own;
    history.push({ rows, shapes, mend: true });
    return shapes.includes(choices.shape) ? choices.shape : shapes[0];
  },

  moveTile(from: Cell, to: Cell): void {
    const { made } = shown!;
    history.push({ rows: moveTile(made, from, to), shapes: [`grid ${made.grid}`], mend: false });
  },

  undo: (): void => void history.pop(),
  layOutAnew: (): void => void history.push(undefined),

  /** Holds a circle this far from where it was, and returns how far each has moved. */
  drag(index: number, dx: number, dy: number): Float64Array {
    if (!live) {
      const simulator = shown!.made.simulator();
      live = { simulator, start: simulator.positions };
    }
    const { simulator, start } = live;
    simulator.drag(index, start[2 * index] + dx, start[2 * index + 1] + dy);
    const due = performance.now() + STEP_MILLISECONDS;
    for (let steps = 0; steps < 6 && simulator.step() && performance.now() < due; ) steps++;
    return simulator.positions.map((value, k) => value - start[k]);
  },

  /** Ends a drag, with the circle where it was left. */
  drop(keep = false): void {
    try {
      if (keep && live) {
        live.simulator.run();
        shown!.made.adopt(live.simulator);
        history.push({
          rows: shown!.made.layout(),
          shapes: [JSON.parse(shown!.key).shape],
          mend: true,
        });
        shown!.kept = history.at(-1);
      }
    } finally {
      live?.simulator.free();
      live = undefined;
    }
  },

  /** At full size, whatever the screen. */
  svg(choices: Choices, frame?: string): string {
    return shown!.made.svg({ ...style(choices), label: choices.label || undefined, frame });
  },

  layout: (): string => shown!.made.csv(),
  hexjson: (): string => JSON.stringify(shown!.made.hexjson()),
  topojson: (frame?: string): string => JSON.stringify(shown!.made.topojson({ frame })),

  csv: (): string => shown!.made.csv(sourcesOf(shown!.table.all)),
};

export type Jobs = typeof jobs;

const queue = { last: Promise.resolve() };
self.onmessage = ({
  data: { job, values },
  ports: [port],
}: MessageEvent<{ job: keyof Jobs; values: unknown[] }>) => {
  queue.last = queue.last.then(async () => {
    try {
      port.postMessage({ answer: await (jobs[job] as (...all: unknown[]) => unknown)(...values) });
    } catch (error) {
      port.postMessage({ error: (error as Error).message });
    }
  });
};
