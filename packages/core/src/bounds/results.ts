/** Bounds on the Riemann fan: no wave is left of x/t = lambda1, or right of x/t = lambda3. */
export interface Speeds {
  readonly lambda1: number;
  readonly lambda3: number;
  /** max(|lambda1|, |lambda3|). */
  readonly lambdaMax: number;
}

export interface FastBounds extends Speeds {
  readonly method: 'fast';
}

export interface HydroPressures {
  readonly phLowL: number;
  readonly phHighL: number;
  readonly phLowR: number;
  readonly phHighR: number;
}

/** The four pressures are inputs to the speed bound. They need not enclose the star pressures. */
export interface GeneralBounds extends Speeds, HydroPressures {
  readonly method: 'general';
  /** Present if the theorem's volumes leave the domain and a speed comes from `fast` instead. */
  readonly note?: string;
}

/** If `regular`, the four pressures enclose the star pressures. Otherwise this is `general`. */
export interface IteratedBounds extends Omit<GeneralBounds, 'method'> {
  readonly method: 'iterated';
  readonly iterations: number;
  /** Whether both outer waves are certified to be a plain shock or a plain fan. */
  readonly regular: boolean;
  /** The side and the criterion that failed, if not `regular`. */
  readonly failedCriterion?: string;
}

export interface BoundsByMethod {
  fast: FastBounds;
  general: GeneralBounds;
  iterated: IteratedBounds;
}

export type Method = keyof BoundsByMethod;
export type Bounds = BoundsByMethod[Method];

export interface BoundOptions<M extends Method = Method> {
  /** Default `fast`. */
  readonly method?: M;
  /** `iterated` stops at this relative change of its pressures. Default 1e-6. */
  readonly tolerance?: number;
  /** The cap on the steps of `iterated`. Stopping early is looser, and still valid. Default 100. */
  readonly maxIterations?: number;
}
