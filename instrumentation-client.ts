import { surviveTranslation } from "@/components/ui/survive-translation";

// Next runs this file in the browser before any page's code.

// The content security policy forbids `eval`, which zod would try as soon as it makes a schema.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

surviveTranslation();
