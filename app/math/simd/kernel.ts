import { compile, type Layout, type Program } from './compile.ts';
import type { Formula } from './formula.ts';
import { PAGE_BYTES, PRECISIONS } from './wasm.ts';

/** Columns of one length, in the formula's order. A kernel knows a table by its identity, so it must not change. */
export type Table = readonly Float64Array[];

/** A formula that runs in several lanes at once, on SIMD instructions. Lanes never affect each other. */
export class Kernel {
  readonly lanes: number;
  readonly #program: Program;
  readonly #layout: Layout;
  #numbers: Float32Array | Float64Array;
  /** Positions in `#numbers`. */
  readonly #inputs: number;
  readonly #outputs: number;
  #table: Table | undefined;
  #columnBytes = 0;
  #picks: Uint16Array | undefined;

  constructor(formula: Formula, layout: Layout) {
    this.#program = compile(formula, layout);
    this.#layout = layout;
    this.lanes = this.#program.lanes;
    this.#numbers = this.#reserve(0);
    this.#inputs = this.#program.addresses.inputs / this.#numbers.BYTES_PER_ELEMENT;
    this.#outputs = this.#program.addresses.outputs / this.#numbers.BYTES_PER_ELEMENT;
  }

  /** Sets a lane's inputs, from the one at `first` on. They stay set from run to run. */
  setInputs(lane: number, values: readonly number[], first = 0): void {
    for (let i = 0; i < values.length; i++)
      this.#numbers[this.#inputs + (first + i) * this.lanes + lane] = values[i];
  }

  output(lane: number, index: number): number {
    return this.#numbers[this.#outputs + index * this.lanes + lane];
  }

  /** Takes every lane through the rows in order. */
  run(table: Table): void {
    this.#load(table);
    this.#program.run(table[0].length, 0, this.#columnBytes);
  }

  /** Takes each lane through the rows picked for it, the first lane having the picks at place `first` of each step. */
  runPicked(table: Table, picks: Uint16Array, first: number): void {
    const address = this.#load(table);
    if (picks !== this.#picks) {
      this.#numbers = this.#reserve(address + picks.byteLength);
      new Uint16Array(this.#numbers.buffer, address).set((this.#picks = picks));
    }
    this.#program.run(
      picks.length / (this.#layout.picksPerStep ?? this.lanes),
      address + 2 * first,
      this.#columnBytes,
    );
  }

  /** Returns the address after the table. */
  #load(table: Table): number {
    const size = this.#numbers.BYTES_PER_ELEMENT;
    const start = this.#program.addresses.table;
    this.#columnBytes = size * table[0].length;
    const end = start + table.length * this.#columnBytes;
    if (table === this.#table) return end;
    this.#numbers = this.#reserve(end);
    table.forEach((values, column) => this.#numbers.set(values, start / size + column * values.length));
    this.#table = table;
    this.#picks = undefined;
    return end;
  }

  #reserve(bytes: number): Float32Array | Float64Array {
    const { memory } = this.#program;
    const lacking = bytes - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return new PRECISIONS[this.#layout.precision].Numbers(memory.buffer);
  }
}

/** Compiles on first use, so that a thread pays only for the kernels that it runs. */
export function lazyKernel(formula: Formula, layout: Layout): () => Kernel {
  let kernel: Kernel | undefined;
  return () => (kernel ??= new Kernel(formula, layout));
}
