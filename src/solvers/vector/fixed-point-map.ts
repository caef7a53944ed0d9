import { NO_ENCLOSURE, TendstoError } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { checkedImage, type PartialMap, type VectorMap } from "../../methods/linear/callbacks.js";
import type { Vector } from "../../methods/linear/vector.js";

/** A caller's map, under watch. */
export interface WatchedMap<T> {
  readonly map: PartialMap<T>;
  readonly calls: number;
  /** What the map threw last. */
  readonly thrown: unknown;
}

/**
 * Counts the calls of g, and takes whatever it throws to mean that the point is outside its domain, since an
 * extrapolation goes where the caller never meant to. A throw at the first call, or a timeout, is passed on.
 */
export function watchedMap<T>(F: Field<T>, g: VectorMap<T>, check?: () => void): WatchedMap<T> {
  const watched = {
    calls: 0,
    thrown: undefined as unknown,
    map(x: Vector<T>): Vector<T> | undefined {
      check?.();
      let image: Vector<T>;
      try {
        watched.calls++;
        image = g(x.slice());
      } catch (error) {
        const isOurs = error instanceof TendstoError;
        const isDomainError = isOurs && NO_ENCLOSURE.includes(error.code);
        if (!isDomainError && (watched.calls === 1 || (isOurs && error.code === "timeout"))) throw error;
        watched.thrown = error;
        return undefined;
      }
      return checkedImage(F, "g", image, x);
    },
  };
  return watched;
}
