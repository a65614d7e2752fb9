/** Turns what a person does into changes of the work, and shows the work. */
import { ask, byId, cancel, Cancelled } from "./ask.js";
import { type Choices, command, EXAMPLES, LAYOUT_FILE, USUAL_CONTACTS } from "./choices.js";
import { asPng, download } from "./downloads.js";
import { allowDragging } from "./dragging.js";
import { TileEditor } from "./editor.js";
import { form, isTextField, showChoices } from "./form.js";
import { type Change, History } from "./history.js";
import { asksForDecimalMark, inPageWords } from "./messages.js";
import { controlSeries, shownFrame } from "./series.js";
import { recall } from "./storage.js";
import { showUnmatched } from "./unmatched.js";
import {
  type Draw,
  exampleWork,
  type OpenLayout,
  pastedTable,
  uploadOf,
  withFiles,
} from "./uploads.js";
import { packWork, refitted, withChoices, type Work, WORK_EXTENSION } from "./work.js";
import type { Drawn } from "./worker.js";

const NARROW = 700,
  NARROWEST = 280;
const MATCHES_FILE = "matches.csv";
const picture = byId("picture");

/* ---- Showing ---- */

const draw: Draw = async (work, preset) => {
  const width = picture.clientWidth < NARROW ? Math.max(picture.clientWidth, NARROWEST) : undefined;
  const drawn = await ask("draw", work, width, preset);
  return { ...drawn, work: { ...work, choices: drawn.work.choices } };
};

const announce = (text: string): void => void (byId("status").textContent = text);

const fillList = (id: string, items: string[]): void =>
  byId(id).replaceChildren(
    ...items.map((textContent) => Object.assign(document.createElement("li"), { textContent })),
  );

/** The change that failed for want of a decimal mark. */
let refused: Change | undefined;

function showError(message: string): void {
  byId("error").textContent = inPageWords(message);
  if (message) byId("error").scrollIntoView({ block: "nearest" });
}

/** Returns the flags that give the command this layout. */
function showEditing({ board, canDrag, work }: Drawn): object {
  editor.show(board);
  picture.className = canDrag ? "draggable" : "";
  picture.classList.toggle("tiled", Boolean(board));
  byId("circle-hint").hidden = !canDrag;
  byId("tile-hint").hidden = !board;
  byId("mosaic-hint").hidden = !board?.isMosaic;
  byId("kept-hint").hidden = !work.kept;
  byId<HTMLButtonElement>("anew").disabled = !work.kept;
  const balance = (board?.surplus ?? []).flatMap((surplus, k) =>
    surplus ? `${board!.names[k]}: ${Math.abs(surplus)} too ${surplus > 0 ? "many" : "few"}` : [],
  );
  fillList("balance", balance);
  const insets = work.kept?.hasInsets && "all";
  return work.kept ? { layout: LAYOUT_FILE, mend: balance.length > 0 && "false", insets } : {};
}

function show(drawn: Drawn): void {
  const { work, warnings } = drawn;
  picture.replaceChildren(
    new DOMParser().parseFromString(drawn.svg, "image/svg+xml").documentElement,
  );
  controlSeries(picture.querySelector("svg")!);
  announce(drawn.status);
  showError("");
  refused = undefined;
  byId("question").hidden = !warnings.some(asksForDecimalMark);
  byId("waiting").textContent = work.waiting
    ? `In ${work.waiting.name} no key matches this map. It is kept until you add its own map.`
    : "";
  fillList("warnings", warnings.map(inPageWords));
  showUnmatched(drawn, (region, key) =>
    history.change((now) => ({
      ...now,
      matches: [...now.matches, [region, key]],
      kept: refitted(now.kept),
    })),
  );
  byId("save-matches").hidden = byId("matches-hint").hidden = !work.matches.length;
  const files = { matches: work.matches.length > 0 && MATCHES_FILE, ...showEditing(drawn) };
  byId("command").textContent = command(work.choices, drawn.mapName, work.table?.name ?? "", files);
}

const history: History = new History({
  draw,
  show,
  mayDropEdits: () =>
    confirm("This drops the layout that you opened or edited. Undo can bring it back. Go on?"),
  fail(error, change) {
    if (picture.classList.contains("moving")) show(history.present!);
    if (error instanceof Cancelled) return announce("Cancelled. Nothing has changed.");
    showError(error.message);
    refused = asksForDecimalMark(error.message) ? change : undefined;
    if (refused) byId("question").hidden = false;
  },
  setBusy(isBusy) {
    picture.ariaBusy = String(isBusy);
    byId("busy").hidden = !isBusy;
    byId("progress").removeAttribute("value");
    if (isBusy || !history.present) return;
    showChoices(history.present);
    byId<HTMLButtonElement>("undo").disabled = !history.past.length;
    byId<HTMLButtonElement>("redo").disabled = !history.future.length;
    byId("unsaved").hidden = history.isRemembered;
  },
});

