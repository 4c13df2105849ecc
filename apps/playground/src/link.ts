/**
 * The fragment of a URL is a stored format: `#v1=` and then a JSON case file, as UTF-8 in base64url.
 * Every later release must open it. A new format takes a new number.
 */
import { WaveboundError } from '@ws/core';

const LONGEST = 16_384;

const refuse = (reason: string) => new WaveboundError('input', reason);

export function toFragment(written: object): string {
  const bytes = new TextEncoder().encode(JSON.stringify(written));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = `#v1=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (fragment.length <= LONGEST) return fragment;
  throw refuse(`This case is too large for a link of ${LONGEST} characters. Download its file.`);
}

/** The JSON text in a fragment. It has yet to pass the loader. */
export function fromFragment(fragment: string): string {
  if (fragment.length > LONGEST) throw refuse(`It is over the limit of ${LONGEST} characters.`);
  const [, version, payload = ''] = /^#v(\d{1,6})=(.*)$/.exec(fragment) ?? [];
  if (version === undefined) throw refuse('It does not start with #v1=.');
  if (version !== '1') throw refuse(`It has version ${version}, which needs a newer playground.`);
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (char) => char.charCodeAt(0));
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    JSON.parse(text);
    return text;
  } catch {
    throw refuse('It is damaged or cut short.');
  }
}
