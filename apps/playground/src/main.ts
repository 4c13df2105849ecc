import { materials } from '@ws/materials';
import { callOnce } from './client.js';
import type { Draft } from './draft.js';
import { fromFragment } from './link.js';
import { materialCase } from './presets.js';
import { current, openDraft, redraw, rename, scheme, takeTable } from './session.js';
import { byId, h, option, setText } from './ui/dom.js';
import { addDownloads } from './ui/downloads.js';
import { onFileDrop } from './ui/drop.js';

const FIRST_CASE = 'C10';
const PRESETS: Record<string, readonly Draft[]> = {
  'Composite waves': PAPER_CASES.filter(({ name }) => name.startsWith('C')),
  'Elementary waves': PAPER_CASES.filter(({ name }) => name.startsWith('E')),
  'Materials, in SI units': materials.map(materialCase),
};
const presets = Object.values(PRESETS).flat();

function openPreset(preset: string, options = {}): void {
  openDraft(structuredClone(presets.find(({ name }) => name === preset)!), { preset, ...options });
}

/** A link that cannot be opened leaves the case as it is. */
async function openAddress(isFirst: boolean): Promise<void> {
  const { hash } = location;
  let notice = '';
  try {
    if (hash !== '') {
      const draft = await callOnce('open', fromFragment(hash));
      const twin = presets.find((preset) => JSON.stringify(preset) === JSON.stringify(draft));
      return openDraft(draft, { preset: twin?.name });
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
    h('optgroup', { label }, ...cases.map(({ name }) => option(name))),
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
