import type { Draft } from "@/components/content/draft";
import { daysFromNow, endOfDay } from "@/components/content/read-input";

export const DEFAULT_DAYS_VALID = 30;

/** The REST call that publishes this content, for a POSIX shell. The API key stays a variable. */
export function templateCall(origin: string, content: Draft): string {
  const body = {
    expiresAt: endOfDay(daysFromNow(DEFAULT_DAYS_VALID)),
    content: { "@type": "RelationshipTemplateContent", ...content },
  };
  return [
    `curl -X POST ${quote(`${origin}/api/core/v1/RelationshipTemplates/Own`)}`,
    `-H "X-API-KEY: $PAIRLINE_API_KEY"`,
    `-H 'Content-Type: application/json'`,
    `--data-binary ${quote(JSON.stringify(body, null, 2))}`,
  ].join(" \\\n  ");
}

function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
