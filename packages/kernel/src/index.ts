export { type Batch, type BatchOptions, createBatch, type InvalidRow } from './batch.js';
export { exportFortran } from './c/fortran.js';
export { type ExportOptions, exportC } from './c/header.js';
export { createStencil, type Stencil, type StencilFormula } from './stencil.js';
