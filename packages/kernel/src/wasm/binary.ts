/**
 * The part of the WebAssembly binary format that a kernel needs: one function over one memory.
 * An assembler library would add some 700 kB to every page that computes a bound.
 */

export type Code = readonly number[];

/** Unsigned LEB128. */
function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** Signed LEB128, for values >= 0. */
function signed(value: number): Code {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...signed(value >>> 7)];
}

const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
const ALIGN_16 = 4;

export const local = {
  get: (index: number): Code => [0x20, ...unsigned(index)],
  set: (index: number): Code => [0x21, ...unsigned(index)],
};

export const i32 = {
  const: (value: number): Code => [0x41, ...signed(value)],
  add: [0x6a],
  sub: [0x6b],
  ltU: [0x49],
  select: [0x1b],
};

export const v128 = {
  load: (offset: number): Code => [...simd(0x00), ALIGN_16, ...unsigned(offset)],
  store: (offset: number): Code => [...simd(0x0b), ALIGN_16, ...unsigned(offset)],
  or: simd(0x50),
  bitselect: simd(0x52),
  anyTrue: simd(0x53),
};

export const i64x2 = {
  shl: (bits: number): Code => [...i32.const(bits), ...simd(0xcb)],
  shrU: (bits: number): Code => [...i32.const(bits), ...simd(0xcd)],
};

export const f64x2 = {
  lt: simd(0x49),
  abs: simd(0xec),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  pmin: simd(0xf6),
  pmax: simd(0xf7),
};

/** `do { body } while (condition)`. */
export const doWhile = (body: Code, condition: Code): Code => [
  ...[0x03, 0x40],
  ...body,
  ...condition,
  ...[0x0d, 0x00, 0x0b],
];

const I32 = 0x7f;
const V128 = 0x7b;
const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const name = (text: string) => sized([...text].map((letter) => letter.charCodeAt(0)));
const sectionOfOne = (id: number, entry: Code): Code => [id, ...sized([1, ...entry])];

/**
 * A module that imports `env.memory` and exports `run(i32, i32) -> i32`. The locals are the two
 * parameters, then `integers` of type i32, then `vectors` of type v128.
 */
export function encodeModule(body: Code, integers: number, vectors: number) {
  const locals = [2, ...unsigned(integers), I32, ...unsigned(vectors), V128];
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...sectionOfOne(1, [0x60, 2, I32, I32, 1, I32]),
    ...sectionOfOne(2, [...name('env'), ...name('memory'), 0x02, 0x00, 1]),
    ...sectionOfOne(3, [0]),
    ...sectionOfOne(7, [...name('run'), 0x00, 0]),
    ...sectionOfOne(10, sized([...locals, ...body, 0x0b])),
  ]);
}
