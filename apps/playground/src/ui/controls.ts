/** The controls of the states and the closures. Those of a model come from its definition. */
import type { Role } from '@ws/core';
import { materials } from '@ws/materials';
import { shipped } from '@ws/shipped';
import {
  type ClosureDraft,
  clearThermal,
  closureDraft,
  closureOf,
  type Draft,
  type Part,
  SIDES,
  type Side,
  setThermal,
  THERMAL_KEYS,
  thermalKey,
  type Values,
} from '../draft.js';
import { ambientState, examplePart, ISOTHERMAL } from '../presets.js';
import { typicalSize } from '../ranges.js';
import { button, byId, fileButton, h, option, rebuild, select } from './dom.js';
import { numberField, parameterFields, type Target } from './fields.js';
import { formulaControls } from './formula.js';

export interface Editor {
  /** The controls change it in place. */
  readonly draft: Draft;
  /** Whether the case is known to be in SI units. */
  isSi: boolean;
  changed(source?: HTMLElement): void;
  /** As `changed`, but states that do not suit the new closure are replaced. */
  changedModel(): void;
  /** A state's ph, p, e and T, as far as its law has them, if the results are current. */
  thermal(side: Side): Partial<Record<(typeof THERMAL_KEYS)[number], number>> | undefined;
  /** Without a part, the table's content decides where it goes. */
  takeTable(file: File, part?: Part): void;
}

const THERMAL = {
  ph: { help: 'hydrodynamical pressure', unit: 'pressure' },
  p: { help: 'total pressure', unit: 'pressure' },
  e: { help: 'total specific internal energy', unit: 'energy/mass' },
  T: { help: 'temperature', unit: 'temperature' },
};

const targetOf = (editor: Editor, label: string, values: Values): Target => ({
  ...{ label, values, changed: editor.changed, isSi: editor.isSi },
  typical: (unit) => typicalSize(unit, editor.draft),
  takeTable: (file) => editor.takeTable(file, values as Part),
});

/** A handler for a change that needs other controls. */
const restructuring =
  <Args extends unknown[]>(editor: Editor, change: (...args: Args) => unknown) =>
  (...args: Args) => {
    change(...args);
    showControls(editor);
    editor.changed();
  };

/** The same for a change of the models. A state is then given in a way that its new law takes. */
const remodelling =
  <Args extends unknown[]>(editor: Editor, change: (...args: Args) => unknown) =>
  (...args: Args) => {
    const hydros = SIDES.map((side) => closureOf(editor.draft, side).hydro);
    change(...args);
    for (const [i, side] of SIDES.entries()) {
      const [state, { hydro }] = [editor.draft[side], closureOf(editor.draft, side)];
      const p = editor.thermal(side)?.p;
      if (!hydro) clearThermal(state);
      else if (!hydros[i]) setThermal(state, 'ph', Number(Math.abs(p || 1).toPrecision(2)));
      else if (hydro !== hydros[i] && 'T' in state && p !== undefined) setThermal(state, 'p', p);
    }
    showControls(editor);
    editor.changedModel();
  };

/** Only the results tell whether a law has a temperature. While there are none, T may be tried. */
export function offerTemperatures(editor: Editor): void {
  for (const side of SIDES) {
    const thermal = editor.thermal(side);
    const choice = document.querySelector<HTMLOptionElement>(`#${side}-T`);
    if (choice) choice.disabled = thermal !== undefined && thermal.T === undefined;
  }
}

function stateControls(editor: Editor, side: Side): HTMLElement {
  const state = editor.draft[side];
  const target = targetOf(editor, side, state);
  const key = thermalKey(state);
  const { hydro, barotropic } = closureOf(editor.draft, side);
  const isSplit = barotropic.length > 0;
  const kind = select(
    `${side} state is given by`,
    // Without a barotropic part, ph is p.
    THERMAL_KEYS.filter((name) => name !== 'ph' || isSplit || key === 'ph').map((name) =>
      Object.assign(option(name), { id: `${side}-${name}` }),
    ),
    key,
    restructuring(editor, (chosen) =>
      setThermal(state, chosen, editor.thermal(side)?.[chosen as typeof key] ?? state[key]),
    ),
  );
  const thermal = {
    ...THERMAL[key],
    ...(!isSplit && { help: THERMAL[key].help.replace(/^(total|hydrodynamical) /, '') }),
    // The slider ends at 0, until a negative value is typed.
    get atLeast() {
      return Number(state[key]) < 0 ? undefined : 0;
    },
  };
  return h(
    'fieldset',
    {},
    h('legend', {}, side === 'left' ? 'Left' : 'Right'),
    numberField(target, 'rho', { help: 'density', unit: 'density', above: 0 }),
    numberField(target, 'u', { help: 'velocity', unit: 'velocity' }),
    hydro && numberField(target, key, thermal, kind),
  );
}

const modelsOf = (role: Role) => shipped.definitions.filter((model) => model.role === role);

