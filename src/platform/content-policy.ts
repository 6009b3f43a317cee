/** Keeps the page to its own origin. It sets no `frame-ancestors`, so that other sites may embed a scene. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  // The CPU backend compiles its kernels to WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // KaTeX writes style attributes, and dialogs a style element. Neither can fetch from elsewhere.
  "style-src 'self' 'unsafe-inline'",
  // The build puts small files into the code.
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
