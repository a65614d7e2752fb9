/** All that takes time: reading, laying out, drawing and dragging. A job is given the work, and
 * changes none. */
import type { Feature } from "geojson";
import type { Cartogram, LayoutRow } from "topopack";
import { type Choices, style } from "./choices.js";
import { likelyChoices, type Offers, offersOf } from "./columns.js";
import { type Board, boardOf, type Move, moveTile } from "./edits.js";
import {
  describe,
  featuresIn,
  layOut,
  mapOf,
  matchesAsCsv,
  sourcesOf,
  withTileSize,
} from "./layouts.js";
import { nameOf } from "./maps.js";
import { callTables } from "./tables.js";
import { type Kept, newId, type Upload, type Work } from "./work.js";

export interface Drawn {
  /** With the choices that were made for the person. The worker sends no files back. */
  work: Work;
  offers: Offers;
  mapName: string;
  svg: string;
  warnings: string[];
  status: string;
  canDrag: boolean;
  board?: Board;
  /** The keys of rows without a region, with their sizes, from the largest down. */
  unmatched: [string, number | null][];
  bareRegions: { key: string; name: string }[];
}

const STEP_MILLISECONDS = 14,
  STEPS_PER_FRAME = 6,
  MOST_STEPS_TO_REST = 2000;
const SYMBOLS = ["", "shape square"];
const GRIDS = ["grid square", "grid hexagon", "grid hexagon-flat"];

let live:
  | {
      simulator: ReturnType<Cartogram<Feature>["simulator"]>;
      start: Float64Array;
      rows: LayoutRow[];
    }
  | undefined;

const svgOf = (made: Cartogram<Feature>, choices: Choices, more: object): string =>
  made.svg({ ...style(choices), label: choices.label || undefined, ...more });

function statusOf({ measures: { contacts, angle }, links, nodes }: Cartogram<Feature>): string {
  const quality = `; ${Math.round(100 * contacts)}% of neighbours touch, turned by ${angle.toFixed(0)}° on average`;
  return `${nodes.length} regions${links.length ? quality : ""}.`;
}

