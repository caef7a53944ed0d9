import { tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import type { Matrix } from "../../methods/linear/matrix.js";
import { type Vector, zerosLike } from "../../methods/linear/vector.js";

/** Rows of any lengths end to end, in the container of the first. */
export function joinRows<T>(F: Field<T>, rows: Matrix<T>): Vector<T> {
  const length = rows.reduce((total, row) => total + row.length, 0);
  const joined = zerosLike(F, rows[0], length);
  let next = 0;
  for (const row of rows) for (let j = 0; j < row.length; j++) joined[next++] = row[j];
  return joined;
}

export function splitRows<T>(x: Vector<T>, width: number): Matrix<T> {
  return tabulate(x.length / width, (i) => x.slice(i * width, (i + 1) * width));
}
