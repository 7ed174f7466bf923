import { config } from 'zod/v4/core';

// Otherwise zod tries to compile its schemas, which the content security policy forbids and reports.
config({ jitless: true });