async function namedRegions(work: Work, keys: string[]): Promise<Drawn["bareRegions"]> {
  const { mapKey } = work.choices;
  const names = new Map(
    (await featuresIn(work)).map((each) => [
      String(each.properties?.[mapKey] ?? each.id),
      nameOf(each),
    ]),
  );
  return keys
    .map((key) => ({
      key,
      name: (names.get(key) ?? key) === key ? key : `${names.get(key)} (${key})`,
    }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

const withRows = (work: Work, shape: string, rows: Kept["rows"], mend: boolean): Work => ({
  ...work,
  choices: { ...work.choices, shape },
  kept: { id: newId(), rows, shapes: [shape], mend },
});

/** With the insets where the picture has them, so that they stay where they are dropped. `seen` has
 * the place of each symbol, to within a `pixel`. */
async function asShown(work: Work, seen: number[][], pixel: number): Promise<Cartogram<Feature>> {
  const rows = (await layOut(work)).made.layout().map((row, k) => {
    const [x, y] = seen[k];
    return Math.hypot(x - row.x!, y - row.y!) > pixel ? { ...row, x, y } : row;
  });
  const moved = withRows(work, work.choices.shape, rows, false);
  return (await layOut({ ...moved, kept: { ...moved.kept!, hasInsets: true } })).made;
}

/** A file does not say, but circles that touch would overlap as squares. */
async function holdsSquares(work: Work, rows: string): Promise<boolean> {
  const measured = async (shape: string) =>
    (await layOut(withRows(work, shape, rows, false))).made.measures;
  const [circles, squares] = [await measured(SYMBOLS[0]), await measured(SYMBOLS[1])];
  return squares.overlaps === 0 && squares.contacts > circles.contacts;
}

const jobs = {
  /** With `preset`, the columns are chosen afresh, and it then overrules them. */
  async draw(given: Work, width?: number, preset?: Partial<Choices>): Promise<Drawn> {
    const { name: mapName, layers } = await mapOf(given);
    const described = await describe(given),
      offers = offersOf(described, layers);
    const choices = preset
      ? { ...likelyChoices(given.choices, described, offers), ...preset }
      : given.choices;
    const work = await withTileSize({ ...given, choices });
    const { made, table, warnings } = await layOut(work);
    const svg = svgOf(made, work.choices, { width });
    return {
      work: { ...work, map: [], table: undefined, waiting: undefined, kept: undefined },
      offers,
      mapName,
      svg,
      warnings: [...warnings, ...made.warnings],
      status: statusOf(made),
      canDrag: made.frames.length === 1 && !made.grid && !svg.includes('id="frames"'),
      board: boardOf(made),
      unmatched: [...table.unmatched].sort((a, b) => Math.abs(b[1] ?? 0) - Math.abs(a[1] ?? 0)),
      bareRegions: await namedRegions(work, table.bare),
    };
  },

  /** The work gets the shape that suits the layout. */
  async openLayout(work: Work, { name, bytes }: Upload): Promise<Pick<Work, "choices" | "kept">> {
    const text = new TextDecoder().decode(bytes);
    const [rows] = text.startsWith("{")
      ? [text]
      : await callTables<string>("decode", name, bytes, bytes.length);
    const { made } = await layOut(withRows(work, "", rows, true));
    const saysNoGrid = made.warnings.some((each) => each.includes("not say what its tiles are"));
    const kind = made.nodes[0].tiles ? "mosaic" : "grid";
    const shapes = saysNoGrid
      ? GRIDS
      : made.grid
        ? [`${kind} ${made.grid}`]
        : [SYMBOLS[Number(await holdsSquares(work, rows))]];
    const suits = shapes.includes(work.choices.shape);
    const choices = suits ? work.choices : { ...work.choices, shape: shapes[0], perTile: "" };
    return { choices, kept: { id: newId(), rows, shapes, mend: true } };
  },

  async moveTile(work: Work, move: Move): Promise<Kept> {
    const rows = moveTile((await layOut(work)).made, move);
    return { id: newId(), rows, shapes: [work.choices.shape], mend: false };
  },

  /** Live steps keep the arrangement of a run, so the one on the page is run with all held still. */
  async hold(work: Work, seen: number[][], pixel: number): Promise<void> {
    live?.simulator.free();
    live = undefined;
    const made = await asShown(work, seen, pixel);
    const simulator = made.simulator(),
      start = simulator.positions;
    live = { simulator, start, rows: made.layout() };
    simulator.setOptions({ solver: "equilibrium" });
    const all = simulator.nodes.map((_, k) => k);
    for (const k of all) simulator.drag(k, start[2 * k], start[2 * k + 1]);
    simulator.run();
    for (const k of all) simulator.release(k);
  },

  /** Holds a circle this far from where it was, and returns how far each has moved. */
  drag(index: number, dx: number, dy: number): Float64Array {
    const { simulator, start } = live!;
    simulator.drag(index, start[2 * index] + dx, start[2 * index + 1] + dy);
    const due = performance.now() + STEP_MILLISECONDS;
    for (
      let steps = 0;
      steps < STEPS_PER_FRAME && simulator.animate(1) && performance.now() < due;

    )
      steps++;
    return simulator.positions.map((value, k) => value - start[k]);
  },

  /** Ends a drag, with the circle where it was left. */
  drop(work: Work): Kept {
    const { simulator, start } = live!;
    for (let steps = 0; steps < MOST_STEPS_TO_REST && simulator.animate(1); ) steps++;
    const { positions } = simulator;
    const rows = live!.rows.map(({ id, x, y, r }, k) => ({
      id,
      x: x! + positions[2 * k] - start[2 * k],
      y: y! + positions[2 * k + 1] - start[2 * k + 1],
      r,
    }));
    return { id: newId(), rows, shapes: [work.choices.shape], mend: true, hasInsets: true };
  },

  /** A picture is at full size, whatever the screen. */
  async write(work: Work, format: string, frame?: string): Promise<string> {
    const { made, table } = await layOut(work);
    if (format === "svg") return svgOf(made, work.choices, { frame });
    if (format === "hexjson") return JSON.stringify(made.hexjson());
    if (format === "topojson") return JSON.stringify(made.topojson({ frame }));
    if (format === "matches") return `${matchesAsCsv(work)}\n`;
    return format === "layout" ? made.csv() : made.csv(sourcesOf(table.all));
  },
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
