import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses work under a proxy's path prefix too.
  base: "./",
  build: {
    outDir: "../chandlery/web/console_files",
    emptyOutDir: true,
    license: { fileName: "assets/LICENSES.txt" },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      // The libraries' "use client" lines are for rendering on a server, which we do not do.
      onwarn: (warning, warn) => warning.code === "MODULE_LEVEL_DIRECTIVE" || warn(warning),
    },
  },
});
