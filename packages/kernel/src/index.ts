export { type Batch, type BatchOptions, createBatch, type InvalidRow } from './batch.js';
