/** From 0 to 1, as `off`, `on` or `25% on`. */
export function describeBrightness(brightness: number): string {
  return brightness === 0 ? 'off' : brightness === 1 ? 'on' : `${Math.max(1, Math.round(brightness * 100))}% on`;
}
