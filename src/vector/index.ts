export * from "./anderson/index.js";
