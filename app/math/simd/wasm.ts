// The few parts of WebAssembly's binary format that a kernel needs (WebAssembly Core Specification 2.0, chapter 5).

/** Bytes, nested as they were put together. */
export type Code = number | Code[];

function flat(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flat(part, bytes);
  return bytes;
}

/** A whole number from 0, seven bits to a byte. The last byte's top bit stays clear, so it serves where a sign is read. */
function integer(value: number): number[] {
  return value < 64 ? [value] : [128 | (value & 127), ...integer(value >>> 7)];
}

const list = (items: Code[]): Code => [integer(items.length), items];
const sized = (code: Code): Code => list(flat(code));
const text = (name: string): Code => list([...name].map((letter) => letter.charCodeAt(0)));
const vectorOp = (op: number): Code => [0xfd, op < 128 ? op : [128 | op, op >>> 7]];
/** No promise of alignment, and a fixed offset from the address on the stack. */
const at = (offset: number): Code => [0, integer(offset)];

export const get = (local: number): Code => [0x20, integer(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, integer(local)];
export const constant = (value: number): Code => [0x41, integer(value)];
export const plus = (a: Code, b: Code): Code => [a, b, 0x6a];
export const minus = (a: Code, b: Code): Code => [a, b, 0x6b];
export const times = (a: Code, b: Code): Code => [a, b, 0x6c];
export const loadUint16 = (address: Code, offset: number): Code => [address, 0x2f, at(offset)];
/** Repeats `body` until `condition` is zero, testing before each round. */
export const repeatWhile = (condition: Code, body: Code): Code => [
  [0x03, 0x40, condition, 0x04, 0x40],
  [body, 0x0c, 1],
  [0x0b, 0x0b],
];

export const loadVector = (offset: number): Code => [constant(0), vectorOp(0x00), at(offset)];
export const storeVector = (offset: number, value: Code): Code => [
  constant(0),
  value,
  vectorOp(0x0b),
  at(offset),
];
export const bitsAnd = (a: Code, b: Code): Code => [a, b, vectorOp(0x4e)];
export const bitsAndNot = (a: Code, b: Code): Code => [a, b, vectorOp(0x4f)];
export const bitsOr = (a: Code, b: Code): Code => [a, b, vectorOp(0x50)];

/** A vector of 128 bits holds four single-precision numbers, or two doubles. */
export const PRECISIONS = {
  single: { Numbers: Float32Array, fractionBits: 23, bias: 127, ops: [0xe0, 0xad, 0x09, 0x56] },
  double: { Numbers: Float64Array, fractionBits: 52, bias: 1023, ops: [0xec, 0xcd, 0x0a, 0x57] },
};
export type Precision = keyof typeof PRECISIONS;

/** Each operation's distance from `abs` in the table of instructions, which is the same in both precisions. */
const ARITHMETIC = { abs: 0, negate: 1, sqrt: 3, '+': 4, '-': 5, '*': 6, '/': 7 };
export type Arithmetic = keyof typeof ARITHMETIC;

interface VectorInstructions {
  apply(operation: Arithmetic, ...operands: Code[]): Code;
  shiftRight(value: Code, bits: number): Code;
  loadEveryLane(address: Code, offset: number): Code;
  loadOneLane(address: Code, offset: number, into: Code, lane: number): Code;
}

export function vectorInstructions(precision: Precision): VectorInstructions {
  const [abs, shiftRight, loadEveryLane, loadOneLane] = PRECISIONS[precision].ops;
  return {
    apply: (operation, ...operands) => [operands, vectorOp(abs + ARITHMETIC[operation])],
    shiftRight: (value, bits) => [value, constant(bits), vectorOp(shiftRight)],
    loadEveryLane: (address, offset) => [address, vectorOp(loadEveryLane), at(offset)],
    loadOneLane: (address, offset, into, lane) => [address, into, vectorOp(loadOneLane), at(offset), lane],
  };
}

export const PAGE_BYTES = 65_536;
/** Room for any usual table. The first time that a memory grows, V8 throws away all compiled code that reads a typed array. */
const FIRST_PAGES = 16;

export interface Instance {
  run(...integers: number[]): void;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

/** Node's types leave WebAssembly to the DOM's, which the engine does without. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Instance };
};

/** One function with a memory of its own. Its locals are numbered: parameters, then integers, then vectors. */
export function instantiate(
  locals: { parameters: number; integers: number; vectors: number },
  body: Code,
): Instance {
  const [INTEGER, VECTOR] = [0x7f, 0x7b];
  const section = (id: number, ...items: Code[]): Code => [id, sized(list(items))];
  const declared = list([
    [integer(locals.integers), INTEGER],
    [integer(locals.vectors), VECTOR],
  ]);
  const module = {
    header: [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    types: section(1, [0x60, list(new Array<number>(locals.parameters).fill(INTEGER)), list([])]),
    functions: section(3, 0),
    memories: section(5, [0x00, integer(FIRST_PAGES)]),
    exports: section(7, [text('run'), 0x00, 0], [text('memory'), 0x02, 0]),
    code: section(10, sized([declared, body, 0x0b])),
  };
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(flat(Object.values(module)))))
    .exports;
}
