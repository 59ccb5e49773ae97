import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "release", ".build/", ".tools"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error", "no-implied-eval": "error" } },
  {
    files: ["static/**", "e2e/**"],
    languageOptions: { globals: { ...globals.browser, ASSETS: "readonly", WORKER_SOURCE: "readonly", RELEASE: "readonly", Go: "readonly" } },
  },
  { ignores: ["static/**", "e2e/**"], languageOptions: { globals: globals.node } },
];
