/** The labels of a header: a name, and perhaps a unit. */
import { dropEmptyTail, splitCells } from '../text/cells.js';
import { quantityNamed } from './names.js';
import { parseUnit, plainText } from './parse.js';

export interface Label {
  readonly name: string;
  /** "" if there is none. */
  readonly unit: string;
}

const MOST_CUTS = 8;

function splitBracketed(label: string): Label | undefined {
  // The braces of p_{cold} hold no unit.
  const opening = /[)\]]$/.test(label) ? /[([]/ : /[}>]$/.test(label) ? /(?<![_^])[{<]/ : undefined;
  const open = opening ? label.search(opening) : -1;
  if (open < 0) return undefined;
  const name = label.slice(0, open).replace(/(?: in|[/,]) ?$/, '');
  return {
    name: name.trim(),
    unit: label
      .slice(open + 1, -1)
      .trim()
      .replace(/^in /, ''),
  };
}

/** The ends of P_cal and rho_R are no calories and no degrees Rankine. */
function endsInUnit({ name, unit: text }: Label): boolean {
  const unit = parseUnit(text);
  if (!unit?.isWord) return unit !== undefined;
  return !Number.isNaN(unit.factor) && (!/^r$/i.test(text) || quantityNamed(name) === 'T');
}

/** Separates "P (GPa)", "rho_g_cc", "p / MPa" and "P in GPa". */
export function splitLabel(cell: string): Label {
  const label = plainText(cell).trim().replace(/\s+/g, ' ');
  const whole = { name: label, unit: '' };
  const bracketed = splitBracketed(label);
  if (bracketed || quantityNamed(label)) return bracketed ?? whole;
  const cuts = [...label.matchAll(/ ?[_/,:] ?(?:in[ _])?| (?:in )?/g)]
    .slice(0, MOST_CUTS)
    .map((cut) => ({
      name: label.slice(0, cut.index),
      unit: label.slice(cut.index + cut[0].length),
    }));
  return (
    cuts.find(endsInUnit) ??
    cuts.find(({ name }) => quantityNamed(name) && label.includes('/')) ??
    whole
  );
}

/** The words of a line. What stands in brackets is one word, and so is a unit such as "kg m-3". */
export function splitWords(text: string): string[] {
  const words: string[][] = [];
  let isOpen = false;
  for (const piece of dropEmptyTail(splitCells(text, ' ') ?? [])) {
    const last = words.at(-1);
    const continues =
      isOpen ||
      /^\/|^(?:[cdk]?m|k?g|s|cc)\^?\{?-\d/.test(plainText(piece)) ||
      /\/$|^10[\^*][-*\d]+$/.test(last?.at(-1) ?? '');
    if (last && continues) last.push(piece);
    else words.push([piece]);
    if (/[()[\]{}]/.test(piece)) isOpen = !/[)\]}]/.test(piece);
  }
  return words.map((pieces) => pieces.join(' '));
}

/** Between blanks, a unit belongs to the name before it. */
function joinUnits(words: readonly string[]): string[] {
  const labels: string[][] = [];
  const isUnit = (word = '') => parseUnit(word.replace(/,$/, ''));
  for (const [i, word] of words.entries()) {
    const continues =
      /^[([{]/.test(word) ||
      (word === 'in' && isUnit(words[i + 1])) ||
      (words[i - 1] === 'in' ? isUnit(word) : isUnit(word)?.isWord === false);
    if (continues && labels.length > 0) labels.at(-1)!.push(word);
    else labels.push([word]);
  }
  return labels.map((label) => label.join(' '));
}

/** "Stress (and err, GPa)" stands over two columns. */
function withErrorColumn(label: string): string[] {
  const [, name, unit] = /^(.*) \(and err(?:or)?, ([^()]*)\)$/.exec(label) ?? [];
  return name ? [`${name} (${unit})`, `${name} error (${unit})`] : [label];
}

/** The labels of a line that may be a header. */
export function splitLabels(text: string, delimiter: string): string[] {
  if (delimiter === ' ') return joinUnits(splitWords(text)).flatMap(withErrorColumn);
  return dropEmptyTail(splitCells(text, delimiter) ?? []).map((cell) => cell.trim());
}
