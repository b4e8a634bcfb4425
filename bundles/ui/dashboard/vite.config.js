import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

const define = {
  'process.env.NODE_ENV': '"production"',
  __VUE_OPTIONS_API__: 'false',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
};

/** OpenNMS reads the module in the platform's charset. */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      const wide = /[\u0080-\uffff]/g;
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk') {
          file.code = file.code.replace(wide, (c) => '\\u' + c.charCodeAt(0).toString(16).padStart(4, '0'));
        } else if (String(file.source).search(wide) >= 0) {
          this.error(`${file.fileName} must be ASCII`);
        }
      }
    },
  },
};

/** The dashboard itself, which takes Vue from its host. */
const module = {
  define,
  plugins: [vue(), asciiOnly],
  build: {
    outDir: 'target/dist/module',
    reportCompressedSize: false,
    lib: {
      entry: 'src/extension.ts',
      formats: ['iife'],
      name: 'pathdelayModule',
      fileName: () => 'pathdelay.es.js',
      cssFileName: 'style',
    },
    rolldownOptions: { external: ['vue'], output: { globals: { vue: 'window.Vue' } } },
  },
};

/** The standalone's host for it. */
const page = {
  define,
  publicDir: 'page',
  build: {
    outDir: 'target/dist/page',
    reportCompressedSize: false,
    lib: { entry: 'src/page.ts', formats: ['iife'], name: 'pathdelayPage', fileName: () => 'page.js' },
  },
};

export default defineConfig(({ mode }) => ({ module, page, test: {} })[mode === 'production' ? 'module' : mode]);
