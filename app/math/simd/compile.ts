import { parse, type Assignment, type Expression, type Formula } from './formula.ts';
import * as wasm from './wasm.ts';

const VECTOR_BYTES = 16;
/** A program's memory starts with room for this many constants, each filling a vector. */
const MOST_CONSTANTS = 16;

export interface Layout {
  precision: wasm.Precision;
  /** More vectors than one hide the wait for a square root or a division, where the next step needs it. */
  vectors?: number;
  /**
   * Unset, every lane reads the table's rows in order. If set, each reads the rows that a list of
   * 16-bit numbers picks for it: lane i's row on step t is at `t · picksPerStep + i`.
   */
  picksPerStep?: number;
}

/** `run(steps, picks, columnBytes)` takes the address of the first lane's first pick. Addresses are in bytes. */
export interface Program extends wasm.Instance {
  lanes: number;
  /** Each input or output holds one number for each lane, and the table is stored column by column. */
  addresses: { inputs: number; outputs: number; table: number };
}

/** Assembles a formula into WebAssembly that works it out for several lanes at once. */
export function compile(formula: Formula, { precision, vectors = 1, picksPerStep }: Layout): Program {
  const { Numbers, fractionBits, bias } = wasm.PRECISIONS[precision];
  const simd = wasm.vectorInstructions(precision);
  const size = Numbers.BYTES_PER_ELEMENT;
  const width = VECTOR_BYTES / size;
  const inputs = MOST_CONSTANTS * VECTOR_BYTES;
  const outputs = inputs + formula.inputs.length * vectors * VECTOR_BYTES;
  const table = outputs + formula.outputs.length * vectors * VECTOR_BYTES;

  const [start, step, end] = [formula.start, formula.step, formula.end].map((lines) => parse(lines ?? ''));
  const assigned = [...start, ...step, ...end].map(({ name }) => name);
  const names = [...new Set([...formula.inputs, ...formula.columns, ...assigned])];
  // The locals: three parameters, the offset of each lane's row, the constants, and each vector's names.
  const [STEPS, PICKS, COLUMN_BYTES, ROW] = [0, 1, 2, 3];
  const firstConstant = ROW + width;
  const local = (name: string, vector: number): number => {
    if (!names.includes(name)) throw new Error(`the formula never sets ${name}.`);
    return firstConstant + MOST_CONSTANTS + vector * names.length + names.indexOf(name);
  };
  const constants: number[] = [];
  const number = (value: number): wasm.Code => {
    if (!constants.includes(value) && constants.push(value) > MOST_CONSTANTS)
      throw new Error('the formula has too many constants.');
    return wasm.get(firstConstant + constants.indexOf(value));
  };

  const evaluate = (expression: Expression, vector: number): wasm.Code => {
    if (typeof expression === 'number') return number(expression);
    if (typeof expression === 'string') return wasm.get(local(expression, vector));
    const { operation } = expression;
    const operands = expression.operands.map((operand) => evaluate(operand, vector));
    // Infinity has every bit of the exponent set, and no other.
    if (operation === 'mantissa') return wasm.bitsOr(wasm.bitsAndNot(operands, number(Infinity)), number(1));
    if (operation !== 'exponent') return simd.apply(operation, ...operands);
    // The last bits of 2^fractionBits count in ones, so a small integer placed there is added to it.
    const biased = simd.shiftRight(wasm.bitsAnd(operands, number(Infinity)), fractionBits);
    return simd.apply('-', wasm.bitsOr(biased, number(2 ** fractionBits)), number(2 ** fractionBits + bias));
  };
  const assign = (assignments: Assignment[], vector: number): wasm.Code =>
    assignments.map(({ name, value }) => wasm.set(local(name, vector), evaluate(value, vector)));

  const readRow = (vector: number): wasm.Code => {
    const lanes = picksPerStep ? Array.from({ length: width }, (_, lane) => lane) : [];
    const pick = (lane: number): wasm.Code => wasm.loadUint16(wasm.get(PICKS), 2 * (vector * width + lane));
    const address = (lane: number, column: number): wasm.Code =>
      wasm.plus(wasm.get(ROW + lane), wasm.times(wasm.get(COLUMN_BYTES), wasm.constant(column)));
    const cell = (column: number): wasm.Code =>
      lanes
        .slice(1)
        .reduce(
          (into, lane) => simd.loadOneLane(address(lane, column), table, into, lane),
          simd.loadEveryLane(address(0, column), table),
        );
    return [
      lanes.map((lane) => wasm.set(ROW + lane, wasm.times(pick(lane), wasm.constant(size)))),
      formula.columns.map((name, column) => wasm.set(local(name, vector), cell(column))),
    ];
  };
  const [cursor, stride] = picksPerStep ? [PICKS, 2 * picksPerStep] : [ROW, size];
  const eachVector = (code: (vector: number) => wasm.Code): wasm.Code =>
    Array.from({ length: vectors }, (_, vector) => code(vector));
  const slot = (index: number, vector: number): number => (index * vectors + vector) * VECTOR_BYTES;

  const body = [
    eachVector((vector) => [
      formula.inputs.map((name, i) =>
        wasm.set(local(name, vector), wasm.loadVector(inputs + slot(i, vector))),
      ),
      assign(start, vector),
    ]),
    wasm.repeatWhile(wasm.get(STEPS), [
      eachVector((vector) => [readRow(vector), assign(step, vector)]),
      wasm.set(cursor, wasm.plus(wasm.get(cursor), wasm.constant(stride))),
      wasm.set(STEPS, wasm.minus(wasm.get(STEPS), wasm.constant(1))),
    ]),
    eachVector((vector) => [
      assign(end, vector),
      formula.outputs.map((name, i) => wasm.storeVector(outputs + slot(i, vector), evaluate(name, vector))),
    ]),
  ];
  const { run, memory } = wasm.instantiate(
    { parameters: 3, integers: width, vectors: MOST_CONSTANTS + vectors * names.length },
    [constants.map((_, i) => wasm.set(firstConstant + i, wasm.loadVector(i * VECTOR_BYTES))), body],
  );
  constants.forEach((value, i) => new Numbers(memory.buffer).fill(value, i * width, (i + 1) * width));
  return { run, memory, lanes: vectors * width, addresses: { inputs, outputs, table } };
}
