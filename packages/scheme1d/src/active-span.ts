/**
 * The cells that a stage has to visit. Beyond them the state is constant, where every flux
 * difference is exactly 0, so leaving those cells out changes no bit of the result.
 */
import { type Conserved, type Ends, GHOSTS, isFlat, type Span } from './fields.js';

/** The span ends at a face whose whole stencil is constant, and so holds that state's speed too. */
const MARGIN = GHOSTS + 1;

/** The span around the first jump, or one cell if there is none. `widenSpan` completes it. */
export function initialSpan(state: Conserved): Span {
  const end = state.rho.length - GHOSTS;
  let first = GHOSTS;
  let last = end;
  while (first < end && isFlat(state, first)) first++;
  while (last > first && isFlat(state, last)) last--;
  return { first: Math.min(first, end - 1), end: Math.max(last, GHOSTS + 1) };
}

/** The span never shrinks, so every buffer holds the same values outside it. */
export function widenSpan(span: Span, state: Conserved, ends: Ends): void {
  const end = state.rho.length - GHOSTS;
  const { first: oldFirst, end: oldEnd } = span;
  for (let k = MARGIN - 1; k >= 0; k--) {
    const left = Math.min(oldFirst + k, end);
    const right = Math.max(oldEnd - k, GHOSTS);
    if (!isFlat(state, left)) span.first = Math.max(left - MARGIN, GHOSTS);
    if (!isFlat(state, right)) span.end = Math.min(right + MARGIN, end);
  }
  if (ends.left === 'periodic' && (span.first === GHOSTS || span.end === end)) {
    span.first = GHOSTS;
    span.end = end;
  }
}
