/** Elements are made here and nowhere from markup, so that any text stays text. */

type Child = Node | string | false | undefined;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export const byId = <T extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as T;

/** Text that is already there is left alone, so that a live region does not repeat it. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export const option = (value: string, label = value) => h('option', { value }, label);

export function select(
  ariaLabel: string,
  options: readonly HTMLOptionElement[],
  value: string,
  choose: (value: string) => void,
): HTMLSelectElement {
  const element = h('select', { ariaLabel, onchange: () => choose(element.value) }, ...options);
  element.value = value;
  return element;
}

export const button = (text: string, onclick: () => void, ariaLabel = text) =>
  h('button', { type: 'button', ariaLabel, onclick }, text);

export function fileButton(text: string, take: (file: File) => void, ariaLabel = text) {
  const input = h('input', { type: 'file', hidden: true });
  input.onchange = () => {
    if (input.files?.[0]) take(input.files[0]);
    input.value = '';
  };
  return h(
    'span',
    {},
    button(text, () => input.click(), ariaLabel),
    input,
  );
}

/** Replaces an element's content. The focus stays on the control with the same label, or near. */
export function rebuild(parent: HTMLElement, children: readonly Node[]): void {
  const controls = () => [
    ...parent.querySelectorAll<HTMLElement>('input:not([hidden]), textarea, select, button'),
  ];
  const focused = document.activeElement as HTMLElement;
  const place = controls().indexOf(focused);
  parent.replaceChildren(...children);
  if (place < 0) return;
  const now = controls();
  (
    now.find(({ ariaLabel }) => ariaLabel === focused.ariaLabel) ??
    now[place] ??
    now.at(-1)
  )?.focus();
}
