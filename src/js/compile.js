// @ts-check
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** @param {string} path from the root of the project */
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** @param {boolean} withMaps */
export function librarySources(withMaps) {
  const [all, , maps] = readFileSync(fromRoot("src/sources.txt"), "utf8").split(/(# Only maps)/);
  const listed = (withMaps ? all + maps : all).match(/^\S+\.c$/gm) ?? [];
  return listed.map((path) => fromRoot(`src/${path}`));
}

/**
 * Compiles C to a WebAssembly module without a main().
 * @param {string[]} sources
 * @param {string[]} exported
 * @param {string} output
 */
export function compile(sources, exported, output) {
  const always =
    "cc -target wasm32-wasi -mexec-model=reactor -std=c11 -msimd128 -s -ffp-contract=off -fno-math-errno";
  execFileSync(
    fromRoot("src/js/node_modules/.bin/zig"),
    [
      ...always.split(" "),
      "-O2",
      "-fno-unroll-loops", // a smaller download, and no slower
      // The page adds the command's table code. With the same flags, zig compiles the library once.
      "-D_DEFAULT_SOURCE",
      ...["include", "src", "src/cli"].map((folder) => `-I${fromRoot(folder)}`),
      ...sources.map((path) => resolve(path)),
      "-Wl,-z,stack-size=1048576",
      ...["malloc", "free", ...exported].map((name) => `-Wl,--export=${name}`),
      "-o",
      resolve(output),
    ],
    // From one folder, or zig builds its C library again.
    { stdio: "inherit", cwd: fromRoot("src/js") },
  );
  return readFileSync(output);
}
