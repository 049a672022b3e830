import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: {...globals.browser, THREE: 'readonly'}},
    rules: {
      eqeqeq: 'error',
      'max-lines-per-function': ['error', 60],
      'no-restricted-properties': ['error', {property: 'innerHTML', message: 'Users\' text must stay text.'}],
      'prefer-const': 'error',
    },
  },
  {files: ['tests/**'], languageOptions: {globals: globals.node}},
];
