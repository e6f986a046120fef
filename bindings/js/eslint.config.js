import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist"] },
  js.configs.recommended,
  { ignores: ["example/**"], languageOptions: { globals: globals.node } },
  { files: ["example/**", "test/pages.test.js", "test/workers.test.js", "test/programs/**"], languageOptions: { globals: globals.browser } },
];
