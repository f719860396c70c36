import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The layers of lib/, lowest first. Content and hardware know nothing of each other, and meet in display/.
const GROUND = ['base', 'hd44780'];
const CONTENT = ['text', 'charset', 'screen', 'menu', 'messages'];
const HARDWARE = ['emulator', 'port', 'bus', 'input', 'panel'];
const stacked = (folders, ground) =>
  Object.fromEntries(folders.map((folder, level) => [folder, [...ground, ...folders.slice(0, level)]]));

/** For each folder of lib/, the others that it may import. */
const MAY_IMPORT = {
  ...stacked(GROUND, []),
  ...stacked(CONTENT, GROUND),
  ...stacked(HARDWARE, GROUND),
  store: ['base'],
  picture: [...GROUND, 'charset'],
  settings: [...GROUND, 'bus'],
  display: [...GROUND, ...CONTENT, ...HARDWARE, 'store', 'picture', 'settings'],
  preview: [...GROUND, ...CONTENT, 'picture', 'settings', 'display'],
  design: [...GROUND, ...CONTENT, 'settings', 'preview'],
};
MAY_IMPORT.messages.push('settings');
MAY_IMPORT.panel.push('settings');

function layerRules(folder, allowed) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const forbidden = `^(node-red$|@node-red\\u002F|(\\.\\.\\u002F)+(${['nodes', ...others].join('|')})\\u002F)`;
  const message = `lib/${folder} may import only these folders: ${allowed.join(', ') || 'none'}.`;
  // One rule for `import` and for the `require` of what loads on first use.
  const paths = ['ImportDeclaration', 'ExportNamedDeclaration', 'CallExpression[callee.name="require"]'];
  const selector = `:matches(${paths.join(', ')}) > Literal[value=/${forbidden}/]`;
  return {
    files: [`lib/${folder}/**/*.ts`],
    rules: { 'no-restricted-syntax': ['error', { selector, message }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', '.demo/'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      // Big tables and native add-ons are required on first use.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => layerRules(folder, allowed)),
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['test/**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, ...globals.mocha } },
  },
  // Some of their functions run in the page.
  { files: ['test/browser/*.js'], languageOptions: { globals: { ...globals.browser, RED: 'readonly' } } },
);
