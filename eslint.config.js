import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Imports point one way. Each layer names those that it may use. */
const LAYERS = {
  shared: { folder: 'src-shared', uses: [] },
  engine: { folder: 'src-main/engine', uses: ['shared'] },
  evaluation: { folder: 'src-main/evaluation', uses: ['shared', 'engine'] },
  store: { folder: 'src-main/store', uses: ['shared', 'engine'] },
  analysis: { folder: 'src-main/analysis', uses: ['shared', 'engine'] },
  formats: { folder: 'src-main/formats', uses: ['shared', 'engine'] },
  service: {
    folder: 'src-main/service',
    uses: ['shared', 'engine', 'evaluation', 'store', 'analysis', 'formats'],
  },
  hosts: {
    folder: 'src-main/hosts',
    uses: ['shared', 'engine', 'evaluation', 'store', 'analysis', 'formats', 'service'],
  },
  renderer: { folder: 'src-renderer', uses: ['shared'] },
}
const WITHOUT_NODE = ['shared', 'engine', 'renderer']

const layerRules = Object.entries(LAYERS).map(([name, { folder, uses }]) => {
  const others = Object.keys(LAYERS).filter((other) => other !== name && !uses.includes(other))
  const message = `The ${name} layer may use only: ${uses.join(', ') || 'itself'}.`
  const barred = [
    `^#(${others.join('|')})/`,
    name === 'renderer' ? '^(\\.\\./)+src-' : `^(\\.\\./)+(src-[a-z]+|${others.join('|')})/`,
    ...(WITHOUT_NODE.includes(name) ? ['^node:', '^electron$'] : []),
  ]
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: barred.map((regex) => ({ regex, message })) }] },
  }
})

export default defineConfig(
  { ignores: ['out/', 'dist/', 'test-results/', '**/*.{css,html,json,svg}'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser }, globals: globals.browser },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { rules: { eqeqeq: 'error', 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' } },
  {
    files: ['src-main/engine/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Randomness is passed in.' },
      ],
    },
  },
  {
    files: ['tests/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or the test cannot fail.',
        },
      ],
    },
  },
  layerRules,
)
