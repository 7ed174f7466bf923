// just-bash imports Node's zlib even in its browser build. The page's build points that import here.
export { gunzipSync, gzipSync } from 'fflate';

export const constants = { Z_BEST_SPEED: 1, Z_DEFAULT_COMPRESSION: 6, Z_BEST_COMPRESSION: 9 };
