/** What the visitor has chosen, and the same as options and as a command. */
import type { Options, Preset, Settings } from "topopack";

/** By the names of the form's fields. "" is none, or automatic. */
export type Choices = Record<
  | "layer"
  | "mapKey"
  | "dataKey"
  | "time"
  | "value"
  | "color"
  | "shape"
  | "perTile"
  | "preset"
  | "contacts"
  | "title"
  | "source"
  | "label"
  | "colors"
  | "where"
  | "decimal",
  string
>;

export interface Example {
  name: string;
  files: string[];
  choices: Partial<Choices>;
}

export const USUAL_CONTACTS = 7;

export const BLANK_CHOICES: Choices = {
  layer: "",
  mapKey: "",
  dataKey: "",
  time: "",
  value: "",
  color: "",
  shape: "",
  perTile: "",
  preset: "",
  contacts: String(USUAL_CONTACTS),
  title: "",
  source: "",
  label: "",
  colors: "",
  where: "",
  decimal: "",
};

export const isMosaic = ({ shape }: Pick<Choices, "shape">): boolean => shape.startsWith("mosaic");

export const EXAMPLES: Example[] = [
  {
    name: "US states by population",
    files: ["us-states.geojson"],
    choices: {
      value: "population",
      title: "Where Americans live",
      source: "Source: US Census Bureau, 2016",
    },
  },
  {
    name: "The election of 2020",
    files: ["us-states.geojson", "election-2020.csv"],
    choices: {
      value: "Electoral votes",
      color: "Winner",
      colors: "Biden=#244999,Trump=#d22532",
      title: "The electoral college in 2020",
      source: "Source: National Archives",
    },
  },
  {
    name: "The world over time",
    files: ["world-countries.geojson", "world-population.csv"],
    choices: {
      value: "1965:2010",
      color: "continent",
      title: "The world's people",
      source: "Source: Gapminder",
    },
  },
  {
    name: "US counties",
    files: ["counties-10m.json", "county-unemployment.csv"],
    choices: {
      layer: "counties",
      value: "",
      color: "Unemployment",
      title: "Unemployment by county, 2009",
      source: "Source: US Bureau of Labor Statistics",
    },
  },
];

const MULTIPLES: Record<string, number> = { "": 0, k: 3, m: 6, b: 9, bn: 9 };

/** Such as 2500, 2,500, 0.5 or 1M. */
function tileSize(text: string): number {
  const [, digits, multiple] =
    text.trim().match(/^([\d.]+|[1-9]\d{0,2}(?:,\d{3})+)\s*([a-z]*)$/i) ?? [];
  const size = Number(`${digits?.replaceAll(",", "")}e${MULTIPLES[multiple?.toLowerCase()]}`);
  if (!(size > 0))
    throw new Error(`one tile stands for a number such as 2500, 0.5 or 1M, not "${text}"`);
  return size;
}

/** The slider's left end is the preset `geographic`. Elsewhere it loosens the pull home. */
export function layoutOptions({
  shape,
  perTile,
  preset,
  contacts,
}: Choices): Options & Settings & { preset?: Preset } {
  const steps = USUAL_CONTACTS - Number(contacts);
  return {
    ...(shape && Object.fromEntries([shape.replace("mosaic", "grid").split(" ")])),
    ...(isMosaic({ shape }) && perTile.trim() && { perTile: tileSize(perTile) }),
    ...(preset && { preset }),
    ...(preset === "touching" &&
      steps && { originWeight: Number((0.5 * (steps > 0 ? 2.6 : 1.7) ** steps).toPrecision(2)) }),
  };
}

export function style({ title, source, colors }: Choices): Settings {
  return { title: title || undefined, source: source || undefined, colors: colors || undefined };
}

const quoted = (word: string): string =>
  /^[\w.,:=/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export const LAYOUT_FILE = "layout.csv";

/** `kept` holds the flags for the files that are downloaded with it. */
export function command(choices: Choices, mapName: string, dataName: string, kept: object): string {
  const { layer, mapKey, dataKey, time, value, color, label, where, decimal } = choices;
  const join = dataName && {
    data: dataName,
    join: mapKey === dataKey ? mapKey : `${mapKey}=${dataKey}`,
    time,
    decimal,
  };
  const flags = Object.entries({
    layer,
    ...join,
    where,
    value,
    color,
    label,
    ...layoutOptions(choices),
    ...style(choices),
    ...kept,
  })
    .filter(([, operand]) => operand)
    .flatMap(([name, operand]) => [
      `--${name.replace(/[A-Z]/g, (first) => `-${first.toLowerCase()}`)}`,
      String(operand),
    ]);
  return ["topopack", mapName, ...flags, "-o", "cartogram.svg"].map(quoted).join(" ");
}
