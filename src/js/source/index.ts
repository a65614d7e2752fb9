export * from "./cartogram.js";
export * from "./pack.js";
