export { cochranChan, murnaghan, polytrope, tait } from './power-laws.js';
export { birchMurnaghan, vinet } from './solids.js';
