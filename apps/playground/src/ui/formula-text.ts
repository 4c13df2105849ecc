/** A field for the text of a formula. It grows with its text, and can mark a stretch of it. */
import { type Place, placesIn } from '../places.js';
import { button, h } from './dom.js';

export interface FormulaText {
  readonly element: HTMLElement;
  readonly input: HTMLTextAreaElement;
}

interface Options {
  readonly text: string;
  readonly placeholder?: string;
  edited(input: HTMLTextAreaElement): void;
  /** Declares a name that the formula uses, if the model takes constants. */
  addConstant?(name: string): void;
}

const markers = new WeakMap<Element, (place?: Place) => void>();
/** The variables of the other forms are no candidates for a constant. */
const UNKNOWN_NAME = /^unknown name "(?![eT]")(\w+)"/;
let count = 0;

/** The caller gives the input its `name`, which is that of the field in messages, and its label. */
export function formulaText({ text, placeholder = '', edited, addConstant }: Options): FormulaText {
  const input = h('textarea', { value: text, placeholder, rows: 1, autocomplete: 'off' });
  Object.assign(input, { autocapitalize: 'off', spellcheck: false });
  input.setAttribute('autocorrect', 'off');
  // The same text lies unseen behind the field. It wraps alike, so it gives the height and the mark.
  const twin = h('div', { className: 'twin', ariaHidden: 'true' });
  const fault = h('p', { className: 'fault', id: `fault-${count++}` });
  input.setAttribute('aria-describedby', fault.id);

  function echo(place?: Place): void {
    // A space of no width holds a last empty line, and a mistake beyond the last character.
    const whole = `${input.value}\u200b`;
    const { start = 0, end = 0 } = place ?? {};
    const className = start >= input.value.length ? 'beyond' : '';
    const mark = place ? h('mark', { className }, whole.slice(start, end)) : '';
    twin.replaceChildren(whole.slice(0, start), mark, whole.slice(end));
  }
  echo();
  input.oninput = () => {
    echo();
    edited(input);
  };
  markers.set(input, (place) => {
    echo(place);
    const name = addConstant && UNKNOWN_NAME.exec(place?.problem ?? '')?.[1];
    fault.textContent = place?.problem ?? '';
    if (name) {
      const offer = button(`Make ${name} a constant`, () => addConstant(name));
      fault.append(' ', Object.assign(offer, { className: 'offer' }));
    }
    input.ariaInvalid = String(place !== undefined);
  });
  const element = h(
    'div',
    { className: 'text' },
    h('div', { className: 'code' }, twin, input),
    fault,
  );
  return { element, input };
}

/**
 * Marks the places at which a message points, and clears all others.
 * @returns the fields that are marked, if they show all that the message says.
 */
export function markFormulas(message: string): HTMLElement[] {
  const places = placesIn(message);
  const marked = [...document.querySelectorAll<HTMLTextAreaElement>('#controls textarea')].filter(
    (input) => {
      const path = input.closest<HTMLElement>('.part')?.dataset.path;
      const place = places.find(
        ({ part = path, field, quotes }) =>
          part === path && field === input.name && quotes(input.value),
      );
      markers.get(input)?.(place);
      return place;
    },
  );
  const isWhole =
    message.split('\n').length === 3 * marked.length && places.every(({ part }) => part);
  return isWhole ? marked : [];
}
