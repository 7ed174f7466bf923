/** With `?embed` the page is a demo inside another: it has no menus or tutorial, and it stores nothing. */
export const EMBEDDED = new URLSearchParams(location.search).has('embed');
