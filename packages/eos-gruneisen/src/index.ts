export { gruneisen } from './gruneisen.js';
export { mieGruneisen } from './mie-gruneisen.js';
export { simpleMacaw } from './simple-macaw.js';
export { usUp } from './us-up.js';
