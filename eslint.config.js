import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of src/ may import from those before it, never from those after it.
const LAYERS = [
  'core',
  'geometry',
  'motion',
  'machine',
  'metrology',
  'formats',
  'drawing',
  'threads',
  'cutters',
  'finish',
  'forces',
  'setup',
  'stock',
  'simulate',
  'measure',
  'rules',
  'processes',
  'job',
  'post',
  'interpret',
  'pipeline',
  'draft',
  'report',
  'node',
  'stream',
  'workbench',
  'cli',
];

const layerRules = LAYERS.map((layer, index) => {
  const barred = [...LAYERS.slice(index + 1), ...(layer === 'interpret' ? ['post'] : [])];
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports point one way, along the pipeline.' },
  ];
  if (index < LAYERS.indexOf('node')) patterns.push({ regex: '^node:', message: 'The core also runs in a browser.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'postprocessors/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['postprocessors/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '/interpret/|/timeline|^node:', message: 'A post shares no arithmetic with its interpreter.' },
          ],
        },
      ],
    },
  },
  layerRules,
);
