/**
 * Where `f` crosses zero from below between `low` and `high`, to the last bit. Bisection needs no
 * smoothness, and its sixty or so steps cost nothing where it is used.
 */
export function risingRoot(f: (x: number) => number, low: number, high: number): number {
  for (;;) {
    const middle = low + (high - low) / 2;
    if (!(middle > low && middle < high)) return middle;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
}
