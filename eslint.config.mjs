import css from '@eslint/css';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The layers of lib/, lowest first. Content and hardware know nothing of each other, and meet in display/.
const GROUND = ['base', 'hd44780'];
const CONTENT = ['text', 'charset', 'screen', 'messages', 'menu'];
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
MAY_IMPORT.menu.push('settings');
MAY_IMPORT.panel.push('settings');

/** One rule for `import` and for the `require` of what loads on first use. `forbidden` is a regular expression. */
function importRule(files, forbidden, message) {
  const paths = ['ImportDeclaration', 'ExportNamedDeclaration', 'CallExpression[callee.name="require"]'];
  // A selector ends its regular expression at the first slash, even an escaped one.
  const selector = `:matches(${paths.join(', ')}) > Literal[value=/${forbidden.replaceAll('/', '\\u002F')}/]`;
  return { files, rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

function layerRule(folder, allowed) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  return importRule(
    [`lib/${folder}/**/*.ts`],
    `^(node-red$|@node-red/|(\\.\\./)+(${['nodes', ...others].join('|')})/)`,
    `lib/${folder} may import only these folders: ${allowed.join(', ') || 'none'}.`,
  );
}

/** A block that is pasted into a selector makes valid CSS, which never applies. */
const wholeSelectors = {
  create: (context) => ({
    Selector(node) {
      if (/\/\*|\s#red-ui-editor-stack/.test(context.sourceCode.getText(node)))
        context.report({ node, message: 'This selector runs on into another block.' });
    },
  }),
};

export default defineConfig(
  { ignores: ['dist/', '.demo/'] },
  { files: ['**/*.{js,mjs,ts}'], extends: [js.configs.recommended] },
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
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => layerRule(folder, allowed)),
  importRule(
    ['nodes/**/*.ts'],
    '^(\\.\\./)+(nodes/)?lcd-[a-z]+/',
    "A node's folder is its own. Put what nodes share in nodes/editor or nodes/runtime.",
  ),
  {
    files: ['**/*.css'],
    language: 'css/css',
    extends: [css.configs.recommended],
    plugins: { own: { rules: { 'whole-selectors': wholeSelectors } } },
    rules: {
      'own/whole-selectors': 'error',
      // The colours and fonts are variables of Node-RED's theme.
      'css/no-invalid-properties': ['error', { allowUnknownVariables: true }],
      'css/font-family-fallbacks': 'off',
      // Node-RED sets widths in style attributes, which nothing else overrides.
      'css/no-important': 'off',
      // Newer features are used only where an older browser does well enough without them.
      'css/use-baseline': 'off',
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['test/**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, ...globals.mocha } },
  },
  // Some of their functions run in the page.
  { files: ['test/browser/*.js'], languageOptions: { globals: { ...globals.browser, RED: 'readonly' } } },
);
