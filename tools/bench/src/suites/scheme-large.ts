import { reportPaperCase } from '../scheme-errors.js';

/** The paper's resolution, against the errors of ryujin's curves in its figures. */
export async function run(): Promise<void> {
  await reportPaperCase('C10', 32_768, 3.4e-4);
  await reportPaperCase('C11', 32_768, 1.3e-4);
  await reportPaperCase('C12', 32_768, 1.3e-4);
}
