"use client";

import { useMessages } from "@/components/i18n/messages";
import { CodeBlock } from "@/components/ui/json-view";
import { curl } from "./examples";
import { referenceMessages } from "./messages";
import { keyHeaderOf, operationsByTag, useApiDocument, type ApiDocument } from "./openapi";

/** A call that a new key can make as it stands. Nothing, if its scopes open none without input. */
export function FirstCall({ apiKey, scopes }: { apiKey: string; scopes: readonly string[] }) {
  const t = useMessages(referenceMessages);
  const document = useApiDocument("v7").data;
  const path = document && readablePath(document, scopes);
  if (!path) return null;

  return (
    <div className="flex flex-col gap-1.5">
      <p className="text-[13px] font-medium">{t.firstCall}</p>
      <CodeBlock
        label={t.firstCall}
        code={curl({ method: "GET", path }, keyHeaderOf(document), apiKey)}
      />
    </div>
  );
}

function readablePath(document: ApiDocument, scopes: readonly string[]): string | undefined {
  const operation = [...operationsByTag(document).values()]
    .flat()
    .find(
      ({ method, parameters, security }) =>
        method === "GET" &&
        !parameters.some(({ required }) => required) &&
        security.some(({ apiKey = [] }) => scopes.some((s) => s === "**" || apiKey.includes(s))),
    );
  const isList = operation?.parameters.some(({ name }) => name === "limit");
  return operation && operation.path + (isList ? "?limit=10" : "");
}
