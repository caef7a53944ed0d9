export * from "./admm/index.js";
