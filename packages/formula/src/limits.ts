/** What a formula may ask for. Each is tested before the work that it limits. */
export const LIMITS = {
  /** Characters in one formula. */
  length: 4000,
  /** Levels of parentheses, calls, signs and exponents. */
  nesting: 40,
  /** Named terms, and also constants, of one law. */
  names: 100,
  /** Distinct operations of a law as it is stated. */
  operations: 600,
  /** The same with all its derivatives. */
  derivedOperations: 12_000,
} as const;
