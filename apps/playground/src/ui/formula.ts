/** The controls of a law that is given as a formula: its texts, terms, constants and domain. */
import type { ModelDefinition } from '@ws/core';
import type { Part, Values } from '../draft.js';
import {
  entriesOf,
  FORMS,
  type Form,
  formOf,
  inForm,
  mappingOf,
  thermalVariable,
} from '../statement.js';
import { button, h, option, select } from './dom.js';
import { labelled, numberField, parsed, set, shown, type Target, textInput } from './fields.js';
import { formulaText } from './formula-text.js';

/** One entry of `where` or `constants`. */
interface Row {
  name: string;
  value: unknown;
}

interface List {
  readonly key: 'where' | 'constants';
  /** What an entry is called. */
  readonly noun: string;
  /** A new entry's name is this and a number. */
  readonly stem: string;
  readonly first: unknown;
  /** The controls of a row around the field of its name. */
  controls(row: Row, name: HTMLElement, changed: Target['changed']): HTMLElement;
}

/** Rows that are added, renamed and removed in place, so that the focus stays where it is. */
function namedList(target: Target, { key, noun, stem, first, controls }: List) {
  const rows: Row[] = entriesOf(target.values[key]).map(([name, value]) => ({ name, value }));
  const changed: Target['changed'] = (source) =>
    set(target, key, mappingOf(rows.map(({ name, value }) => [name, value])), source);
  const isTaken = (name: string) => rows.some((row) => row.name === name);

  function rowElement(row: Row): HTMLElement {
    const name = textInput(target, key, row.name);
    const clash = h('p', { className: 'fault', role: 'status' });
    const removal = button('×', () => {
      rows.splice(rows.indexOf(row), 1);
      element.remove();
      adder.focus();
      changed();
    });
    const element = h('div', { className: 'entry' }, controls(row, name, changed), removal, clash);
    function relabel() {
      const label = `${target.label} ${noun} ${row.name}`;
      for (const input of element.querySelectorAll<HTMLInputElement>('input, textarea')) {
        if (input === name) continue;
        input.ariaLabel = input.type === 'range' ? `${label} slider` : label;
        if (input.type !== 'range') input.name = `${key}.${row.name}`;
      }
      name.ariaLabel = `Name of ${label}`;
      removal.ariaLabel = `Remove ${label}`;
    }
    relabel();
    // A mapping cannot hold a name twice, so such a name is not taken over.
    name.oninput = () => {
      const typed = name.value.trim();
      const clashes = typed !== row.name && isTaken(typed);
      clash.textContent = clashes ? `There is a ${noun} "${typed}" already.` : '';
      if (clashes) return;
      row.name = typed;
      relabel();
      changed(name);
    };
    name.onblur = () => {
      name.value = row.name;
      clash.textContent = '';
    };
    return element;
  }

  const list = h('div', {}, ...rows.map(rowElement));
  /** A given name leaves the value to be typed; otherwise the name is. */
  function add(given?: string): void {
    let free = 1;
    while (isTaken(stem + free)) free++;
    const row = { name: given ?? stem + free, value: first };
    if (isTaken(row.name)) return;
    rows.push(row);
    const fields = list
      .appendChild(rowElement(row))
      .querySelectorAll<HTMLInputElement>('[type=text]');
    const field = fields[given ? fields.length - 1 : 0]!;
    field.focus();
    field.select();
    changed();
  }
  const adder = button(`Add a ${noun}`, () => add(), `Add a ${noun} to ${target.label}`);
  adder.className = 'adder';
  return { add, element: group(key, adder, list) };
}

const group = (title: string, beside: HTMLElement, ...children: HTMLElement[]) =>
  h(
    'div',
    { className: 'group' },
    h('div', { className: 'pair' }, h('b', {}, title), beside),
    ...children,
  );

const constantList = (target: Target) =>
  namedList(target, {
    ...{ key: 'constants', noun: 'constant', stem: 'c', first: 1 },
    controls(row, name, changed) {
      const parameter = {
        ...{ help: '', unit: '1' },
        // The slider of a positive constant stays positive. Its field takes any number.
        get above() {
          return Number(row.value) > 0 ? 0 : undefined;
        },
      };
      const own = { ...target, values: row as Row & Values };
      const edited: Target['changed'] = (source) => {
        row.value ??= '';
        changed(source);
      };
      return numberField({ ...own, changed: edited }, 'value', parameter, name);
    },
  });

