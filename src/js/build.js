// @ts-check
// Compiles the library twice, since most programs need the simulator alone, and bundles the package.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { compile, fromRoot, librarySources } from "./compile.js";

/** @param {string} path */
const read = (path) => readFileSync(fromRoot(path), "utf8");

/** @param {string[]} headers */
function usedFunctions(headers) {
  const source = readdirSync("source")
    .map((name) => readFileSync(`source/${name}`, "utf8"))
    .join();
  const declared = headers.flatMap(
    (name) => read(`include/${name}`).match(/\btpk_\w+(?=\()/g) ?? [],
  );
  return [...new Set(declared)].filter(
    (name) =>
      source.includes(`${name}(`) || name.match(/_(option|setting)_(count|name|help|kind|choice)$/),
  );
}

/**
 * The text that source/text-bytes.ts describes.
 * @param {Buffer} binary
 */
function asText(binary) {
  const [first, digits, singles] = [35, 92, 90];
  const uses = Array.from({ length: 256 }, () => 0);
  for (const byte of binary) uses[byte]++;
  const ranked = [...uses.keys()].sort((a, b) => uses[b] - uses[a]);
  /** @param {number} n */
  const spelled = (n) =>
    n < singles
      ? String.fromCharCode(first + n)
      : String.fromCharCode(
          first + singles + (n - singles) / digits,
          first + ((n - singles) % digits),
        );
  const spelling = uses.map((_, byte) => spelled(ranked.indexOf(byte)));
  return [...ranked.map(spelled), ...Array.from(binary, (byte) => spelling[byte])].join("");
}

/** @param {string} name @param {string[]} sources @param {string[]} exported */
function embed(name, sources, exported) {
  const binary = compile(sources, exported, `generated/${name}.wasm`);
  writeFileSync(
    `generated/${name}.ts`,
    `export const binary: string = ${JSON.stringify(asText(binary))};\n`,
  );
  return binary;
}

/**
 * A source that no iteration spends its time in is compiled for size, through a file that includes
 * it. Sorting and searching serve the kernels, and the links are made only once.
 * @param {string} source @param {number} index
 */
function smallUnlessHot(source, index) {
  const hasKernel = readFileSync(source, "utf8").includes("TPK_KERNEL");
  const isSetUp = /\b(links|run)\.c$/.test(source);
  if (/base.(order|tree|nearest)/.test(source) || (hasKernel && !isSetUp)) return source;
  const lines = [
    '#pragma clang diagnostic ignored "-Wpragma-clang-attribute"', // a source may be empty here
    "#pragma clang attribute push (__attribute__((minsize)), apply_to = function)",
    `#include "${source}"`,
    "#pragma clang attribute pop",
  ];
  writeFileSync(`generated/small-${index}.c`, lines.join("\n") + "\n");
  return `generated/small-${index}.c`;
}

/** The types of the options and settings, from the library's tables. @param {Buffer} binary */
function writeTypes(binary) {
  const stubs = new Proxy({}, { get: () => () => 0 });
  /** @type {any} */
  const c = new WebAssembly.Instance(new WebAssembly.Module(binary), {
    wasi_snapshot_preview1: stubs,
    js: stubs,
  }).exports;
  /** @param {number} at */
  const text = (at) => Buffer.from(c.memory.buffer, at, 400).toString().split("\0")[0];
  const tables = Object.entries({ option: "Options", setting: "Settings" }).map(([table, type]) => {
    let fields = "";
    for (let key = 0; key < c[`tpk_${table}_count`](); key++) {
      const choices = [];
      for (let at; (at = c[`tpk_${table}_choice`](key, choices.length)); )
        choices.push(`"${text(at)}"`);
      const kinds = ["number", "number", "boolean", choices.join(" | "), "Text"];
      const name = text(c[`tpk_${table}_name`](key)).replace(/_(.)/g, (_, first) =>
        first.toUpperCase(),
      );
      fields += `  /** ${text(c[`tpk_${table}_help`](key))} */\n  ${name}?: ${kinds[c[`tpk_${table}_kind`](key)]};\n`;
    }
    return `export interface ${type} {\n${fields}}\n`;
  });
  const textType =
    "type Text = string | number | readonly (string | number)[] | Record<string, string>;\n";
  writeFileSync("generated/tables.ts", textType + tables.join(""));
}

process.chdir(fromRoot("src/js"));
rmSync("dist", { recursive: true, force: true });
mkdirSync("generated", { recursive: true });
embed("simulator", librarySources(false).map(smallUnlessHot), usedFunctions(["topopack.h"]));
const ofWhole = [...usedFunctions(["topopack.h", "topopack_map.h"]), "observer_in_js"];
writeTypes(embed("whole", [...librarySources(true), "observer.c"], ofWhole));

await build({
  entryPoints: ["source/pack.ts", "source/cartogram.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2020",
});
writeFileSync(
  "dist/index.js",
  'export { pack, Simulator, TopopackError } from "./pack.js";\nexport { cartogram, featuresOf, matchKeys, readMap } from "./cartogram.js";\n',
);
const credits = ["d3-geo", "d3-array", "topojson-client"].map(
  (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`,
);
writeFileSync("dist/THIRD_PARTY.txt", credits.join("\n"));
copyFileSync(fromRoot("LICENSE"), "LICENSE");
