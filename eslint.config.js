import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** A layer border: these files may not import what matches. Types may cross where `types` is set. */
function border(files, ...bans) {
  const patterns = bans.map(([regex, message, types = false]) => ({
    regex,
    message,
    allowTypeImports: types,
  }));
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const NO_SHELL = [
  '^(electron|react|react-dom)(/|$)|/(renderer|electron)/',
  'The engine knows nothing of Electron or React.',
];
const NO_SQL = ['^better-sqlite3$', 'SQL lives in db/.'];
const NO_SERVICE = ['/(db|service|hosts)/', 'Data flows one way: this layer is handed what it needs.'];
const NO_FILES = ['/(import|report)/', 'A method neither reads files nor writes them.'];
const NO_ANALYSES = ['/analyses/', 'Only the engine calls an analysis.'];
const NO_METHODS = ['/(analyses|exhibits|models)/', 'This layer depends on results/, not on the methods.'];
const NO_PRESENTATION = [
  '/exhibits/|/results/(result|chart|sections|crises|explain)\\.ts',
  'Numbers in, typed results out: tables and charts belong to an analysis.',
];
const MODEL_ENTRY = ['/models/[^/]+/(?!index\\.ts$)', 'A model offers one entry file, its index.ts.'];
const ABOVE_MODELS = [NO_SHELL, NO_SQL, NO_SERVICE, NO_FILES, MODEL_ENTRY];

const foldersIn = (path) =>
  readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);
const [ANALYSES, MODELS] = [foldersIn('app/analyses'), foldersIn('app/models')];

const SHARED_WITH_RENDERER =
  'display/|bank/(assumptions|ratios|rulebook|shipped-rulebooks)\\.ts|errors|results/|outcome|series/(dates|measures|documents)|report/briefing-plan|hosts/browser/frames';

export default defineConfig(
  { ignores: ['out', 'release', 'coverage'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      // The type checker finds undefined names in the source, and knows each runtime's globals.
      'no-undef': 'off',
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'fc.assert returns a promise: await it, or the test cannot fail.',
        },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,db,electron,renderer}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  border(['app/**'], NO_SHELL, NO_SQL),
  border(['app/*.ts'], NO_SHELL, NO_SQL, NO_SERVICE, NO_METHODS),
  border(['app/analyses/analysis.ts'], ...ABOVE_MODELS, ['^\\./', 'The declaration knows no analysis.']),
  border(['app/{import,report,display,sample}/**'], NO_SHELL, NO_SQL, NO_SERVICE, NO_METHODS),
  border(['app/{service,hosts}/**'], NO_SHELL, NO_SQL, MODEL_ENTRY, [
    '/analyses/[^/]+/',
    'The engine knows analyses through their one list.',
  ]),
  ...ANALYSES.map((own) =>
    border([`app/analyses/${own}/**`], ...ABOVE_MODELS, [
      `^(\\.\\./)+(analyses/)?(${ANALYSES.filter((other) => other !== own).join('|')})/|^(\\.\\./)+(analyses/)?index\\.ts$`,
      'An analysis never imports another: what two share is a model, an exhibit, or belongs to the bank.',
    ]),
  ),
  border(['app/exhibits/**'], ...ABOVE_MODELS, NO_ANALYSES),
  ...MODELS.map((own) =>
    border([`app/models/${own}/**`], ...ABOVE_MODELS, NO_ANALYSES, NO_PRESENTATION, [
      `^(\\.\\./)+(${MODELS.filter((other) => other !== own).join('|')})/(?!index\\.ts$)`,
      MODEL_ENTRY[1],
    ]),
  ),
  border(['app/bank/**'], ...ABOVE_MODELS, NO_METHODS, NO_PRESENTATION),
  border(['app/{results,compute}/**'], ...ABOVE_MODELS, NO_METHODS, [
    '/bank/',
    'Results know nothing of banks.',
  ]),
  {
    files: ['app/{analyses,exhibits,models,bank}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportExpression[source.value=/^\\./]',
          message: 'Import it statically, so that the borders are checked.',
        },
      ],
    },
  },
  border(['app/{math,series}/**'], NO_SHELL, NO_SQL, NO_SERVICE, [
    '/(analyses|exhibits|models|bank|compute|results|import|report|display)/',
    'The foundations import nothing built on them.',
  ]),
  border(['db/**'], NO_SHELL, [
    '/app/(service|hosts|import|report|analyses|exhibits|models|bank)/',
    'Storage knows nothing of its callers.',
  ]),
  border(['electron/**'], NO_SQL, NO_METHODS, [
    '/renderer/',
    'The shell loads the renderer; it does not import it.',
  ]),
  border(
    ['renderer/**'],
    [
      `/app/(?!${SHARED_WITH_RENDERER})`,
      'The renderer takes only types, schemas and display helpers from app/.',
      true,
    ],
    ['^(node:|electron$)|/db/|/electron/(?!bridge)', 'The renderer has no access to the system.', true],
  ),
);
