export * from "./recurrence/index.js";
