/** The controls of the states and the closures. Those of a model come from its definition. */
import type { Role } from '@ws/core';
import { materials } from '@ws/materials';
import { shipped } from '@ws/shipped';
import {
  type ClosureDraft,
  closureDraft,
  type Draft,
  type Part,
  SIDES,
  type Side,
  setThermal,
  THERMAL_KEYS,
  thermalKey,
  type Values,
} from '../draft.js';
import { ambientState, examplePart } from '../presets.js';
import { typicalSize } from '../ranges.js';
import { button, byId, fileButton, h, option, rebuild, select } from './dom.js';
import { numberField, parameterFields, type Target } from './fields.js';

export interface Editor {
  /** The controls change it in place. */
  readonly draft: Draft;
  changed(source?: HTMLElement): void;
  /** A state's ph, p or e, if the results are current. */
  thermal(side: Side, key: (typeof THERMAL_KEYS)[number]): number | undefined;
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
  ...{ label, values, changed: editor.changed },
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

function stateControls(editor: Editor, side: Side): HTMLElement {
  const state = editor.draft[side];
  const target = targetOf(editor, side, state);
  const key = thermalKey(state);
  const kind = select(
    `${side} state is given by`,
    // Nothing converts to T, so only a state that came with it offers it.
    THERMAL_KEYS.filter((name) => name !== 'T' || key === 'T').map((name) => option(name)),
    key,
    restructuring(editor, (chosen) =>
      setThermal(state, chosen, editor.thermal(side, chosen as typeof key) ?? state[key]),
    ),
  );
  const thermal = {
    ...THERMAL[key],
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
    numberField(target, key, thermal, kind),
  );
}

const modelsOf = (role: Role) => shipped.definitions.filter((model) => model.role === role);

interface Slot {
  readonly role: Role;
  /** What the slot is called: "hydro", "right barotropic 2". */
  readonly label: string;
  readonly part: Part;
  replace(part: Part): void;
  remove?(): void;
}

function partControls(editor: Editor, { role, label, part, replace, remove }: Slot): HTMLElement {
  const { description, parameters } = shipped.definition(role, part.model);
  const target = targetOf(editor, label, part);
  const model = select(
    `${label} model`,
    modelsOf(role).map(({ name }) => option(name)),
    part.model,
    restructuring(editor, (name) => replace(examplePart(shipped.definition(role, name)))),
  );
  const removal = remove && button('Remove', restructuring(editor, remove), `Remove ${label}`);
  return h(
    'div',
    { className: 'part' },
    h(
      'div',
      { className: 'field' },
      h('b', {}, role),
      h('div', { className: 'pair' }, model, removal),
    ),
    h('p', { className: 'aside' }, description),
    ...Object.entries(parameters).flatMap(([key, one]) => parameterFields(target, key, one)),
  );
}

function closureControls(editor: Editor, closure: ClosureDraft, side?: Side): HTMLElement {
  const prefix = side ? `${side} ` : '';
  const { barotropic } = closure;
  const slots: Slot[] = [
    {
      ...{ role: 'hydro', label: `${prefix}hydro`, part: closure.hydro },
      replace: (hydro) => Object.assign(closure, { hydro }),
    },
    ...barotropic.map(
      (part, i): Slot => ({
        ...{ role: 'barotropic', label: `${prefix}barotropic ${i + 1}`, part },
        replace: (other) => barotropic.splice(i, 1, other),
        remove: () => barotropic.splice(i, 1),
      }),
    ),
  ];
  const add = restructuring(editor, () => barotropic.push(examplePart(modelsOf('barotropic')[0]!)));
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
  second.onchange = restructuring(editor, () => {
    if (second.checked) right.closure = structuredClone(closure);
    else delete right.closure;
  });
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
