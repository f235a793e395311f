import { createHash, type Hash } from 'node:crypto';

/**
 * The `contentKey` of any span of an array that never changes. A history asks for ever longer spans
 * from one start, and then only the new values are hashed.
 */
export class SpanKeys {
  readonly #values: Int32Array | Float64Array;
  #last: { from: number; to: number; hash: Hash; key: string } | undefined;

  constructor(values: Int32Array | Float64Array) {
    this.#values = values;
  }

  of(from: number, end: number): string {
    const to = Math.max(from, end);
    const last = this.#last?.from === from && this.#last.to <= to ? this.#last : undefined;
    if (last?.to === to) return last.key;
    const hash = (last?.hash ?? createHash('sha256')).update(this.#values.subarray(last?.to ?? from, to));
    this.#last = { from, to, hash, key: hash.copy().digest('base64') };
    return this.#last.key;
  }
}
