/** What is used of an AbortSignal, spelt out so that the types need neither the DOM's nor Node's. */
export interface Aborter {
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}
