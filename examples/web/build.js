import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { compile, fromRoot, librarySources } from "../../src/js/compile.js";

process.chdir(fromRoot("examples/web"));
mkdirSync("site", { recursive: true });

const cli = fromRoot("src/cli");
const tableCode = readdirSync(`${cli}/table`).filter((name) => name.endsWith(".c"));
const sources = [
  "tables.c",
  `${cli}/base.c`,
  ...librarySources(true),
  ...tableCode.map((name) => `${cli}/table/${name}`),
];
compile(sources, ["describe", "combine", "decode"], "site/tables.wasm");

await build({
  entryPoints: ["source/page.ts", "source/worker.ts"],
  outdir: "site",
  bundle: true,
  minify: true,
  format: "esm",
});

const data = readdirSync("../data").filter((name) => !name.endsWith(".md"));
const others = [
  "index.html",
  "page.css",
  "node_modules/us-atlas/counties-10m.json",
  fromRoot("tests/data/world-countries.geojson"),
];
for (const path of [...data.map((name) => `../data/${name}`), ...others])
  copyFileSync(path, `site/${basename(path)}`);
