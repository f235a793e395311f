import { createHash } from 'node:crypto';

/**
 * A stream of random numbers named by a seed and labels, such as a firm or a run, so that it is
 * the same on any thread and in any order. The generator is xoshiro128** (Blackman and Vigna,
 * 2021): its 32-bit state stays in registers in the simulations' inner loops.
 */
export class RandomStream {
  readonly #state = new Int32Array(4);
  #spareNormal = NaN;

  constructor(seed: number, ...labels: (string | number)[]) {
    const digest = createHash('sha256')
      .update(JSON.stringify([seed, ...labels]))
      .digest();
    for (let word = 0; word < 4; word++) this.#state[word] = digest.readInt32LE(4 * word);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.#state;
    const scaled = Math.imul(state[1], 5);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform, strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    if (!Number.isNaN(spare)) {
      this.#spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.#spareNormal = v * scale;
      return u * scale;
    }
  }
}
