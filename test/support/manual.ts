import { readFileSync } from 'node:fs';

/** The fenced blocks of one language on a page of the manual, each with the last `quoted` words before it. */
export const blocksOf = (page, language) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/(?:`([^`\n]+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm)]
    .filter((match) => match[2] === language)
    .map(([, path, , code]) => ({ path, code }));
