import { type Closure, composite, type State } from '@ws/core';
import { shipped } from '@ws/shipped';

interface ModelChoice {
  readonly model: string;
  readonly [parameter: string]: unknown;
}

/** As in a case file. */
export interface ClosureChoice {
  readonly hydro: ModelChoice;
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
    const { model, ...parameters } = choice.hydro;
    const parts = choice.barotropic.map(({ model, ...rest }) =>
      shipped.create('barotropic', model, rest),
    );
    closures.set(choice, composite(shipped.create('hydro', model, parameters), parts));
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
