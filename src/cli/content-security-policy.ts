/** It is in the page itself, since a static host sets no headers. `serve` sends it too, which also binds the workers. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // The compiler and the JIT are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Monaco and xterm write their own style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
