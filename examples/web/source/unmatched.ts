/** The rows of the table that found no region, each with a list of the regions that have no row. */
import { byId } from "./ask.js";
import type { Drawn } from "./worker.js";

const element = <K extends keyof HTMLElementTagNameMap>(tag: K, textContent = "") =>
  Object.assign(document.createElement(tag), { textContent });

export function showUnmatched(
  { unmatched, bareRegions }: Drawn,
  match: (region: string, key: string) => void,
): void {
  byId("unmatched").hidden = !unmatched.length;
  byId("unmatched-count").textContent =
    `${unmatched.length} ${unmatched.length === 1 ? "row has" : "rows have"} no region`;
  const items = unmatched.map(([key, size]) => {
    const regions = element("select");
    regions.add(
      new Option(bareRegions.length ? "Choose its region" : "Every region has a row", ""),
    );
    regions.disabled = !bareRegions.length;
    // Thousands of lists of thousands of regions would take long to make.
    const fill = (): void => {
      if (regions.length === 1)
        regions.append(...bareRegions.map((region) => new Option(region.name, region.key)));
    };
    regions.addEventListener("focus", fill);
    regions.addEventListener("pointerdown", fill);
    regions.addEventListener("change", () => regions.value && match(regions.value, key));
    const label = element("label");
    label.append(
      element("span", size === null ? key : `${key} (${size.toLocaleString()})`),
      regions,
    );
    const item = element("li");
    item.append(label);
    return item;
  });
  byId("unmatched-rows").replaceChildren(...items);
}
