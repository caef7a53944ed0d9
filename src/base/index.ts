export * from "./arguments.js";
export * from "./budget.js";
export * from "./cache.js";
export * from "./error.js";
export * from "./generic.js";
export * from "./heap.js";
export * from "./options.js";
export * from "./spelling.js";
