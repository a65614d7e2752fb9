/** A shapefile, zipped or in parts, in its own coordinates, as the command takes it. */
import { strToU8, unzipSync } from "fflate";
import type { Feature } from "geojson";
import { combine, parseDbf, parseShp } from "shpjs";
import type { MapFile } from "./maps.js";
import type { Upload } from "./work.js";

const LARGEST_MEMBER = 2 ** 30;
/** Places in the header of a .dbf, and the first byte of a record that is deleted. */
const HEADER_SIZE = 8,
  RECORD_SIZE = 10,
  LANGUAGE = 29,
  DELETED = 0x2a;
/** By the header's language, for a table without a .cpg. */
const ENCODINGS: Record<number, string> = {
  0x13: "shift_jis",
  0x26: "ibm866",
  0x4d: "gbk",
  0x4e: "euc-kr",
  0x4f: "big5",
  0x50: "windows-874",
  0x65: "ibm866",
  0x78: "big5",
  0x79: "euc-kr",
  0x7a: "gbk",
  0x7b: "shift_jis",
  0x7c: "windows-874",
  0xc8: "windows-1250",
  0xc9: "windows-1251",
  0xca: "windows-1254",
  0xcb: "windows-1253",
  0xcc: "windows-1257",
};
const CODE_PAGES: Record<string, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

function encodingOf(table: Uint8Array, cpg?: Uint8Array): string {
  const named = new TextDecoder()
    .decode(cpg)
    .trim()
    .replace(/^8859-?/, "iso-8859-");
  if (named) return CODE_PAGES[named.replace(/^cp/i, "")] ?? named;
  try {
    const records = table.subarray(table[HEADER_SIZE] + 256 * table[HEADER_SIZE + 1]);
    if (!table[LANGUAGE])
      return new TextDecoder("utf-8", { fatal: true }).decode(records) && "utf-8";
  } catch {
    // It is in one of the old encodings.
  }
  return ENCODINGS[table[LANGUAGE]] ?? "windows-1252";
}

/** A date is a day, whatever the time zone, and an empty number is none. */
function plain(value: unknown): unknown {
  if (!(value instanceof Date)) return Number.isNaN(value) ? null : value;
  const day = new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate()));
  return day.toJSON()?.slice(0, "2000-01-01".length) ?? null;
}

function featuresOf(shapes: Uint8Array, table?: Uint8Array, cpg?: Uint8Array): Feature[] {
  if (!table) return combine([parseShp(shapes), undefined]).features;
  const rows = parseDbf(table, strToU8(encodingOf(table, cpg))).map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)])),
  );
  const header = new DataView(table.buffer, table.byteOffset);
  const [first, size] = [HEADER_SIZE, RECORD_SIZE].map((at) => header.getUint16(at, true));
  const { features } = combine([parseShp(shapes), rows]);
  return features.filter((_, k) => table[first + k * size] !== DELETED);
}

const unzipped = (zip: Uint8Array): Record<string, Uint8Array> =>
  unzipSync(zip, {
    filter(member) {
      const isWanted = /\.(shp|dbf|cpg)$/i.test(member.name) && !member.name.startsWith("__MACOSX");
      if (isWanted && member.originalSize > LARGEST_MEMBER)
        throw new Error(`${member.name} is too large for this page`);
      return isWanted;
    },
  });

export function readShapefiles(files: Upload[]): MapFile {
  const isZip = files[0].bytes[0] === "P".charCodeAt(0) && !/\.(prj|cpg)$/i.test(files[0].name);
  const members = isZip
    ? unzipped(files[0].bytes)
    : Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
  const { name } = files.find((file) => /\.shp$/i.test(file.name)) ?? files[0];
  const member = (layer: string, extension: string): Uint8Array | undefined =>
    Object.entries(members).find(
      ([path]) => path.toLowerCase().split("/").at(-1) === `${layer}.${extension}`.toLowerCase(),
    )?.[1];
  const layers = Object.keys(members).flatMap((path) => path.match(/([^/]+)\.shp$/i)?.[1] ?? []);
  if (isZip && !layers.length)
    throw new Error(
      `${name} holds no shapefile; unzip it, and add the map or the CSV that it holds`,
    );
  if (!isZip && !(layers.length && layers.every((layer) => member(layer, "dbf"))))
    throw new Error(`${name} is one part of a shapefile; add its .shp, .dbf and .cpg together`);
  const features = (wanted: string): Feature[] => {
    const layer = layers.includes(wanted) ? wanted : layers[0];
    return featuresOf(member(layer, "shp")!, member(layer, "dbf"), member(layer, "cpg"));
  };
  return { name, layers, isTopology: false, features };
}
