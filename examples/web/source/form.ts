/** The controls only show the work. They hold nothing of their own. */
import { byId } from "./ask.js";
import { type Choices, isMosaic } from "./choices.js";
import type { Offers } from "./columns.js";
import type { Drawn } from "./worker.js";

export const form = byId<HTMLFormElement>("choices");

const NONE: Partial<Record<keyof Offers, string>> = {
  time: "None",
  value: "All equal",
  color: "One colour",
  label: "Automatic",
};

export const isTextField = (target: EventTarget | null): boolean =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && target.type === "text");

const field = (name: string): HTMLSelectElement =>
  form.elements.namedItem(name) as HTMLSelectElement;

function offer(name: keyof Offers, values: string[]): void {
  const none = NONE[name] ? [new Option(NONE[name], "")] : [];
  const options = [...none, ...values.map((value) => new Option(value, value))];
  const listed = (all: Iterable<HTMLOptionElement>): string => [...all].map((o) => o.value).join();
  if (listed(options) !== listed(field(name).options) || !field(name).length)
    field(name).replaceChildren(...options);
}

/** A text that is being typed is left alone. */
export function showChoices({ work, offers }: Drawn): void {
  for (const [name, values] of Object.entries(offers)) offer(name as keyof Offers, values);
  for (const [name, value] of Object.entries(work.choices) as [keyof Choices, string][])
    if (field(name) && !field(name).dataset.isTyping) field(name).value = value;
  byId<HTMLSelectElement>("example").selectedIndex = work.example;
  byId("mosaic").hidden = !isMosaic(work.choices);
  for (const part of form.querySelectorAll<HTMLElement>(".joined")) part.hidden = !work.table;
  form.querySelector<HTMLElement>(".layered")!.hidden = offers.layer.length < 2;
  const names = [...work.map, ...(work.table ? [work.table] : [])].map(({ name }) => name);
  byId("in-use").textContent = `In use: ${names.join(", ")}`;
}

form.addEventListener("input", ({ target }) => {
  if (isTextField(target)) (target as HTMLElement).dataset.isTyping = "true";
});
for (const kind of ["change", "focusout"])
  form.addEventListener(kind, ({ target }) => delete (target as HTMLElement).dataset.isTyping);
form.addEventListener("submit", (event) => event.preventDefault());