interface Slot {
  readonly role: Role;
  /** What the slot is called: "hydro", "right barotropic 2". */
  readonly label: string;
  /** Its place in a case file, by which messages name it. */
  readonly path: string;
  readonly part?: Part;
  replace(part: Part): void;
  remove?(): void;
}

function modelFields(editor: Editor, { role, label, replace }: Slot, part: Part): HTMLElement[] {
  const definition = shipped.definition(role, part.model);
  const target = targetOf(editor, label, part);
  if (part.model === 'formula')
    return formulaControls(target, definition, remodelling(editor, replace));
  return [
    h('p', { className: 'aside' }, definition.description),
    ...Object.entries(definition.parameters).flatMap(([key, one]) =>
      parameterFields(target, key, one),
    ),
  ];
}

function partControls(editor: Editor, slot: Slot): HTMLElement {
  const { role, label, path, part, replace, remove } = slot;
  const options = modelsOf(role).map(({ name }) => option(name));
  if (role === 'hydro') options.push(option('', 'none: a barotropic fluid'));
  const model = select(
    `${label} model`,
    options,
    part?.model ?? '',
    remodelling(editor, (name) =>
      name ? replace(examplePart(shipped.definition(role, name))) : remove!(),
    ),
  );
  // A barotropic part has a button, and the hydrodynamical one an entry in its list.
  const removal =
    role === 'barotropic' &&
    remove &&
    button('Remove', remodelling(editor, remove), `Remove ${label}`);
  const fields = part ? modelFields(editor, slot, part) : [];
  const element = h(
    'div',
    { className: 'part' },
    h(
      'div',
      { className: 'field' },
      h('b', {}, role),
      h('div', { className: 'pair' }, model, removal),
    ),
    ...fields,
  );
  element.dataset.path = path;
  return element;
}

function closureControls(editor: Editor, closure: ClosureDraft, side?: Side): HTMLElement {
  const prefix = side ? `${side} ` : '';
  const path = side === 'right' ? 'right.closure' : 'closure';
  const { barotropic } = closure;
  const slots: Slot[] = [
    {
      ...{ role: 'hydro', label: `${prefix}hydro`, path: `${path}.hydro`, part: closure.hydro },
      replace: (hydro) => Object.assign(closure, { hydro }),
      remove() {
        delete closure.hydro;
        if (barotropic.length === 0) barotropic.push(structuredClone(ISOTHERMAL));
      },
    },
    ...barotropic.map(
      (part, i): Slot => ({
        ...{ role: 'barotropic', label: `${prefix}barotropic ${i + 1}`, part },
        path: `${path}.barotropic[${i}]`,
        replace: (other) => barotropic.splice(i, 1, other),
        // A closure keeps one part at least.
        remove: closure.hydro || barotropic.length > 1 ? () => barotropic.splice(i, 1) : undefined,
      }),
    ),
  ];
  const add = remodelling(editor, () => barotropic.push(examplePart(modelsOf('barotropic')[0]!)));
  const useMaterial = restructuring(editor, (id: string) => {
    const material = materials.find((one) => one.id === id)!;
    const { rho, u, ph } = ambientState(material);
    Object.assign(closure, closureDraft({ material: id }));
    setThermal(Object.assign(editor.draft[side!], { rho, u }), 'ph', ph);
  });
  const choices = [option('', 'Fill with a material…'), ...materials.map(({ id }) => option(id))];
  const isThis = (material: string) =>
    JSON.stringify(closureDraft({ material })) === JSON.stringify(closure);
  choices[0]!.disabled = true;
  const preset = materials.find(({ id }) => isThis(id))?.id ?? '';
  const picker = side && select(`${side} material`, choices, preset, useMaterial);
  // Once a parameter is edited, the closure is no longer that material.
  const oninput = ({ target }: Event) => {
    if (picker && target !== picker) picker.value = '';
  };
  return h(
    'fieldset',
    { oninput },
    side && h('legend', {}, side === 'left' ? 'Left material' : 'Right material'),
    picker,
    ...slots.map((slot) => partControls(editor, slot)),
    button('Add a barotropic part', add, `Add a ${prefix}barotropic part`),
  );
}

export function showControls(editor: Editor): void {
  const { closure, right } = editor.draft;
  const second = h('input', { type: 'checkbox', checked: right.closure !== undefined });
  second.ariaLabel = 'A second material on the right';
  second.onchange = second.checked
    ? remodelling(editor, () => delete right.closure)
    : restructuring(editor, () => Object.assign(right, { closure: structuredClone(closure) }));
  rebuild(
    byId('states'),
    SIDES.map((side) => stateControls(editor, side)),
  );
  rebuild(byId('closures'), [
    closureControls(editor, closure, right.closure && 'left'),
    h('label', { className: 'check' }, second, second.ariaLabel),
    ...(right.closure ? [closureControls(editor, right.closure, 'right')] : []),
    h(
      'p',
      { className: 'drop' },
      fileButton('Open a table…', (file) => editor.takeTable(file)),
      ' or drop one on the page',
    ),
  ]);
}
