// Simulated time is a whole number of nanoseconds since power-on. A double counts those exactly for 104 days.

export const MICROSECOND = 1e3;
export const MILLISECOND = 1e6;
export const SECOND = 1e9;
export const NEVER = Infinity;
