/** The columns that each control offers, and those that it starts with. */
import type { Choices } from "./choices.js";
import type { Column, Description } from "./tables.js";

export type Offers = Record<
  "layer" | "mapKey" | "dataKey" | "time" | "value" | "color" | "label",
  string[]
>;

const TIME = /^(year|time|date|time_period)$/i;
const NO_AMOUNT =
  /(^|[^a-z])(id|fid|geoid|code|fips|zip|rank|no|nr|year|lat|lon|lng)([^a-z]|$)|(code|fips|rank|id|fp|itude)\d*$/i;

const namesOf = (columns: Column[]): string[] => [...new Set(columns.map(({ name }) => name))];

function rangeOfYears(columns: Column[]): string[] {
  const years = namesOf(columns.filter(({ name, isNumeric }) => isNumeric && /^\d{4}$/.test(name)));
  return years.length > 1 ? [`${years[0]}:${years.at(-1)}`] : [];
}

export function offersOf({ mapColumns, dataColumns }: Description, layer: string[]): Offers {
  const all = [...dataColumns, ...mapColumns];
  return {
    layer,
    mapKey: namesOf(mapColumns),
    dataKey: namesOf(dataColumns),
    time: namesOf(dataColumns),
    value: [...rangeOfYears(all), ...namesOf(all.filter(({ isNumeric }) => isNumeric))],
    color: [...rangeOfYears(all), ...namesOf(all)],
    label: namesOf(all.filter(({ isNumeric }) => !isNumeric)),
  };
}

/** For new files. A column that was chosen before stays chosen if they have it. */
export function likelyChoices(before: Choices, described: Description, offers: Offers): Choices {
  const { mapKey, dataKey, mapColumns, dataColumns } = described;
  const still = (name: keyof Offers): string =>
    offers[name].includes(before[name]) ? before[name] : "";
  const keys =
    still("mapKey") && still("dataKey") && before.dataKey === dataKey ? before : described;
  const time = offers.time.find((name) => TIME.test(name)) ?? "";
  const newest = dataColumns.length ? dataColumns : mapColumns;
  const amounts = [...dataColumns, ...mapColumns].filter(
    ({ name, isAmount }) =>
      isAmount && !NO_AMOUNT.test(name) && ![mapKey, dataKey, time].includes(name),
  );
  const stays = [...rangeOfYears(newest), ...namesOf(newest)].includes(still("value"));
  return {
    ...before,
    layer: still("layer") || (offers.layer[0] ?? ""),
    mapKey: keys.mapKey || (offers.mapKey[0] ?? ""),
    dataKey: keys.dataKey || (offers.dataKey[0] ?? ""),
    time,
    value: stays ? before.value : ([...rangeOfYears(newest), ...namesOf(amounts)][0] ?? ""),
    color: still("color"),
    label: still("label"),
  };
}
