import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Imports go one way: app, then features, then components, then lib. */
function forbidImports(files, regex, message) {
  const patterns = [
    { regex, message },
    { regex: '(^|/)\\.\\.(/|$)', message: 'Import from another folder with "@/".' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['target'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.strictTypeChecked, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // `onClick={() => close()}` and `${count} rows` are plain to read.
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-properties': [
        'error',
        { object: 'JSON', property: 'parse', message: 'It rounds numbers. Use parseJson from @/lib/json.' },
      ],
    },
  },
  { files: ['public/*.js'], languageOptions: { globals: { document: false, localStorage: false } } },
  readdirSync(`${import.meta.dirname}/src/features`).map((feature) =>
    forbidImports(
      `src/features/${feature}/**`,
      `^@/(app/|features/(?!${feature}/))`,
      'Features meet only in src/app. Move what they share to src/components or src/lib.',
    ),
  ),
  forbidImports('src/components/**', '^@/(app|features)/', 'Shared components know no feature.'),
  forbidImports('src/lib/**', '^@/(app|features|components)/', 'src/lib imports only itself.'),
);
