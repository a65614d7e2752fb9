import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};
const site = new URL("site/", import.meta.url);

const server = createServer((request, response) => {
  const name = request.url?.split("?")[0].slice(1) || "index.html";
  if (readdirSync(site).includes(name))
    response
      .writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain" })
      .end(readFileSync(new URL(name, site)));
  else response.writeHead(404).end();
});
server.listen(Number(process.argv[2]), "127.0.0.1", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The page is at http://127.0.0.1:${port}/`);
});
