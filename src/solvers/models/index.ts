export * from "./liquid/index.js";
export * from "./process/index.js";
