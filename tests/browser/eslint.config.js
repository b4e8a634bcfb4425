import js from '@eslint/js';
import ts from 'typescript-eslint';

export default ts.config({ ignores: ['target', 'support/opennms-host.js'] }, js.configs.recommended, {
  files: ['**/*.ts'],
  // With types, so that an assertion which nobody awaits is an error.
  extends: [ts.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
});
