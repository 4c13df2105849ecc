/** The case on the page: what the controls say, and whether the results have caught up with it. */
import { callOnce } from './client.js';
import { type Draft, type Part, partsOf } from './draft.js';
import { toFragment } from './link.js';
import type { Preset } from './presets.js';
import { createSolver } from './solver.js';
import { type Editor, offerTemperatures, showControls } from './ui/controls.js';
import { byId, h, setText } from './ui/dom.js';
import { markFormulas } from './ui/formula-text.js';
import { showFigure, showResults, showState } from './ui/results.js';
import { type Current, createSchemePanel } from './ui/scheme.js';
import type { Problem, Solved } from './worker/tasks.js';

/** Browsers limit how often a page may change its address. */
const ADDRESS_MILLISECONDS = 200;

const tables = new Map<string, Blob>();
let problem: Problem;
let shown: Solved | undefined;
let isCurrent = false;
/** Settles when the newest problem is solved or refused. */
let outcome: Promise<Current | undefined> = Promise.resolve(undefined);
let settle: ((current?: Current) => void) | undefined;
let lastEdited: HTMLElement | undefined;
let writesAddress = false;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

export const current = () => outcome;
export const scheme = createSchemePanel(current);

function writeAddress(): void {
  try {
    history.replaceState(null, '', toFragment(problem.draft));
  } catch (error) {
    history.replaceState(null, '', location.pathname);
    setText('notice', (error as Error).message);
  }
}

/** A formula and the carets under it must neither wrap nor lose their columns. */
function showError(error: string): void {
  // What stands under the field that is being typed in is only read out here.
  const isBeside = markFormulas(error).some((field) => field === lastEdited);
  byId('error').classList.toggle('unseen', isBeside);
  // An alert that is replaced is read out again.
  if (byId('error').textContent === error) return;
  const pieces = error.split(/^( {2}.*\n +\^+)$/m);
  byId('error').replaceChildren(
    ...pieces.map((piece, i) => (i % 2 ? h('code', {}, piece) : piece)).filter(Boolean),
  );
}

function conclude(error: string, now?: Current): void {
  isCurrent = now !== undefined;
  showState(isCurrent ? 'current' : 'stale');
  showError(error);
  for (const input of document.querySelectorAll<HTMLInputElement>('#controls input[name]')) {
    const isSuspect = input === lastEdited || input.ariaInvalid === 'true';
    const words = error.split(input.name.includes('.') ? /\s/ : /\W/);
    input.ariaInvalid = String(isSuspect && words.includes(input.name));
  }
  offerTemperatures(editor);
  settle?.(now);
  settle = undefined;
}

/** Takes over the states that the worker has chosen for a new model. */
function moveStates(states: NonNullable<Solved['moved']>): void {
  Object.assign(editor.draft, structuredClone(states));
  problem = { draft: structuredClone(editor.draft), tables };
  editor.isSi = false;
  showControls(editor);
  setText('notice', 'The states did not suit this model, and were replaced.');
}

const solver = createSolver({
  solved(solved, isNewest) {
    if (solved.moved && !isNewest) return;
    if (solved.moved) moveStates(solved.moved);
    showResults(solved, editor.isSi);
    shown = solved;
    if (!isNewest) return;
    conclude('', { problem, solved });
    if (writesAddress) addressTimer = setTimeout(writeAddress, ADDRESS_MILLISECONDS);
  },
  failed: conclude,
});

function recompute(mayMoveStates = false): void {
  clearTimeout(addressTimer);
  writesAddress = true;
  isCurrent = false;
  if (!settle) {
    outcome = new Promise((resolve) => {
      settle = resolve;
    });
  }
  showState('pending');
  setText('download-status', '');
  scheme.reset();
  problem = { draft: structuredClone(editor.draft), tables };
  solver.solve({ ...problem, mayMoveStates });
}

function edited(source?: HTMLElement, mayMoveStates = false): void {
  const preset = byId<HTMLSelectElement>('preset');
  // An edited case must not pass for the paper's.
  if (preset.value !== '' && preset.value === editor.draft.name) {
    editor.draft.name += ', edited';
    byId<HTMLInputElement>('name').value = editor.draft.name;
  }
  preset.value = '';
  lastEdited = source;
  setText('notice', '');
  recompute(mayMoveStates);
}

const editor: Editor & { draft: Draft } = {
  draft: undefined as never,
  isSi: false,
  changed: (source) => edited(source),
  changedModel() {
    setText('about', '');
    edited(undefined, true);
  },
  thermal: (side) => (isCurrent ? shown?.thermal[side] : undefined),
  takeTable,
};

/**
 * @param origin its entry in the list, if it has one.
 * @param keepsAddress until the first edit, so that a link that failed is not lost.
 */
export function openDraft(
  draft: Draft,
  { origin = undefined as Preset | undefined, notice = '', keepsAddress = false } = {},
): void {
  editor.draft = draft;
  editor.isSi = origin?.isSi ?? false;
  setText('about', origin?.about ?? '');
  byId<HTMLSelectElement>('preset').value = origin?.draft.name ?? '';
  byId<HTMLInputElement>('name').value = draft.name;
  setText('notice', notice);
  showControls(editor);
  recompute();
  writesAddress = !keepsAddress;
}

export function rename(name: string): void {
  editor.draft.name = name;
  recompute();
}

export function redraw(): void {
  if (shown) showFigure(shown);
  scheme.redraw();
}

/** Gives a table to a part, to the parts that name it, or else to where its content belongs. */
export async function takeTable(file: File, part?: Part): Promise<void> {
  const named = partsOf(editor.draft).filter(
    (one) => typeof one.file === 'string' && one.file.split(/[/\\]/).at(-1) === file.name,
  );
  const takers = part ? [part] : named;
  let notice = '';
  if (takers.length === 0) {
    const before = problem;
    setText('notice', `Reading ${file.name}…`);
    try {
      const adopted = await callOnce('adopt', { draft: editor.draft, file: file.name, blob: file });
      if (problem !== before)
        throw new Error(`The case changed while ${file.name} was read. Open it again.`);
      ({ draft: editor.draft, notice } = adopted);
    } catch (error) {
      setText('notice', (error as Error).message);
      return;
    }
  }
  for (const taker of takers) taker.file = file.name;
  tables.set(file.name, file);
  // The numbers of a table may be in any units.
  editor.isSi = false;
  setText('about', '');
  solver.forget();
  showControls(editor);
  editor.changed();
  setText('notice', notice);
}
