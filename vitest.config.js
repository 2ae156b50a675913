import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**', 'test/package/**'],
    // No module keeps state between runs, so test files can share one loaded copy of the source.
    isolate: false,
    testTimeout: 120_000,
    coverage: {
      provider: 'v8',
      include: ['src/**/*.ts', 'grammar/**/*.ts'],
      // The kernels run as WebAssembly and the viewer in a browser, where this cannot see them.
      exclude: ['src/linalg/assembly/**', 'src/report/viewer/**', '**/*.generated.ts'],
      reporter: ['text-summary', 'html'],
    },
  },
});
