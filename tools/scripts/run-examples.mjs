// Runs the code blocks of the Markdown pages that are named.
import { runPage } from './examples.mjs';

const pages = process.argv.slice(2);
if (pages.length === 0) {
  console.error('Name the pages: npm run check:examples -- docs/tutorial.md');
  process.exitCode = 2;
}
for (const page of pages) {
  try {
    console.log(`${page}: ran ${runPage(page)} blocks.`);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