/* ---- Changing ---- */

const editor = new TileEditor(picture, announce, (move) =>
  history.change(async (work) => ({ ...work, kept: await ask("moveTile", work, move) }), true),
);
allowDragging(picture, announce, (drag) => history.change(drag, true));

const openLayout: OpenLayout = async (work, file) => ({
  ...work,
  ...(await ask("openLayout", work, file)),
});

function addFiles(files: File[]): void {
  if (!files.length) return;
  history.change(async (work, decimal = "") =>
    withFiles(work, await Promise.all(files.map(uploadOf)), { draw, openLayout, decimal }),
  );
}

const paste = (text: string): void =>
  history.change(async (work, decimal = "") =>
    withFiles(work, [await uploadOf(pastedTable(text))], { draw, openLayout, decimal }),
  );

function choose(name: keyof Choices, value: string): void {
  const changed: Partial<Choices> = { [name]: value };
  if (name === "contacts") changed.preset = Number(value) ? "touching" : "geographic";
  if (name === "preset") changed.contacts = String(value === "geographic" ? 0 : USUAL_CONTACTS);
  history.change((work) => {
    const next = withChoices(work, changed);
    return name === "layer" ? draw(next, changed) : next;
  });
}

form.addEventListener("change", ({ target }) => {
  const input = target as HTMLInputElement;
  const { id, name, value } = input;
  const files = [...(input.files ?? [])];
  // An empty control reports the same file when it is chosen again.
  if (!name && id !== "example") input.value = "";
  if (name) choose(name as keyof Choices, value);
  else if (id === "example") history.change(() => exampleWork(Number(value), draw));
  else if (id === "pasted") paste(value);
  else if (id === "files") addFiles(files);
  else if (files.length) history.change(async (work) => openLayout(work, await uploadOf(files[0])));
});

document.addEventListener("paste", (event) => {
  if (isTextField(event.target) && event.target !== byId("pasted")) return;
  event.preventDefault();
  const { files } = event.clipboardData!,
    text = event.clipboardData!.getData("text/plain");
  if (files.length && !text.includes("\n")) addFiles([...files]);
  else paste(text);
});

document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  addFiles([...event.dataTransfer!.files]);
});

for (const button of byId("question").querySelectorAll("button"))
  button.onclick = () => {
    const again = refused;
    history.change((work) => {
      const next = withChoices(work, { decimal: button.value });
      return again ? again(next, button.value) : next;
    });
  };

byId("undo").onclick = () => history.undo();
byId("redo").onclick = () => history.redo();
byId("anew").onclick = () => history.change((work) => ({ ...work, kept: undefined }));
byId("cancel").onclick = cancel;
document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
  if (isTextField(event.target)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) history.redo();
  else history.undo();
});

/* ---- Downloading ---- */

async function contentOf(work: Work, format: string): Promise<Blob> {
  if (format === "work") return new Blob([packWork(work)]);
  if (format === "png")
    return asPng(
      new Blob([await ask("write", work, "svg", shownFrame())], { type: "image/svg+xml" }),
    );
  return new Blob([
    await ask("write", work, format, format === "topojson" ? shownFrame() : undefined),
  ]);
}

const FILE_NAMES: Record<string, string> = {
  layout: LAYOUT_FILE,
  matches: MATCHES_FILE,
  work: `cartogram${WORK_EXTENSION}`,
};

for (const button of form.querySelectorAll<HTMLElement>("[data-format]"))
  button.onclick = () =>
    history.inTurn(async () => {
      const format = button.dataset.format!;
      const content = await contentOf(history.present!.work, format);
      download(content, FILE_NAMES[format] ?? `cartogram.${format}`);
    });

byId("copy").onclick = () =>
  history.inTurn(async () => {
    await navigator.clipboard.writeText(byId("command").textContent!);
    announce("The command is copied.");
  });

/* ---- Starting ---- */

byId("example").replaceChildren(...EXAMPLES.map(({ name }, k) => new Option(name, String(k))));
history.inTurn(async () => {
  const earlier = await recall();
  try {
    history.begin(await (earlier ? draw(earlier) : exampleWork(0, draw)));
  } catch (error) {
    history.begin(await exampleWork(0, draw));
    if (earlier) history.past.push(earlier);
    throw error;
  }
});
