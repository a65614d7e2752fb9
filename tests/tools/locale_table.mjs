// Writes src/map/scene/language/locale_table.h, for the languages of words.c and their regions.
//
//     npm install --prefix FOLDER cldr-numbers-full@48.0.0 && node locale_table.mjs FOLDER
//
// Run clang-format on the result.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../src/map/scene/language/", import.meta.url);
const modules = `${process.argv[2]}/node_modules`;
const read = (path) => JSON.parse(readFileSync(`${modules}/${path}`, "utf8"));
const systems = read("cldr-core/supplemental/numberingSystems.json").supplemental.numberingSystems;
const LEAST_MAGNITUDE = 3,
  MOST_MAGNITUDE = 14;

/** Invisible characters are written as bytes. */
const literal = (text) =>
  `"${text.replace(/[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu, (c) => [...Buffer.from(c)].map((b) => `\\${b.toString(8)}`).join(""))}"`;

const pattern = (text) =>
  text
    .split(";")[0]
    .replace(/[#0][#0,.]*/, "{}")
    .replaceAll("'", "");

/** A form that changes with the plural is left out, and its numbers are written in full. */
function shortForms(formats) {
  const forms = [];
  for (let magnitude = LEAST_MAGNITUDE; magnitude <= MOST_MAGNITUDE; magnitude++) {
    const prefix = `${10 ** magnitude}-count-`;
    const all = Object.keys(formats).filter((key) => key.startsWith(prefix) && !key.includes("-alt-"));
    const text = formats[`${prefix}other`].split(";")[0];
    const isPlain = text === "0" || all.some((key) => pattern(formats[key]) !== pattern(text));
    const exponent = isPlain ? 0 : magnitude + 1 - text.match(/0+/)[0].length;
    const form = `${exponent}, ${literal(isPlain ? "{}" : pattern(text))}`;
    if (form !== (forms.at(-1)?.form ?? '0, "{}"')) forms.push({ magnitude, form });
  }
  return forms.map(({ magnitude, form }) => `{${magnitude}, ${form}}`);
}

function record(tag) {
  const { numbers } = read(`cldr-numbers-full/main/${tag}/numbers.json`).main[tag];
  const part = (name) => numbers[`${name}-numberSystem-${numbers.defaultNumberingSystem}`];
  const { decimal, group, minusSign, percentSign } = part("symbols");
  const texts = [
    [...systems[numbers.defaultNumberingSystem]._digits].join(""),
    decimal,
    group,
    minusSign.replace("-", "\u2212"),
    pattern(part("percentFormats").standard).replace("%", percentSign),
    pattern(part("currencyFormats").standard),
  ];
  const laterGroup = part("decimalFormats").standard.includes(",##,") ? 2 : 3;
  const forms = shortForms(part("decimalFormats").short.decimalFormat);
  return `${texts.map(literal).join(", ")}, ${laterGroup}, ${numbers.minimumGroupingDigits}, {${forms.join(", ") || "{0}"}}`;
}

const words = readFileSync(new URL("words.c", folder), "utf8");
const languages = [...words.matchAll(/^ {4}\{"([a-z]{2,3}(?:-[A-Z][a-z]{3})?)",/gm)].map((m) => m[1]);
const tagsOf = new Map();
for (const tag of readdirSync(`${modules}/cldr-numbers-full/main`).sort()) {
  const language = tag.replace(/-([A-Z]{2}|\d{3})$/, "");
  if (languages.includes(language) && (tag === language || record(tag) !== record(language)))
    tagsOf.set(record(tag), [...(tagsOf.get(record(tag)) ?? []), tag]);
}
const rows = [...tagsOf].map(([fields, tags]) => `{"${tags.join(" ")}", ${fields}},\n`);
writeFileSync(
  new URL("locale_table.h", folder),
  `/* Written by tests/tools/locale_table.mjs, from the Unicode CLDR ${read("cldr-core/package.json").cldrVersion}.
 * The data is copyright Unicode, Inc., under the Unicode License v3. */
static const tpk_locale LOCALES[] = {\n${rows.join("")}};\n`,
);
