/** The library and the command's table code speak of flags. The page has controls. */

const CONTROLS: Record<string, string> = {
  color: "Colour",
  colors: "Colours",
  decimal: "Decimal mark",
  grid: "Shape",
  join: "Key in the table",
  label: "Label",
  layer: "Layer",
  layout: "Open a saved layout",
  pertile: "One tile stands for",
  preset: "Preset",
  shape: "Shape",
  time: "A frame for each",
  value: "Size",
  where: "Keep rows",
};
const FLAG = /(?<![^\s(])--([a-z][a-z-]*)|`(\w+)`/g;

const controlFor = (name: string): string | undefined =>
  CONTROLS[name.replace(/[-_]/g, "").toLowerCase()];

export const asksForDecimalMark = (message: string): boolean => message.includes("--decimal");

/** Advice that needs a flag which the page lacks is left out. */
export function inPageWords(message: string): string {
  const [fact, ...advice] = message.split("; ");
  const canFollow = (clause: string): boolean =>
    !asksForDecimalMark(clause) &&
    [...clause.matchAll(FLAG)].every(([, flag, setting]) => controlFor(flag ?? setting));
  return [fact, ...advice.filter(canFollow)].join("; ").replace(FLAG, (_, flag, setting) => {
    const name: string = flag ?? setting;
    return controlFor(name) ? `“${controlFor(name)}”` : name.replace(/[-_]/g, " ");
  });
}
