// Zod probes for `eval` as it makes its first schema, which a content security policy reports. Import this before any.
import { z } from 'zod';

z.config({ jitless: true });
