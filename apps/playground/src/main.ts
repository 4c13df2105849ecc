import { materials } from '@ws/materials';
import { callOnce } from './client.js';
import { FORMULA_CASES } from './formula-cases.js';
import { fromFragment } from './link.js';
import { materialPreset, type Preset } from './presets.js';
import { current, openDraft, redraw, rename, scheme, takeTable } from './session.js';
import { byId, h, option, setText } from './ui/dom.js';
import { addDownloads } from './ui/downloads.js';
import { onFileDrop } from './ui/drop.js';

const FIRST_CASE = 'C10';
const ofPaper = (letter: string): Preset[] =>
  PAPER_CASES.filter(({ name }) => name.startsWith(letter)).map((draft) => ({
    draft,
    about: 'The cases of Favrie and Maier are dimensionless.',
  }));
const PRESETS: Record<string, readonly Preset[]> = {
  Formulas: FORMULA_CASES,
  'Composite waves': ofPaper('C'),
  'Elementary waves': ofPaper('E'),
  'Materials, in SI units': materials.map(materialPreset),
};
const presets = Object.values(PRESETS).flat();

function openPreset(name: string, options = {}): void {
  const origin = presets.find(({ draft }) => draft.name === name)!;
  openDraft(structuredClone(origin.draft), { origin, ...options });
}

/** A link that cannot be opened leaves the case as it is. */
async function openAddress(isFirst: boolean): Promise<void> {
  const { hash } = location;
  let notice = '';
  try {
    if (hash !== '') {
      const draft = await callOnce('open', fromFragment(hash));
      const origin = presets.find((one) => JSON.stringify(one.draft) === JSON.stringify(draft));
      return openDraft(draft, { origin });
    }
  } catch (error) {
    const instead = isFirst ? `, so this is ${FIRST_CASE}` : '';
    notice = `The link cannot be opened${instead}.\n${(error as Error).message}`;
  }
  return isFirst
    ? openPreset(FIRST_CASE, { notice, keepsAddress: true })
    : setText('notice', notice);
}

const picker = byId<HTMLSelectElement>('preset');
picker.append(
  h('option', { value: '', hidden: true }, 'your own case'),
  ...Object.entries(PRESETS).map(([label, cases]) =>
    h('optgroup', { label }, ...cases.map(({ draft }) => option(draft.name))),
  ),
);
picker.onchange = () => openPreset(picker.value);
const name = byId<HTMLInputElement>('name');
name.oninput = () => rename(name.value);

// The fragment holds the case, so the skip link must leave it alone.
document.querySelector<HTMLElement>('.skip')!.onclick = (event) => {
  event.preventDefault();
  byId('results').focus();
};
// On a phone the figure is then on the first screen.
if (matchMedia('(max-width: 760px)').matches) {
  for (const details of document.querySelectorAll('details')) details.open = false;
}

let width = byId('figure').clientWidth;
new ResizeObserver(() => {
  if (width === byId('figure').clientWidth) return;
  width = byId('figure').clientWidth;
  requestAnimationFrame(redraw);
}).observe(byId('figure'));

addDownloads(current, scheme.profile);
void openAddress(true).then(() => {
  byId('controls').inert = false;
  addEventListener('hashchange', () => openAddress(false));
  onFileDrop(takeTable);
});
