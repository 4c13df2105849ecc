/** Reference values. Their sources are in this package's README. */
import anyLawFile from '../data/any-law-cases.json';
import censusFile from '../data/census.json';
import compositeFile from '../data/composite-cases.json';
import paperFile from '../data/paper-tables.json';
import twoRarefactionFile from '../data/two-rarefaction.json';

export interface ReferenceState {
  readonly rho: number;
  readonly u: number;
  readonly ph: number;
}

/** Values as the paper prints them, so that their precision is kept. */
type Printed<Key extends string> = Readonly<Record<Key, string>>;
type PrintedBounds = Printed<
  'phLowL' | 'phHighL' | 'phLowR' | 'phHighR' | 'lambda1' | 'lambda3' | 'overshoot'
>;

interface PaperProblem {
  readonly name: string;
  readonly left: ReferenceState;
  readonly right: ReferenceState;
  readonly c0Max: string;
}

interface PaperResults {
  readonly exact: Printed<'phStarL' | 'phStarR' | 'lambda1' | 'lambda3'>;
  readonly hydro: Printed<'phStar' | 'lambda1' | 'lambda3' | 'deviation'>;
  readonly general: PrintedBounds;
}

export interface ElementaryCase extends PaperProblem {
  readonly hydroPattern: string;
  readonly runs: readonly (PaperResults & {
    readonly c0Fraction: number;
    readonly iterated: PrintedBounds & { readonly iterations: number };
  })[];
}

/** A state of a wave, with the piece that leaves it toward the star state. */
export type PrintedWaveState = Printed<'rho' | 'u' | 'p' | 'ph' | 'G'> & {
  readonly wave?: string;
  readonly speeds?: readonly string[];
};

export interface PaperCompositeCase extends PaperProblem, PaperResults {
  readonly c0: number;
  readonly leftPattern: string;
  readonly rightPattern: string;
  readonly leftWave: readonly PrintedWaveState[];
  readonly rightWave: readonly PrintedWaveState[];
  /** Curves of the paper's figures, as [x, rho]. */
  readonly density?: {
    readonly time: number;
    readonly exact: readonly (readonly number[])[];
    readonly ryujin32768: readonly (readonly number[])[];
  };
}

export interface PaperTables {
  readonly source: string;
  readonly hydro: Readonly<Record<'gamma' | 'b' | 'q' | 'pInf', number>>;
  readonly bump: Readonly<Record<'rho0' | 'epsilon', number>>;
  readonly elementary: readonly ElementaryCase[];
  readonly composite: readonly PaperCompositeCase[];
}

interface StarSide {
  readonly pattern: string;
  readonly rhoStar: number;
  readonly phStar: number;
}

export interface CompositeCase {
  readonly name: string;
  readonly closure: {
    readonly hydro: { model: string; gamma: number; b: number; pInf: number };
    readonly barotropic: { model: string; c0: number; rho0: number; epsilon: number };
  };
  readonly left: ReferenceState;
  readonly right: ReferenceState;
  readonly expected: Readonly<Record<'pStar' | 'uStar' | 'lambda1' | 'lambda3', number>> & {
    readonly left: StarSide;
    readonly right: StarSide;
  };
}

export const paperTables: PaperTables = paperFile;
/** The paper's comparison of E1-E4 with the two-rarefaction estimate, at c0 = 0. */
export const twoRarefactionTable = twoRarefactionFile.rows;
export const compositeCases: readonly CompositeCase[] = compositeFile.cases;

/** A model with its parameters, as in a case file. */
export type WrittenModel = { readonly model: string } & Readonly<Record<string, unknown>>;
export interface WrittenClosure {
  readonly hydro: WrittenModel;
  readonly barotropic?: WrittenModel;
}

/** With the total pressure. */
export type WrittenState = Readonly<Record<'rho' | 'u' | 'p', number>>;
type Solved = Readonly<Record<'pStar' | 'lambda1' | 'lambda3', number>>;

export interface AnyLawCase {
  readonly name: string;
  /** A key of `anyLaws`. */
  readonly law: string;
  /** Scales the jumps: 0.01, 0.1 or 1. */
  readonly strength: number;
  readonly left: WrittenState;
  readonly right: WrittenState;
  readonly expected: Solved;
}

interface WrittenCase {
  readonly closure?: WrittenClosure;
  readonly left: WrittenState & { readonly closure?: WrittenClosure };
  readonly right: WrittenCase['left'];
}

export interface CensusCase {
  readonly name: string;
  readonly formula: WrittenCase;
  readonly shipped?: WrittenCase;
  readonly expected: Solved & { readonly tolerance: number };
}

export const anyLaws: Readonly<Record<string, WrittenModel>> = anyLawFile.laws;
export const anyLawCases: readonly AnyLawCase[] = anyLawFile.cases;
export const census: readonly CensusCase[] = censusFile.cases;

/** Whether a value is within 2e-5 of a printed one, or one unit of its last digit. */
export function matchesPrinted(value: number, printed: string): boolean {
  const [mantissa = '', exponent = '0'] = printed.split('e');
  const decimals = mantissa.split('.')[1]?.length ?? 0;
  const unit = 10 ** (Number(exponent) - decimals);
  // The paper drops trailing zeros, so "1" stands for six significant digits, not for one.
  const sixDigits = Math.max(1e-6, 2e-5 * Math.abs(Number(printed)));
  const lastDigit =
    printed.includes('e') && Number(exponent) < 0 ? unit : Math.min(unit, sixDigits);
  return Math.abs(value - Number(printed)) <= Math.max(2e-5 * Math.abs(value), lastDigit);
}
