export { pengRobinson, soaveRedlichKwong } from './soave.js';
export { vanDerWaals } from './van-der-waals.js';
