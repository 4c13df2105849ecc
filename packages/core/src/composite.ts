import { NO_BAROTROPIC, sumLaws } from './barotropic-sum.js';
import type { Barotropic, Closure, Constituent, Domain, Hydro, Role } from './contracts.js';
import { commonDomain } from './domain.js';
import { showValue, WaveboundError } from './errors.js';
import { hydroCurves } from './hydro/curves.js';
import { statedDomain } from './law/hydro-law.js';
import { NO_HYDRO } from './no-hydro.js';

const REQUIRED_METHODS = {
  hydro: ['pressure', 'energy', 'soundSpeedSquared'],
  barotropic: ['pressure', 'energy', 'slope', 'maxSlope'],
} as const;

function checkConstituent(constituent: Constituent | undefined, role: Role): void {
  const fail = (problem: string) => new WaveboundError('input', `composite: ${problem}.`);
  if (constituent?.role !== role) {
    const found = constituent?.role ? `the ${constituent.role} "${constituent.name}"` : undefined;
    throw fail(
      `it takes at most one hydro constituent and then barotropic ones, but got ` +
        `${found ?? showValue(constituent)} in place of a ${role} one`,
    );
  }
  const { name, domain } = constituent;
  const missing = REQUIRED_METHODS[role].filter(
    (method) => typeof Reflect.get(constituent, method) !== 'function',
  );
  if (missing.length > 0) throw fail(`"${name}" lacks the required ${missing.join(', ')}`);
  if (!(domain?.vMin >= 0 && domain.vMax > domain.vMin)) {
    throw fail(`"${name}" needs a domain with 0 <= vMin < vMax`);
  }
  if (constituent.role === 'hydro' && !Number.isFinite(constituent.pInf)) {
    throw fail(`"${name}" has pInf = ${showValue(constituent.pInf)}, which must be finite`);
  }
}

const isEmpty = ({ vMin, vMax }: Domain) => vMin >= vMax;

/** A formula holds beyond the volumes at which it meets the paper's assumptions. */
const whole = ({ name, domain, stated }: Constituent) => ({
  name,
  domain: stated ? statedDomain(stated().volumes) : domain,
});

/**
 * The closure p = p_h(v, e_h) + Σ p_b(v). Barotropic parts may also come as lists. Without a hydro
 * law in front they make a barotropic fluid, p = Σ p_b(v).
 */
export function composite(
  first: Hydro | Barotropic | readonly Barotropic[],
  ...barotropic: readonly (Barotropic | readonly Barotropic[] | undefined)[]
): Closure {
  if (Array.isArray(first) || (first as Constituent | undefined)?.role === 'barotropic')
    return composite(NO_HYDRO, first as Barotropic | readonly Barotropic[], ...barotropic);
  const hydro = first as Hydro;
  if (hydro?.barotropicPart) {
    const { barotropicPart, ...alone } = hydro;
    return composite(alone, barotropicPart, ...barotropic);
  }
  const parts = barotropic.flat().filter((part) => part !== undefined);
  checkConstituent(hydro, 'hydro');
  for (const part of parts) checkConstituent(part, 'barotropic');

  const domain = commonDomain([hydro, ...parts]);
  if (isEmpty(domain) && (!hydro.stated || isEmpty(commonDomain([hydro, ...parts].map(whole))))) {
    throw new WaveboundError(
      'input',
      `composite: no density is both < ${1 / domain.vMin} (${domain.compressionRule}) ` +
        `and > ${1 / domain.vMax} (${domain.expansionRule}).`,
    );
  }
  const sum = sumLaws(parts, commonDomain(parts));
  const isBarotropic = hydro === NO_HYDRO;
  if (isBarotropic && sum === NO_BAROTROPIC) {
    throw new WaveboundError(
      'input',
      'composite: the closure has no pressure. Give a hydro law, or a barotropic part that is not 0.',
    );
  }
  return {
    hydro,
    parts,
    barotropic: sum,
    curves: hydroCurves(hydro),
    domain,
    restsOnFormula:
      Boolean(hydro.stated) && [hydro, ...parts].some((law) => law.stated && !law.formulas),
    isBarotropic,
  };
}
