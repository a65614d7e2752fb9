/** All that a person has done, as one value that is never changed. */
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { LayoutRow } from "topopack";
import { BLANK_CHOICES, type Choices } from "./choices.js";

export interface Upload {
  /** Differs each time that a file is read. */
  id: string;
  name: string;
  bytes: Uint8Array;
}

/** A layout that was opened, or changed by hand. */
export interface Kept {
  id: string;
  rows: string | LayoutRow[];
  /** The choices of shape under which it applies. */
  shapes: string[];
  mend: boolean;
  /** Its insets stand where the picture has them, and not at their true places. */
  hasInsets?: boolean;
}

export interface Work {
  /** One file, or the parts of a shapefile. */
  map: Upload[];
  table?: Upload;
  /** A table that fits no map yet. */
  waiting?: Upload;
  /** The example that gave the table and the first choices, or -1. */
  example: number;
  choices: Choices;
  /** Keys of the map, each with the key in the table that was chosen for it. */
  matches: [string, string][];
  kept?: Kept;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** These decide where the regions stand, so a kept layout cannot follow a change to them. */
const OF_LAYOUT: (keyof Choices)[] = ["layer", "perTile", "preset", "contacts"];
/** These decide the sizes, to which a kept layout must then be fitted. */
const OF_SIZES: (keyof Choices)[] = ["mapKey", "dataKey", "time", "value", "where", "decimal"];

export const refitted = (kept?: Kept): Kept | undefined =>
  kept && !kept.mend ? { ...kept, id: newId(), mend: true } : kept;

export function withChoices(work: Work, changed: Partial<Choices>): Work {
  const choices = { ...work.choices, ...changed };
  const differs = (name: keyof Choices): boolean => choices[name] !== work.choices[name];
  if (!(Object.keys(changed) as (keyof Choices)[]).some(differs)) return work;
  const stays = work.kept?.shapes.includes(choices.shape) && !OF_LAYOUT.some(differs);
  const kept = stays ? work.kept : undefined;
  return {
    ...work,
    choices,
    matches: differs("mapKey") || differs("dataKey") ? [] : work.matches,
    kept: OF_SIZES.some(differs) ? refitted(kept) : kept,
  };
}

/* ---- As a file: a zip of the person's own files, and of the rest as JSON ---- */

export const WORK_EXTENSION = ".topopack";
const VERSION = 1;
const INDEX = "work.json";

export function packWork(work: Work): Uint8Array {
  const members: Record<string, Uint8Array> = {};
  const stored = (upload?: Upload): object | undefined => {
    if (!upload) return undefined;
    const member = `files/${Object.keys(members).length}`;
    members[member] = upload.bytes;
    return { name: upload.name, member };
  };
  const files = {
    map: work.map.map(stored),
    table: stored(work.table),
    waiting: stored(work.waiting),
  };
  const index = JSON.stringify({ version: VERSION, ...work, ...files });
  return zipSync({ [INDEX]: strToU8(index), ...members });
}

export function unpackWork({ name, bytes }: Upload): Work {
  let members: Record<string, Uint8Array>, index;
  try {
    members = unzipSync(bytes);
    index = JSON.parse(strFromU8(members[INDEX]));
  } catch {
    throw new Error(`${name} is damaged, or was not saved by this page`);
  }
  if (index.version !== VERSION)
    throw new Error(`${name} has version ${index.version}, and needs a newer page than this one`);
  const restored = (file: { name: string; member: string }): Upload => {
    if (!members[file.member]) throw new Error(`${name} is damaged: it lacks ${file.name}`);
    return { id: newId(), name: file.name, bytes: members[file.member] };
  };
  return {
    map: index.map.map(restored),
    table: index.table && restored(index.table),
    waiting: index.waiting && restored(index.waiting),
    example: index.example,
    choices: { ...BLANK_CHOICES, ...index.choices },
    matches: index.matches,
    kept: index.kept && { ...index.kept, id: newId() },
  };
}
