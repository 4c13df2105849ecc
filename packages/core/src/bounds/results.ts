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
  /** Present if a speed comes from `fast` instead: says which, and why. */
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

export interface SharpBounds extends Speeds {
  readonly method: 'sharp';
  /** An enclosure of the total star pressure. It is only as narrow as the speeds needed. */
  readonly pStarLow: number;
  readonly pStarHigh: number;
  /**
   * Certified: on each side, (bound - u)/(exact - u) - 1 is at most this. It is above the tolerance
   * if the work ran out, and Infinity if the exact speed may be that of the fluid.
   */
  readonly accuracy: number;
  /** Rounds of refinement; 0 if the closed form settled the pair. */
  readonly iterations: number;
  /** Present if the paper's assumptions are not certain to hold, and the speeds come from `fast`. */
  readonly note?: string;
}

export interface BoundsByMethod {
  fast: FastBounds;
  general: GeneralBounds;
  iterated: IteratedBounds;
  sharp: SharpBounds;
}

export type Method = keyof BoundsByMethod;
export type Bounds = BoundsByMethod[Method];

export interface BoundOptions<M extends Method = Method> {
  /** Default `fast`. */
  readonly method?: M;
  /**
   * `sharp` stops at this certified accuracy, by default 1e-2.
   * `iterated` stops at this relative change of its pressures, by default 1e-6.
   */
  readonly tolerance?: number;
  /** The cap on the work of either. Stopping early is looser, and still valid. Default 100. */
  readonly maxIterations?: number;
}
