import type { Domain } from './contracts.js';

/** The domain of a law that holds at every density. */
export const ALL_VOLUMES: Domain = { vMin: 0, vMax: Infinity };

/** The volumes that all constituents admit. Each end names the one that sets it. */
export function commonDomain(constituents: readonly { name: string; domain: Domain }[]): Domain {
  let common = ALL_VOLUMES;
  for (const { name, domain } of constituents) {
    const { vMin, vMax, compressionRule, expansionRule } = domain;
    if (domain.confinesWaves) common = { ...common, confinesWaves: true };
    if (vMin > common.vMin) {
      common = { ...common, vMin, compressionRule: `${name}: ${compressionRule ?? 'its domain'}` };
    }
    if (vMax < common.vMax) {
      common = { ...common, vMax, expansionRule: `${name}: ${expansionRule ?? 'its domain'}` };
    }
  }
  return common;
}

/** The rule that the volume v breaks, if any, in terms of the density. */
export function brokenDomainRule(domain: Domain, v: number): string | undefined {
  if (domain.vMin > 0 && v <= domain.vMin) {
    return `rho must be < ${1 / domain.vMin} (${domain.compressionRule})`;
  }
  if (domain.vMax < Infinity && v >= domain.vMax) {
    return `rho must be > ${1 / domain.vMax} (${domain.expansionRule})`;
  }
  return undefined;
}
