/** The case that is being edited. It has the form of a case file, and only the loader judges it. */
import { materials } from '@ws/materials';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];
export const THERMAL_KEYS = ['ph', 'p', 'e', 'T'] as const;

/** Values by key. What was typed and is no number stays text, for the loader to refuse. */
export type Values = Record<string, unknown>;
export type Part = Values & { model: string };

export interface ClosureDraft {
  /** Absent for a barotropic fluid. */
  hydro?: Part;
  barotropic: Part[];
}

export interface Draft {
  name: string;
  /** Of both sides, unless the right one has its own. */
  closure: ClosureDraft;
  left: Values;
  right: Values & { closure?: ClosureDraft };
}

/** The tables that the user has handed to the page, by file name. */
export type Tables = ReadonlyMap<string, Blob>;

export interface WrittenClosure {
  readonly material?: string;
  readonly hydro?: Values;
  readonly barotropic?: Values | Values[] | null;
}

interface WrittenCase {
  readonly name?: unknown;
  readonly closure?: WrittenClosure;
  readonly left: Values & { closure?: WrittenClosure };
  readonly right: Values & { closure?: WrittenClosure };
}

/** A closure with its material spelled out, as the loader does it. */
export function closureDraft({ material, hydro, barotropic }: WrittenClosure): ClosureDraft {
  const preset = materials.find(({ id }) => id === material);
  const over = (base: Values | undefined, given: Values | undefined) =>
    ({ ...(given?.model === undefined && base), ...given }) as Part;
  const parts = barotropic === undefined ? preset?.barotropic : barotropic;
  return {
    ...((hydro ?? preset?.hydro) && { hydro: over(preset?.hydro, hydro) }),
    barotropic: [parts ?? []].flat().map((part) => over(preset?.barotropic, part)),
  };
}

/** @param written a case that the loader has accepted, but for missing tables. */
export function toDraft(written: unknown): Draft {
  const { name, closure, ...sides } = written as WrittenCase;
  const { closure: ofLeft = closure, ...left } = sides.left;
  const { closure: ofRight = closure, ...right } = sides.right;
  // A vacuum may have no closure.
  const first = (ofLeft ?? ofRight)!;
  const draft: Draft = {
    name: typeof name === 'string' || typeof name === 'number' ? String(name) : '',
    closure: closureDraft(first),
    left,
    right: ofRight && ofRight !== first ? { ...right, closure: closureDraft(ofRight) } : right,
  };
  // The density fixes the pressure of a barotropic fluid, so a given one would not survive an edit.
  for (const side of SIDES) if (!closureOf(draft, side).hydro) clearThermal(draft[side]);
  return draft;
}

export const closureOf = ({ closure, right }: Draft, side: Side): ClosureDraft =>
  (side === 'right' && right.closure) || closure;

export const partsOf = ({ closure, right }: Draft): Part[] =>
  [closure, ...(right.closure ? [right.closure] : [])].flatMap(({ hydro, barotropic }) =>
    hydro ? [hydro, ...barotropic] : barotropic,
  );

export const thermalKey = (state: Values) => THERMAL_KEYS.find((key) => key in state) ?? 'ph';

export function clearThermal(state: Values): void {
  for (const key of THERMAL_KEYS) delete state[key];
}

/** Sets the one thermal value of a state. */
export function setThermal(state: Values, key: string, value: unknown): void {
  clearThermal(state);
  state[key] = value;
}
