import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each folder of src may import only from those before it. */
const LAYERS = [
  'kernel',
  'backend',
  'lbm',
  'geometry',
  'scenario',
  'import',
  'scenes',
  'simulation',
  'export',
  'validation',
  'benchmark',
  'platform',
  'cli',
  'view',
  'ui',
];
const PAGE_LAYERS = ['view', 'ui'];
const NODE_FOLDERS = ['src/cli/**', 'src/platform/node/**'];

function layerRules(layer, allowNode) {
  const above = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [];
  if (above.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${above.join('|')})/`,
      message: `${layer} may not import from a higher layer.`,
    });
  }
  if (!PAGE_LAYERS.includes(layer)) {
    patterns.push({
      regex: '^(react|zustand|three|@react-three)',
      message: 'Only the page may use React or the renderer.',
    });
  }
  if (!allowNode) patterns.push({ regex: '^node:', message: 'This code also runs in the browser.' });
  return {
    'no-restricted-imports': ['error', { patterns }],
    ...(PAGE_LAYERS.includes(layer) ? {} : { 'no-restricted-globals': ['error', 'window', 'document'] }),
  };
}

export default tseslint.config(
  { ignores: ['dist', 'lib', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/{view,ui}/**'], ...reactHooks.configs.flat.recommended },
  LAYERS.map((layer) => ({ files: [`src/${layer}/**`], rules: layerRules(layer, false) })),
  NODE_FOLDERS.map((files) => ({ files: [files], rules: layerRules(files.split('/')[1], true) })),
);
