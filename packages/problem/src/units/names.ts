/** What headers call the quantities. */
import { QUANTITIES, type Quantity } from '../tables/options.js';

/** A quantity of a table, or the velocity. */
export type Dimension = Quantity | 'u';

const NAMES: Record<Quantity, RegExp> = {
  rho: /^(rho|d|dmass|rhomass|dens|(mass)?density)$/,
  v: /^(v|vol|(specific)?volume)$/,
  T: /^(t|temp|temperature)$/,
  p: /^(p[bch]?|pres|press|(cold|total)?pressure|pcold)$/,
  e: /^(e|eh|u|umass|eint|sie|(specific)?(int|internal)?energy)$/,
};

/** A name without its case and separators: "ρ_L" is "rhol". */
export const plainName = (name: string) =>
  name
    .toLowerCase()
    .replace(/[\s_.-]/g, '')
    .replace('ρ', 'rho');

export function quantityNamed(name: string): Quantity | undefined {
  const plain = plainName(name);
  return QUANTITIES.find((key) => NAMES[key].test(plain));
}

/** The same for the words of a sentence, which may be plurals. */
export function dimensionNamed(name: string): Dimension | undefined {
  const singular = name.replace(/ies$/i, 'y').replace(/(?<=e)s$/i, '');
  return /^velocity$/i.test(singular) ? 'u' : quantityNamed(singular);
}
