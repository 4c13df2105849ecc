/** A control for each kind of parameter. */
import type { Parameter } from '@ws/core';
import { TABLE_KEYS } from '@ws/problem';
import type { Values } from '../draft.js';
import { type NumberParameter, sliderRange } from '../ranges.js';
import { siUnit } from '../units.js';
import { fileButton, h, option, select } from './dom.js';

/** The values that a group of controls edits. */
export interface Target {
  /** The start of each control's label: "left", "bump". */
  readonly label: string;
  readonly values: Values;
  /** Whether the case is known to be in SI units. */
  readonly isSi: boolean;
  typical(unit: string): number;
  /** @param source the control, for a message to point at. */
  changed(source?: HTMLElement): void;
  takeTable?(file: File): void;
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A number if the text is one. Anything else is for the loader to read or refuse. */
export function parsed(typed: string): unknown {
  const text = typed.trim().replaceAll('−', '-');
  if (text === '') return undefined;
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parsedJson(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    return parsed(typed);
  }
}

export function shown(value: unknown): string {
  if (typeof value === 'object') return JSON.stringify(value);
  if (typeof value !== 'number') return String(value ?? '');
  const size = Math.abs(value);
  const isLong = size >= 1e6 || (size > 0 && size < 1e-4);
  return isLong ? value.toExponential().replace('+', '') : String(value);
}

export function set(target: Target, key: string, value: unknown, source?: HTMLElement): void {
  if (value === undefined) delete target.values[key];
  else target.values[key] = value;
  target.changed(source);
}

export function textInput(target: Target, key: string, value: string, placeholder = '') {
  const ariaLabel = `${target.label} ${key}`;
  const input = h('input', { type: 'text', name: key, ariaLabel, value, placeholder });
  return Object.assign(input, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
}

/** A slider with a number field. The field holds the value in full; the slider has round steps. */
export function numberField(
  target: Target,
  key: string,
  parameter: NumberParameter,
  heading: Node | string = key,
): HTMLElement {
  const current = () => target.values[key] ?? parameter.default;
  const field = textInput(target, key, shown(current()), shown(parameter.default));
  const slider = h('input', { type: 'range', ariaLabel: `${field.ariaLabel} slider` });

  function fit() {
    const value = Number(current() ?? parameter.example ?? 0);
    if (!Number.isFinite(value)) return;
    const typical = parameter.example || target.typical(parameter.unit);
    // A velocity near 0 is no smaller a quantity than any other.
    const size = key === 'u' ? Math.max(Math.abs(value), typical) : value;
    Object.assign(slider, sliderRange(size, parameter, Math.abs(typical)), { value });
  }
  fit();
  field.oninput = () => {
    set(target, key, parsed(field.value), field);
    fit();
  };
  slider.oninput = () => {
    field.value = shown(slider.valueAsNumber);
    set(target, key, slider.valueAsNumber, field);
  };
  // Let go at an end that is no limit, a slider makes more room.
  slider.onchange = () => {
    const [value, min, max] = [slider.value, slider.min, slider.max].map(Number);
    if (value === max || (value === min && min === -max!)) fit();
  };
  const title = parameter.unit === '1' ? parameter.help : `${parameter.help} (${parameter.unit})`;
  field.ariaDescription = title;
  const unit = target.isSi ? siUnit(parameter.unit) : '';
  const caption = h('small', {}, h('span', {}, parameter.help), unit && h('span', {}, unit));
  const middle = h('div', {}, parameter.help && caption, slider);
  return h('div', { className: 'number', title }, h('span', {}, heading), middle, field);
}

export const labelled = (key: string, title: string, control: HTMLElement) =>
  h('label', { className: 'field', title }, h('span', {}, key), control);

function choiceField(target: Target, key: string, choices: readonly string[], unset?: string) {
  const options = choices.map((choice) => option(choice));
  if (unset === undefined) options.unshift(option('', 'automatic'));
  return select(`${target.label} ${key}`, options, shown(target.values[key] ?? unset), (choice) =>
    set(target, key, choice || undefined),
  );
}

/** A mapping is typed as "rho: Density, p: 7". */
function tableOption(target: Target, key: string, isMapping: boolean) {
  const value = target.values[key];
  const pairs = value?.constructor === Object && Object.entries(value as Values);
  const text = pairs
    ? pairs.map(([name, item]) => `${name}: ${shown(item)}`).join(', ')
    : shown(value);
  const input = textInput(target, key, text, isMapping ? 'rho: …, p: …' : '');
  input.onchange = () => {
    const typed = input.value.split(',').map((pair) => /^\s*(\w+)\s*:(.+)$/.exec(pair));
    const mapping =
      isMapping &&
      typed.every(Boolean) &&
      Object.fromEntries(typed.map((pair) => [pair![1], parsed(pair![2]!)]));
    set(target, key, mapping || parsed(input.value), input);
  };
  return input;
}

/** The file, and the options that a case file has for reading it. */
function tableFields(target: Target, help: string): HTMLElement[] {
  const { file: _, ...options } = TABLE_KEYS;
  const choose = fileButton('Choose…', target.takeTable!, `Choose the table of ${target.label}`);
  const name = h('span', { title: help }, shown(target.values.file) || 'none yet');
  return [
    h(
      'div',
      { className: 'field' },
      h('span', {}, 'file'),
      h('div', { className: 'pair' }, name, choose),
    ),
    ...Object.entries(options).map(([key, schema]) =>
      labelled(
        key,
        schema.description,
        'enum' in schema
          ? choiceField(target, key, schema.enum)
          : tableOption(target, key, !('minimum' in schema)),
      ),
    ),
  ];
}

export function parameterFields(target: Target, key: string, parameter: Parameter): HTMLElement[] {
  switch (parameter.type) {
    case 'table':
      return tableFields(target, parameter.help);
    case 'choice': {
      const choice = choiceField(target, key, parameter.choices, parameter.default);
      return [labelled(key, parameter.help, choice)];
    }
    case 'boolean': {
      const box = h('input', { type: 'checkbox', ariaLabel: `${target.label} ${key}` });
      box.checked = (target.values[key] ?? parameter.default) === true;
      box.onchange = () => set(target, key, box.checked);
      return [labelled(key, parameter.help, box)];
    }
    case 'formula':
    case 'mapping': {
      // The model `formula` has controls of its own. Any other takes these as JSON, or as text.
      const input = textInput(target, key, shown(target.values[key]));
      input.oninput = () => set(target, key, parsedJson(input.value), input);
      return [labelled(key, parameter.help, input)];
    }
    default:
      return [numberField(target, key, parameter)];
  }
}
