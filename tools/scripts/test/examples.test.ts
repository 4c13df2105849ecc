import { expect, test } from 'vitest';
import { scratch } from '../../../apps/cli/test/support.js';
import { codeBlocks, matchesShown, runPage } from '../examples.mjs';

const block = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const run = (...blocks) => runPage(scratch({ 'page.md': blocks.join('\n') })('page.md'));

test('blocks are found in lists, and not inside longer fences', () => {
  const page = `1. One\n   \`\`\`sh fails\n   false\n   \`\`\`\n\`\`\`\`md\n${block('sh', 'x')}\`\`\`\`\n`;
  expect(codeBlocks(page)).toEqual([
    { line: 2, language: 'sh', flags: ['fails'], code: 'false\n' },
    { line: 5, language: 'md', flags: [], code: block('sh', 'x') },
  ]);
});

test('shown output must match, but for its dots', () => {
  expect(matchesShown('a 1.25\nb\nc (2)\n', 'a 1.2...\n...\nc (2)')).toBe(true);
  expect(matchesShown('a 1x25', 'a 1.25')).toBe(false);
  expect(matchesShown('a\nb', 'a')).toBe(false);
});

test('the folder and its files carry over from block to block', () => {
  const count = run(
    block('sh', 'mkdir inner; cd inner'),
    block('yaml file=a.yaml', 'a: 1'),
    block('console', '$ cat ../inner/a.yaml\na: 1'),
    block('sh fails', 'false'),
    block('sh skip', 'false'),
    block('yaml', 'false'),
  );
  expect(count).toBe(4);
});

test.each([
  [block('sh', 'false\ntrue'), /page.md:1: it exited with 1/],
  [block('sh fails', 'true'), /exited with 0/],
  [block('console', '$ echo 1\n2'), /printed:\n1/],
  [block('sh skipp', 'true'), /"skipp" is none of/],
])('a wrong example fails (%#)', (page, message) => expect(() => run(page)).toThrow(message));
