const SI: Readonly<Record<string, string>> = {
  density: 'kg/m³',
  velocity: 'm/s',
  pressure: 'Pa',
  temperature: 'K',
  energy: 'J',
  mass: 'kg',
  volume: 'm³',
};

/** A dimension in words, such as "energy/mass", in SI units. Empty if it has none, or is unknown. */
export function siUnit(dimension: string): string {
  if (Object.hasOwn(SI, dimension)) return SI[dimension]!;
  const words = dimension.match(/[a-z]+/g) ?? [];
  if (words.length === 0 || !words.every((word) => Object.hasOwn(SI, word))) return '';
  return dimension.replace(/[a-z]+/g, (word) =>
    SI[word]!.includes('/') ? `(${SI[word]})` : SI[word]!,
  );
}
