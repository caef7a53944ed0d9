import { tabulate } from "../../../base/index.js";

type Coordinates = readonly number[];

/** A k-d tree: `below` and `above` hold the points on either side of `index` along `axis`. */
interface Tree {
  readonly index: number;
  readonly axis: number;
  readonly below?: Tree;
  readonly above?: Tree;
}

/** A search for the indices of the `count` points nearest to a target, nearest first. */
export function nearestNeighbours(
  points: readonly Coordinates[],
  count: number,
): (target: Coordinates) => number[] {
  function plant(indices: number[], axis: number): Tree | undefined {
    if (indices.length === 0) return undefined;
    indices.sort((i, j) => points[i][axis] - points[j][axis]);
    const [middle, next] = [indices.length >>> 1, (axis + 1) % points[0].length];
    const [below, above] = [indices.slice(0, middle), indices.slice(middle + 1)];
    return { index: indices[middle], axis, below: plant(below, next), above: plant(above, next) };
  }
  const everyPoint = tabulate(points.length, (i) => i);
  const root = plant(everyPoint, 0);

  return (target) => {
    const found: { index: number; square: number }[] = [];
    function visit(tree: Tree | undefined): void {
      if (!tree) return;
      const { index, axis, below, above } = tree;
      const gap = target[axis] - points[index][axis];
      visit(gap < 0 ? below : above);
      if (found.length === count && gap * gap >= found[count - 1].square) return;
      const square = target.reduce((total, x, k) => total + (x - points[index][k]) ** 2, 0);
      found.splice(found.findLastIndex((other) => other.square <= square) + 1, 0, { index, square });
      if (found.length > count) found.pop();
      visit(gap < 0 ? above : below);
    }
    visit(root);
    return found.map(({ index }) => index);
  };
}
