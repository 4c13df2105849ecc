import {
  type Closure,
  type ResolvedState,
  resolveState,
  type State,
  showValue,
  WaveboundError,
} from '@ws/core';
import { hasTemperature } from '../thermal.js';
import { readClosure, type Scope } from './closure.js';
import type { Entry } from './document.js';
import { asNumber, type Fields, type Findings } from './findings.js';
import { STATE_VALUES, THERMAL_KEYS } from './keys.js';

/**
 * Whether a case must give left and right, must give them or other `initial` data, may give them,
 * or is read for its closures alone.
 */
export type StatesNeed = 'required' | 'initial' | 'optional' | 'ignored';

type Side = 'left' | 'right';

export interface SideScope extends Scope {
  readonly states: StatesNeed;
  readonly vacuum: boolean;
  /** The line of the case. */
  readonly line: number;
  /** Present if the case has a closure, even a faulty one. */
  readonly shared?: { readonly closure?: Closure };
}

const isVacuum = (fields: Fields) => asNumber(fields.get('rho')?.value) === 0;

export function readState(
  fields: Fields,
  line: number,
  side: string,
  closure: Closure | undefined,
  findings: Findings,
): State | undefined {
  const before = findings.count;
  const values: Record<string, number> = {};
  for (const key of STATE_VALUES) {
    const field = fields.get(key);
    const value = asNumber(field?.value);
    if (typeof value === 'number' && Number.isFinite(value)) values[key] = value;
    else if (field) {
      const hint = /\d,\d/.test(String(value)) ? ', with a decimal point and no commas' : '';
      findings.add(
        field.line,
        `${side}: ${key} = ${showValue(value)} must be a finite number${hint}.`,
      );
    } else if (key === 'rho' || (key === 'u' && !isVacuum(fields))) {
      findings.add(line, `${side}: ${key} is missing.`);
    }
  }
  if (isVacuum(fields)) {
    const ph = values.ph || values.p || 0;
    return findings.count === before ? { rho: 0, u: values.u ?? 0, ph } : undefined;
  }
  const thermal = THERMAL_KEYS.filter((key) => fields.has(key));
  // A faulty closure may be meant as a barotropic fluid, and has its own finding.
  const mayHaveNone = !closure || closure.isBarotropic;
  if (thermal.length > 1 || (thermal.length === 0 && !mayHaveNone)) {
    const keys = hasTemperature(closure) ? 'ph, p, e and T' : 'ph, p and e';
    findings.add(
      line,
      `${side}: give ${closure?.isBarotropic ? 'at most' : 'exactly'} one of ${keys}, not ${thermal.join(' and ') || 'none'}.`,
    );
  }
  return findings.count === before ? { rho: values.rho!, u: values.u!, ...values } : undefined;
}

function resolveVacuum(closure: Closure, { u, ph }: State, side: string): ResolvedState {
  if (ph === 0) return { rho: 0, u, ph, closure };
  throw new WaveboundError(
    'domain',
    `${side}: rho = 0 is a vacuum, which cannot have the pressure ${ph}.`,
  );
}

/** Reads `left` or `right`. What it leaves undefined is either not needed or among the findings. */
function readSide(
  side: Side,
  entry: Entry | undefined,
  scope: SideScope,
): { closure?: Closure; state?: ResolvedState } {
  const { findings, states, shared } = scope;
  if (!entry && states === 'required') {
    const values = shared?.closure?.isBarotropic ? 'rho: …, u: …' : 'rho: …, u: …, ph: …';
    findings.add(scope.line, `${side} is missing. Give ${side}: { ${values} }.`);
  }
  const fields = entry && findings.fields(entry, side, [...STATE_VALUES, 'closure']);
  const own = fields?.get('closure');
  const closure = own ? readClosure(own, `${side}.closure`, scope) : shared?.closure;
  if (!own && !shared) {
    findings.add(
      entry?.line ?? scope.line,
      `${side} has no closure. Give one for the case, or one in each state.`,
    );
  }

  if (!entry || !fields || states === 'ignored') return { closure };
  if (states === 'optional' && !STATE_VALUES.some((key) => fields.has(key))) return { closure };
  const given = readState(fields, entry.line, side, closure, findings);
  if (!given || !closure) return { closure };
  const resolve = () =>
    given.rho === 0 && scope.vacuum
      ? resolveVacuum(closure, given, side)
      : resolveState(closure, given, side);
  return { closure, state: findings.attempt(entry, '', resolve) };
}

/** Reads both sides. A vacuum that has no closure takes that of the other side. */
export function readSides(fields: Fields, outer: SideScope) {
  const source = ['pieces', 'profile'].find((key) => fields.has(key));
  if (source && outer.states === 'required') {
    const text = `only simulate takes ${source}. This needs a Riemann problem: give left and right.`;
    outer.findings.add(fields.get(source)!.line, text);
  }
  const states = source ? 'ignored' : outer.states === 'initial' ? 'required' : outer.states;
  const scope: SideScope = { ...outer, states };
  const isEmpty = (side: Side) => {
    const value = fields.get(side)?.value;
    return value instanceof Map && isVacuum(value);
  };
  const read = (side: Side, other?: { closure?: Closure }) => {
    const shared = scope.shared ?? (isEmpty(side) ? other : undefined);
    return readSide(side, fields.get(side), { ...scope, shared });
  };
  if (isEmpty('left')) {
    const right = read('right');
    return { left: read('left', right), right };
  }
  const left = read('left');
  return { left, right: read('right', left) };
}