const termList = (target: Target, addConstant: (name: string) => void) =>
  namedList(target, {
    ...{ key: 'where', noun: 'term', stem: 'x', first: 'rho' },
    controls(row, name, changed) {
      const { element } = formulaText({
        ...{ text: String(row.value), addConstant },
        edited(input) {
          row.value = input.value;
          changed(input);
        },
      });
      return h('div', { className: 'term' }, name, h('span', {}, '='), element);
    },
  });

/** low < variable < high. An empty end is no limit. */
function domainRow(target: Target, variable: string, addConstant: (name: string) => void) {
  const given = (target.values.domain as Values | undefined)?.[variable];
  const ends = Array.isArray(given) ? [...given] : [null, null];
  const [low, high] = ['lower', 'upper'].map((which, i) => {
    const { element, input } = formulaText({
      text: ends[i] === null ? '' : shown(ends[i]),
      placeholder: i === 1 ? '∞' : variable === 'e' ? '−∞' : '0',
      addConstant,
      edited() {
        const end = parsed(input.value);
        // A formula is kept as it was typed, so that a column counts in the field.
        ends[i] = typeof end === 'string' ? input.value : (end ?? null);
        const domain = new Map(entriesOf(target.values.domain)).set(variable, [...ends]);
        if (ends.every((one) => one === null)) domain.delete(variable);
        set(target, 'domain', mappingOf([...domain]), input);
      },
    });
    input.name = `domain.${variable}[${i}]`;
    input.ariaLabel = `${target.label} ${which} end of ${variable}`;
    return element;
  });
  return h('div', { className: 'interval' }, low, h('span', {}, `< ${variable} <`), high);
}

/** What was typed in the other forms of a part, so that a change of form loses nothing. */
const earlier = new WeakMap<Values, Partial<Record<Form, Part>>>();

function formField({ label, values }: Target, replace: (part: Part) => void): HTMLElement {
  const options = Object.entries(FORMS).map(([form, { label }]) => option(form, label));
  const choice = select(`${label} form`, options, formOf(values), (form) => {
    const forms = { ...earlier.get(values), [formOf(values)]: values as Part };
    const part = forms[form as Form] ?? inForm(form as Form, values);
    earlier.set(part, forms);
    replace(part);
  });
  return labelled('form', 'the quantities that state the law', choice);
}

const LANGUAGE =
  '+ - * / ^, exp, log, sqrt, abs, tanh, min, max, if(a\u00a0<\u00a0b,\u00a0x,\u00a0y)';

export function formulaControls(
  target: Target,
  { role }: ModelDefinition,
  replace: (part: Part) => void,
): HTMLElement[] {
  const { label, values } = target;
  const isHydro = role === 'hydro';
  const thermal = isHydro ? [thermalVariable(formOf(values))] : [];
  const constants = constantList(target);
  const keys = isHydro ? Object.keys(FORMS[formOf(values)].formulas) : ['pressure', 'energy'];

  const texts = keys.map((key) => {
    const { element, input } = formulaText({
      text: String(values[key] ?? ''),
      placeholder: isHydro ? '' : 'derived, if this is empty',
      addConstant: constants.add,
      // The fields that a hydrodynamical law has are what says its form.
      edited: ({ value }) => set(target, key, isHydro || value.trim() ? value : undefined, input),
    });
    Object.assign(input, { name: key, ariaLabel: `${label} ${key}` });
    return group(key, h('small', {}, `in ${['rho', 'v', ...thermal].join(', ')}`), element);
  });
  const hasVolumes = entriesOf(values.domain).some(([name]) => name === 'v');
  const variables = ['rho', ...(hasVolumes ? ['v'] : []), ...thermal];
  return [
    ...(isHydro ? [formField(target, replace)] : []),
    ...texts,
    h('p', { className: 'aside' }, LANGUAGE),
    termList(target, constants.add).element,
    constants.element,
    group(
      'domain',
      h('small', {}, 'numbers, or formulas in the constants'),
      ...variables.map((variable) => domainRow(target, variable, constants.add)),
    ),
  ];
}
