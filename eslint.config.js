import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const NODE = { group: ['node:*'], message: 'Only src-main may use Node.' };
const ELECTRON = { regex: '^electron$', message: 'Only src-main/desktop may use Electron.' };
const RENDERER = { group: ['**/src-renderer/**'], message: 'Nothing imports the renderer.' };

export default typescript.config(
  { ignores: ['dist', 'release', 'test-results', 'config/stubs'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  { files: ['*.js', 'config/**', 'test/**', 'src-main/**'], languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
      '@typescript-eslint/no-invalid-void-type': 'off',
    },
  },
  {
    files: ['src-*/**/*.ts', 'src-*/**/*.svelte'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(
    ['src-core/**'],
    [NODE, ELECTRON, RENDERER, { group: ['**/src-main/**'], message: 'The core stands alone.' }],
  ),
  forbid(['src-main/**'], [ELECTRON, RENDERER], ['src-main/desktop/**']),
  forbid(
    ['src-main/{workbench,solver,files}/**'],
    [
      ELECTRON,
      RENDERER,
      { regex: '^\\.\\./(desktop|server|cli)/', message: 'The fronts use these, not the reverse.' },
    ],
  ),
  forbid(
    ['src-renderer/**'],
    [
      NODE,
      ELECTRON,
      {
        regex: 'src-main/(?!workbench/(commands|states)$)',
        allowTypeImports: true,
        message: 'Go through the typed API.',
      },
    ],
  ),
);
