// The build puts this in place of the global, which a bare JavaScript engine lacks. Only `now` is used.
export const performance = /* @__PURE__ */ (() => globalThis.performance ?? Date)();
