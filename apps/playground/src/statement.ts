/** The forms in which a hydrodynamical formula is stated, and the way from one to another. */
import type { Part, Values } from './draft.js';

/** Each starts as an ideal gas. */
export const FORMS = {
  pressure: {
    label: 'p(rho, e)',
    formulas: { pressure: '(gamma - 1)*rho*e' },
    constants: { gamma: 1.4 },
  },
  energy: {
    label: 'p(rho, T) and e(rho, T)',
    formulas: { pressure: 'rho*R*T', energy: 'R*T/(gamma - 1)' },
    constants: { gamma: 1.4, R: 1 },
  },
  helmholtz: {
    label: 'Helmholtz f(rho, T)',
    formulas: { helmholtz: 'R*T*(log(rho) - log(T)/(gamma - 1))' },
    constants: { gamma: 1.4, R: 1 },
  },
} as const;
export type Form = keyof typeof FORMS;

export const formOf = (part: Values): Form =>
  (['helmholtz', 'energy'] as const).find((key) => part[key] !== undefined) ?? 'pressure';

export const thermalVariable = (form: Form) => (form === 'pressure' ? 'e' : 'T');

export const entriesOf = (mapping: unknown) => Object.entries((mapping ?? {}) as Values);

/** A mapping without entries is left out of a case. */
export const mappingOf = (entries: readonly (readonly [string, unknown])[]) =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

/** An ideal gas in this form. The constants, terms and limits of `from` stay if they still apply. */
export function inForm(form: Form, from: Values = {}): Part {
  const { formulas, constants } = FORMS[form];
  const stale = new Set([thermalVariable(form) === 'e' ? 'T' : 'e']);
  const terms = entriesOf(from.where).filter(([name, text]) => {
    const isStale = String(text)
      .split(/\W+/)
      .some((word) => stale.has(word));
    if (isStale) stale.add(name);
    return !isStale;
  });
  const names = new Set([...terms, ...entriesOf(from.constants)].map(([name]) => name));
  const fields = {
    where: mappingOf(terms),
    constants: mappingOf([
      ...entriesOf(from.constants),
      ...Object.entries(constants).filter(([name]) => !names.has(name)),
    ]),
    domain: mappingOf(entriesOf(from.domain).filter(([name]) => !stale.has(name))),
  };
  return {
    model: 'formula',
    ...formulas,
    ...mappingOf(Object.entries(fields).filter(([, mapping]) => mapping)),
  };
}
