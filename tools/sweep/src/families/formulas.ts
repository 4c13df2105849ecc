/**
 * Random formulas. Each is a cold curve plus thermal terms in which p and e grow with e or T at
 * every density, so that a pressure or an energy belongs to one state.
 */
import { closureOf, type ModelChoice } from '../problem.js';
import type { Random } from '../random.js';
import { lawFamily, type Material, twoLawFamily } from './any-law.js';
import type { Family } from './family.js';
import {
  band,
  type ColdTerm,
  type DrawCold,
  type DrawRising,
  falling,
  kink,
  kinkedRise,
  linear,
  numbersOf,
  power,
  smoothRise,
  tension,
} from './terms.js';

type Form = (random: Random, cold: ColdTerm, rising: DrawRising) => Material;

const sum = (terms: readonly string[]) => terms.join(' + ').replaceAll('+ -', '- ') || '0';

function coldCurve(random: Random, draws: readonly DrawCold[]): ColdTerm {
  const terms = draws.map((draw) => draw(random));
  return { p: sum(terms.map(({ p }) => p)), e: sum(terms.map(({ e }) => e)) };
}

const density = (random: Random) => random.logUniform(0.5, 2.2);
const heat = (random: Random) => random.logUniform(0.1, 5);

/** The free volume, with the domain that it needs. */
function covolume(random: Random) {
  const b = numbersOf(random).log(0.02, 0.3);
  return random.pick([{ free: 'v' }, { free: `(v - ${b})`, domain: { v: [Number(b), null] } }]);
}

/** p = p_c + Gamma rho h(e - e_c), where Gamma may have a peak in the density. */
const inEnergy: Form = (random, cold, rising) => {
  const { even, log } = numbersOf(random);
  const { free, ...domain } = covolume(random);
  const peak = `*(1 + ${even(0.1, 1)}*exp(-((rho - ${log(0.7, 2)})/${log(0.5, 1.5)})^2))`;
  const factor = `${log(0.1, 1.5)}${random.pick(['', '', peak])}/${free}`;
  const pressure = `${cold.p} + ${factor}*${rising(random, 'warm')}`;
  const hydro = { model: 'formula', pressure, where: { warm: `e - (${cold.e})` }, ...domain };
  // It gives the cold pressure as a number. States below that would have T < 0.
  const simple = closureOf({
    hydro: { model: 'formula', pressure: `${cold.p} + e` },
    barotropic: [],
  });
  return {
    closure: { hydro, barotropic: [] },
    guess(random) {
      const rho = density(random);
      return { rho, ph: simple.hydro.pressure(1 / rho, heat(random)) };
    },
  };
};

const withTemperature = (hydro: ModelChoice): Material => ({
  closure: { hydro, barotropic: [] },
  guess: (random) => ({ rho: density(random), T: heat(random) }),
});

/** A gas whose heat capacity changes with T, with or without radiation. */
const inTemperature: Form = (random, cold, rising) => {
  const { log } = numbersOf(random);
  const { free, ...domain } = covolume(random);
  const a = random.pick(['0', '0', log(1e-3, 0.3)]);
  return withTemperature({
    model: 'formula',
    pressure: `${cold.p} + T/${free} + ${a}*T^4/3`,
    energy: `${cold.e} + ${log(1, 20)}*${rising(random, 'T')} + ${a}*T^4*v`,
    ...domain,
  });
};

/** The same, with a vibration whose frequency grows with the density, or with radiation. */
const asHelmholtz: Form = (random, cold) => {
  const { even, log } = numbersOf(random);
  const { free, ...domain } = covolume(random);
  const extra = random.pick([
    '0',
    `-${log(1e-3, 0.3)}*T^4*v/3`,
    `${log(0.5, 5)}*T*log(1 - exp(-${log(0.5, 5)}*rho^${even(0.1, 0.6)}/T))`,
    `-${log(0.02, 0.5)}*T^2*v^${even(0.3, 0.7)}`,
  ]);
  const helmholtz = sum([cold.e, `-T*log(${free})`, `-${log(1, 20)}*T*log(T)`, extra]);
  return withTemperature({ model: 'formula', helmholtz, ...domain });
};

const FORMS = [inEnergy, inEnergy, inTemperature, asHelmholtz];
const SMOOTH = [[], [power], [band], [band], [power, band], [band, band]];

const material =
  (forms: readonly Form[], colds: readonly (readonly DrawCold[])[], rises: readonly DrawRising[]) =>
  (random: Random) =>
    random.pick(forms)(random, coldCurve(random, random.pick(colds)), random.pick(rises));

const kinked = material(FORMS, [[kink], [kink], [power, kink], [band, kink]], [linear, kinkedRise]);
const inTension = material(FORMS, [[tension], [tension, band], [falling]], [linear, smoothRise]);
const plain = material(FORMS, [[]], [linear, smoothRise]);

/** It gives a pressure, an energy or both. */
export function barotropicFormula(random: Random, draw: DrawCold): ModelChoice {
  const { p: pressure, e: energy } = draw(random);
  const given = random.pick([{ pressure }, { pressure }, { energy }, { pressure, energy }]);
  return { model: 'formula', ...given };
}

/** Barotropic formulas beside NASG or a hydro formula. */
function withParts(random: Random): Material {
  const formula = plain(random);
  const nasg = { model: 'nasg', gamma: random.uniform(1.1, 3), pInf: random.pick([0, 0.5]) };
  const draws = random.pick([
    [falling],
    [falling, power],
    [band],
    [kink],
    [tension],
    [falling, band],
  ]);
  const barotropic = draws.map((draw) => barotropicFormula(random, draw));
  return {
    closure: { hydro: random.pick([nasg, formula.closure.hydro]), barotropic },
    guess: (random) => ({ rho: density(random), ph: heat(random) }),
  };
}

const smooth = (forms: readonly Form[]) =>
  material(forms, SMOOTH, [linear, smoothRise, smoothRise]);

export const FORMULA_FAMILIES: readonly Family[] = [
  lawFamily('formula:e', smooth([inEnergy])),
  lawFamily('formula:T', smooth([inTemperature])),
  lawFamily('formula:helmholtz', smooth([asHelmholtz])),
  lawFamily('formula:kinks', kinked),
  lawFamily('formula:tension', inTension),
  lawFamily('formula:parts', withParts),
  twoLawFamily('formula:two-materials', (random) =>
    random.pick([smooth(FORMS), kinked, inTension, withParts])(random),
  ),
];
