// npx tsx scripts/error-docs.ts: writes docs/errors.md from protocol/error-codes.
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { ownCodes } from "@/protocol/error-codes";
import { enmeshedCodes } from "@/protocol/error-codes/enmeshed";

const file = "docs/errors.md";

const rows = Object.entries(ownCodes)
  .map(([code, meaning]) => `| \`${code}\` | ${meaning} |`)
  .sort();

const page = `# Error codes

Every refusal has a code, a message in words and, where a field is at fault, its path. Branch on the
code, as messages may be reworded. [API](api.md) shows the shape of an error.

## Pairline's own codes

| Code | Meaning |
| --- | --- |
${rows.join("\n")}

## enmeshed's codes

Where enmeshed has a code for a fault, Pairline gives that one. Codes that begin with
\`error.platform.\` come from the Backbone, and are passed on unchanged.

${enmeshedCodes
  .toSorted()
  .map((code) => `- \`${code}\``)
  .join("\n")}
`;

writeFileSync(file, await format(page, { ...(await resolveConfig(file)), filepath: file }));
