export { davisProducts } from './products.js';
export { davisReactants } from './reactants.js';
