type Column = Int32Array | Float64Array;

/** Fills `into` with a column's values on the given rows, and gives it. */
export function pickRows<Into extends Column>(from: Column, rows: Int32Array, into: Into): Into {
  for (let at = 0; at < rows.length; at++) into[at] = from[rows[at]];
  return into;
}

/** The reverse: puts each of a column's values on its row of `into`, unless that row is below 0. */
export function scatterRows(from: Column, rows: Int32Array, into: Column): void {
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) into[rows[at]] = from[at];
}
