export { gruneisen } from './gruneisen.js';
export { usUp } from './us-up.js';
