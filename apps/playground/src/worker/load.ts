/** Cases through the loader that reads files, in a host with no plugins, no disk and no network. */
import { isWaveboundError, resolveState, type State, showValue, WaveboundError } from '@ws/core';
import { materials } from '@ws/materials';
import { loadCases, type RiemannCase, TABLE_KEYS } from '@ws/problem';
import { shipped } from '@ws/shipped';
import { type Draft, type Tables, toDraft } from '../draft.js';

const FILE = 'case';
const NOT_AT_HAND = 'is not at hand. Drop that file on the page, or open it with the table button.';

export interface Loaded extends Pick<RiemannCase, 'left' | 'right'> {
  /** Doubts about the units of a table, and what a repair or a fit changed. */
  readonly notes: readonly string[];
}

export async function* chunksOf(name: string, blob: Blob | undefined): AsyncGenerator<Uint8Array> {
  if (!blob) throw new WaveboundError('input', `the table ${showValue(name)} ${NOT_AT_HAND}`);
  const PIECE = 2 ** 20;
  for (let start = 0; start < blob.size; start += PIECE) {
    const piece = blob.slice(start, start + PIECE).arrayBuffer();
    yield new Uint8Array(
      await piece.catch(() => {
        throw new WaveboundError('input', `${name} has changed or cannot be read. Open it again.`);
      }),
    );
  }
}

async function loadText(text: string, tables: Tables): Promise<Loaded> {
  const notes: string[] = [];
  try {
    const { isList, cases } = await loadCases(
      FILE,
      {
        ...{ registry: shipped, materials },
        open: (path, caseFile) =>
          caseFile ? chunksOf(path, tables.get(path)) : [new TextEncoder().encode(text)],
        note: (message) => notes.push(message),
      },
      { vacuum: true },
    );
    if (isList) throw new WaveboundError('input', 'The playground takes one case, not a list.');
    const { left, right } = cases[0] as RiemannCase;
    return { left, right, notes };
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    // The user has never seen the text, so its lines would mean nothing.
    const message = error.message
      .replace(/^case(:\d+)?: /gm, '')
      .replaceAll(`file is required: ${TABLE_KEYS.file.description}`, 'choose a table');
    throw new WaveboundError(error.kind, message);
  }
}

/** The case in a link. One that lacks only its tables opens, and waits for them. */
export async function openText(text: string): Promise<Draft> {
  try {
    await loadText(text, new Map());
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    const faults = error.message.split('\n').filter((line) => !line.endsWith(NOT_AT_HAND));
    if (faults.length > 0) throw new WaveboundError(error.kind, faults.join('\n'));
  }
  return toDraft(JSON.parse(text));
}

let last: (Loaded & { readonly closures: string }) | undefined;

/** Tables are slow to read and formulas to derive, so closures are kept while only the states change. */
export async function loadDraft(draft: Draft, tables: Tables): Promise<Loaded> {
  const closures = JSON.stringify([draft.closure, draft.right.closure]);
  if (last?.closures === closures) {
    try {
      const { closure: _, ...right } = draft.right;
      return {
        left: resolveState(last.left.closure, draft.left as unknown as State, 'left'),
        right: resolveState(last.right.closure, right as unknown as State, 'right'),
        notes: last.notes,
      };
    } catch {
      // The loader has the last word on a state.
    }
  }
  last = { ...(await loadText(JSON.stringify(draft), tables)), closures };
  return last;
}
