import { type Closure, composite, type Role, type State } from '@ws/core';
import { shipped } from '@ws/shipped';

export interface ModelChoice {
  readonly model: string;
  readonly [parameter: string]: unknown;
}

/** As in a case file. */
export interface ClosureChoice {
  /** Absent for a barotropic fluid. */
  readonly hydro?: ModelChoice;
  readonly barotropic: readonly ModelChoice[];
}

export interface CaseState {
  readonly rho: number;
  readonly u: number;
  readonly ph: number;
  readonly closure?: ClosureChoice;
}

/** Its JSON is a case file. */
export interface Case {
  readonly name: string;
  readonly closure: ClosureChoice;
  readonly left: CaseState;
  readonly right: CaseState;
}

export type Problem = readonly [closure: Closure, left: State, right: State];

const closures = new WeakMap<ClosureChoice, Closure>();

export function closureOf(choice: ClosureChoice): Closure {
  if (!closures.has(choice)) {
    const create = <R extends Role>(role: R, { model, ...parameters }: ModelChoice) =>
      shipped.create(role, model, parameters);
    const parts = choice.barotropic.map((part) => create('barotropic', part));
    const { hydro } = choice;
    closures.set(choice, hydro ? composite(create('hydro', hydro), parts) : composite(parts));
  }
  return closures.get(choice)!;
}

export function problemOf({ closure, left, right }: Case): Problem {
  const stateOf = ({ rho, u, ph, closure: own }: CaseState) => ({
    rho,
    u,
    ph,
    closure: own && closureOf(own),
  });
  return [closureOf(closure), stateOf(left), stateOf(right)];
}
