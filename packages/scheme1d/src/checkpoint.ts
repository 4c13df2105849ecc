/**
 * The checkpoint format, version 1: the line "wavebound checkpoint 1", a line of JSON, the columns
 * rho, momentum and energy of the state and then of each snapshot as little-endian doubles, and
 * the 32-bit FNV-1a hash of all that. Every later release must read it.
 */
import { showValue, WaveboundError } from '@ws/core';
import { COMPONENTS, type Conserved, type Fields, GHOSTS } from './fields.js';
import type { Settings } from './settings.js';

const MAGIC = 'wavebound checkpoint ';
const VERSION = 1;
const HASH_BYTES = 4;
const NEWLINE = 10;

export interface Counters {
  time: number;
  steps: number;
  redoneSteps: number;
  boundViolations: number;
}

/** What a run is known by. */
export interface Origin {
  readonly settings: Settings;
  readonly signature: readonly number[];
}

export interface Checkpoint extends Origin {
  readonly counters: Counters;
  readonly inflow: readonly number[];
  /** The current state, then the snapshots so far. */
  readonly states: readonly Conserved[];
}

/**
 * For each initial field, its size and a sum with irregular weights. Unlike a hash, these still
 * match when a later release or another engine rounds the closure differently.
 */
export function signatureOf({ rho, momentum, energy, ph, p }: Fields): number[] {
  return [rho, momentum, energy, ph, p].flatMap((column) => {
    let size = 0;
    let sum = 0;
    for (let i = GHOSTS; i < column.length - GHOSTS; i++) {
      size += Math.abs(column[i]!);
      sum += column[i]! * (1 + (((i - GHOSTS) * 0.6180339887) % 1));
    }
    return [size, sum];
  });
}

/** Rounding moves a pressure by a fraction of the energy, which may be far larger. */
function isSameSignature(ours: readonly number[], theirs: readonly number[]): boolean {
  return ours.every((value, k) => {
    const size = ours[k - (k % 2)]! + (k >= 6 ? ours[4]! : 0);
    return Math.abs(value - theirs[k]!) <= 1e-11 * size;
  });
}

function hashOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i]!, 0x01000193);
  return hash >>> 0;
}

export function encodeCheckpoint({ states, ...header }: Checkpoint): Uint8Array {
  const text = new TextEncoder().encode(`${MAGIC}${VERSION}\n${JSON.stringify(header)}\n`);
  const columns = states.flatMap((state) => COMPONENTS.map((name) => state[name]));
  const bytes = new Uint8Array(
    text.length + 8 * columns.length * header.settings.cells + HASH_BYTES,
  );
  const view = new DataView(bytes.buffer);
  bytes.set(text);
  let at = text.length;
  for (const column of columns) {
    for (let i = 0; i < column.length; i++, at += 8) view.setFloat64(at, column[i]!, true);
  }
  view.setUint32(at, hashOf(bytes.subarray(0, at)), true);
  return bytes;
}

const refusal = (problem: string) => new WaveboundError('input', `The checkpoint ${problem}.`);
const DAMAGED = 'is damaged or cut short. Run again from the start';

function readHeader(bytes: Uint8Array): { header: Partial<Checkpoint>; dataStart: number } {
  const decode = (start: number, end: number) =>
    new TextDecoder().decode(bytes.subarray(start, end));
  if (!(bytes instanceof Uint8Array) || decode(0, MAGIC.length) !== MAGIC) {
    throw refusal(`must start with "${MAGIC.trim()}": this is some other file`);
  }
  const version = /^\d+(?=\n)/.exec(decode(MAGIC.length, MAGIC.length + 10))?.[0];
  if (version !== undefined && version !== `${VERSION}`) {
    throw refusal(
      `has version ${version}, and this release reads version ${VERSION}. Use a newer one`,
    );
  }
  const hashAt = bytes.length - HASH_BYTES;
  const hash = new DataView(bytes.buffer, bytes.byteOffset).getUint32(hashAt, true);
  if (hash !== hashOf(bytes.subarray(0, hashAt))) throw refusal(DAMAGED);
  const headerStart = bytes.indexOf(NEWLINE) + 1;
  const dataStart = bytes.indexOf(NEWLINE, headerStart) + 1;
  try {
    return { header: { ...JSON.parse(decode(headerStart, dataStart)) }, dataStart };
  } catch {
    throw refusal(DAMAGED);
  }
}

function requireSameRun(header: Partial<Checkpoint>, { settings, signature }: Origin): void {
  const show = (value: unknown) => {
    const text = typeof value === 'object' ? JSON.stringify(value) : showValue(value);
    return text.length > 80 ? `${text.slice(0, 80)}…` : text;
  };
  for (const [name, ours] of Object.entries(settings)) {
    const theirs = header.settings?.[name as keyof Settings];
    if (JSON.stringify(theirs) === JSON.stringify(ours)) continue;
    throw refusal(
      `is of a run with ${name} = ${show(theirs)}, not ${show(ours)}. Resume with the same options`,
    );
  }
  if (!isSameSignature(signature, header.signature ?? [])) {
    throw refusal(
      'is of a run with another closure or other initial data. Resume with the same case',
    );
  }
}

/** Reads a checkpoint, which must be of the run `origin`. */
export function decodeCheckpoint(bytes: Uint8Array, origin: Origin): Checkpoint {
  const { header, dataStart } = readHeader(bytes);
  requireSameRun(header, origin);
  const { cells, snapshots, time: finalTime } = origin.settings;
  const { time, steps, redoneSteps, boundViolations } = header.counters ?? ({} as Counters);
  const { inflow } = header;
  const count = 1 + snapshots.filter((at) => at <= time).length;
  const isSound =
    [time, steps, redoneSteps, boundViolations].every(
      (value) => Number.isFinite(value) && value >= 0,
    ) &&
    time <= finalTime &&
    Array.isArray(inflow) &&
    inflow.length === 2 * COMPONENTS.length &&
    inflow.every(Number.isFinite) &&
    bytes.length === dataStart + 8 * COMPONENTS.length * cells * count + HASH_BYTES;
  if (!isSound) throw refusal(DAMAGED);

  const view = new DataView(bytes.buffer, bytes.byteOffset + dataStart);
  const column = (k: number) =>
    new Float64Array(cells).map((_, i) => view.getFloat64(8 * (k * cells + i), true));
  const states = Array.from({ length: count }, (_, k) => ({
    rho: column(3 * k),
    momentum: column(3 * k + 1),
    energy: column(3 * k + 2),
  }));
  return { ...origin, counters: { time, steps, redoneSteps, boundViolations }, inflow, states };
}
