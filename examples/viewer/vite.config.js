export default {
  base: './',
  worker: { format: 'es' },
  // Vite does not look into workers for dependencies, and would reload the page on meeting one.
  optimizeDeps: { entries: ['index.html', 'worker/main.js'] },
};
