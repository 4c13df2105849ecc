/** `where`, `constants` and `domain` on one line: "a: 3; b: 0.5", or "rho: [0, 1/b]". */

const termText = (term: unknown) => String(term).replace(/\s+/g, ' ').trim();

export function mappingText(mapping: unknown): string {
  if (typeof mapping !== 'object' || mapping === null) return String(mapping ?? '');
  const itemText = (item: unknown) =>
    Array.isArray(item) ? `[${item.map(termText).join(', ')}]` : termText(item);
  return Object.entries(mapping)
    .map(([name, item]) => `${name}: ${itemText(item)}`)
    .join('; ');
}

/** Splits at the commas that are outside all parentheses. */
function endsOf(list: string): string[] {
  const ends = [''];
  let depth = 0;
  for (const char of list) {
    depth += Number(char === '(') - Number(char === ')');
    if (char === ',' && depth === 0) ends.push('');
    else ends[ends.length - 1] += char;
  }
  return ends;
}

/** What is no mapping stays text, for the loader to refuse. */
export function parseMapping(text: string, parseTerm: (text: string) => unknown): unknown {
  const term = (typed: string) => (typed.trim() === 'null' ? null : (parseTerm(typed) ?? null));
  const mapping = new Map<string, unknown>();
  for (const pair of text.split(';').filter((piece) => piece.trim())) {
    const [name = '', value, ...more] = pair.split(':').map((piece) => piece.trim());
    if (value === undefined || more.length > 0 || mapping.has(name)) return text;
    const list = /^\[(.*)\]$/.exec(value)?.[1];
    mapping.set(name, list === undefined ? term(value) : endsOf(list).map(term));
  }
  return mapping.size > 0 ? Object.fromEntries(mapping) : undefined;
}
