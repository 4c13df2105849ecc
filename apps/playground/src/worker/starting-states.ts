/** States for a model that was just chosen, so that the choice does not end in an error. */
import { isWaveboundError, type Role, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { materials } from '@ws/materials';
import { shipped } from '@ws/shipped';
import {
  type ClosureDraft,
  type Draft,
  type Part,
  SIDES,
  type Tables,
  type Values,
} from '../draft.js';
import { materialCase } from '../presets.js';
import { loadDraft } from './load.js';

type States = Pick<Draft, 'left' | 'right'>;

/** A state is in other units than its law if it is this far from the largest value that the law names. */
const OTHER_UNITS = { density: 100, pressure: 1e7 };
/** A density above this is taken for that of a solid or a liquid in SI units. */
const CONDENSED = 100;
const MOST_TRIALS = 24;

/** The positive parameters of a closure that have a unit. */
function sizes({ hydro, barotropic }: ClosureDraft, unit: string): number[] {
  const ofPart = (role: Role) => (part: Part) =>
    Object.entries(shipped.definition(role, part.model).parameters).flatMap(([key, parameter]) => {
      const value = Number(part[key] ?? parameter.default);
      return 'unit' in parameter && parameter.unit === unit && value > 0 ? value : [];
    });
  return [...(hydro ? ofPart('hydro')(hydro) : []), ...barotropic.flatMap(ofPart('barotropic'))];
}

function hasUnitsOf(closure: ClosureDraft, { rho, p, ph }: Values): boolean {
  // The density of a bump is where it lies, and says nothing of the units.
  const scaled = {
    ...closure,
    barotropic: closure.barotropic.filter(({ model }) => model !== 'bump'),
  };
  const isFar = (unit: keyof typeof OTHER_UNITS, given: unknown) => {
    // A vacuum, or a pressure of 0, is to any scale.
    const ratio = Math.abs(Number(given)) / Math.max(0, ...sizes(scaled, unit));
    return ratio > 0 && ratio < Infinity && Math.max(ratio, 1 / ratio) > OTHER_UNITS[unit];
  };
  return !(isFar('density', rho) || isFar('pressure', p ?? ph));
}

/** The first problems of the materials that have these models, then jumps at the law's own scales. */
function* trials(closure: ClosureDraft): Generator<States> {
  const loose = sizes(closure, 'volume/mass').map((v) => Number((0.25 / v).toPrecision(2)));
  const densities = new Set([...sizes(closure, 'density'), ...loose, 1]);
  if (!closure.hydro) {
    for (const rho of densities)
      yield { left: { rho: Number((1.1 * rho).toPrecision(3)), u: 0 }, right: { rho, u: 0 } };
    return;
  }
  const key = closure.barotropic.length > 0 ? 'ph' : 'p';
  const models = [closure.hydro, ...closure.barotropic].map(({ model }) => model);
  for (const material of materials) {
    const own = (material.barotropic ?? material.hydro).model;
    if (own === 'nasg' || !models.includes(own)) continue;
    const { left, right } = materialCase(material);
    // Beside a barotropic part, the pressure of a whole law is its ph.
    const split = ({ p, ...rest }: Values) => (p === undefined ? rest : { ...rest, [key]: p });
    yield { left: split(left), right: split(right) };
  }
  for (const rho of densities) {
    const usual = rho > CONDENSED ? [1e9, 1e5, 1] : [1, 1e5, 1e9];
    for (const p of new Set([...sizes(closure, 'pressure').slice(0, 1), ...usual]))
      yield { left: { rho, u: 0, [key]: 2 * p }, right: { rho, u: 0, [key]: p } };
  }
}

async function succeeds(work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (isWaveboundError(error)) return false;
    throw error;
  }
}

/** @returns nothing if the states of the draft suit its closures, or if no others do either. */
export async function startingStates(draft: Draft, tables: Tables): Promise<States | undefined> {
  const own = draft.right.closure;
  const closures = { left: draft.closure, right: own ?? draft.closure };
  const isToScale = (states: States) =>
    SIDES.every((side) => hasUnitsOf(closures[side], states[side]));
  const isSolved = (states: States) =>
    succeeds(async () => {
      const { left, right } = await loadDraft({ ...draft, ...states }, tables);
      solveRiemann(left.closure, left, right);
      if (left.rho > 0 && right.rho > 0) waveSpeedBounds(left.closure, left, right);
    });
  const withClosure = ({ left, right }: States) => ({
    left,
    right: own ? { ...right, closure: own } : right,
  });

  const isValid = await isSolved(draft);
  if (isValid && isToScale(draft)) return undefined;
  // A fault of the closure itself is for the user to see.
  const empty = withClosure({ left: { rho: 0 }, right: { rho: 0 } });
  if (!(await succeeds(() => loadDraft({ ...draft, ...empty }, tables)))) return undefined;

  const ofLeft = [...trials(closures.left)].slice(0, MOST_TRIALS);
  const candidates = own
    ? [
        ...[...trials(own)].slice(0, MOST_TRIALS).map(({ right }) => ({ left: draft.left, right })),
        ...ofLeft.map(({ left }) => ({ left, right: draft.right })),
      ]
    : ofLeft;
  const toScale = candidates.filter(isToScale);
  for (const states of new Set(isValid ? toScale : [...toScale, ...candidates])) {
    if (await isSolved(withClosure(states))) return withClosure(states);
  }
  return undefined;
}
