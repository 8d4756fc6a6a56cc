import { useQuery } from "@tanstack/react-query";
import type { z } from "zod";

export type Schema = z.core.JSONSchema.JSONSchema;

type Content = Record<string, { schema?: Schema }>;

export interface Parameter {
  name: string;
  in: "path" | "query" | "header";
  description?: string;
  required?: boolean;
  schema: Schema;
}

export interface Operation {
  method: string;
  path: string;
  operationId: string;
  tags: string[];
  summary: string;
  description: string;
  security: { apiKey?: string[] }[];
  parameters: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

/** What the reference reads of Pairline's OpenAPI documents. */
export interface ApiDocument {
  paths: Record<string, Record<string, Omit<Operation, "method" | "path">>>;
  components: {
    schemas: Record<string, Schema>;
    securitySchemes: { apiKey: { name: string } };
  };
}

export const apis = {
  v7: { base: "/api/core/v1", folder: "/docs" },
  v2: { base: "/api/v2", folder: "/docs/v2" },
};

export type ApiName = keyof typeof apis;

export function useApiDocument(api: ApiName) {
  return useQuery({
    queryKey: ["openapi", api],
    staleTime: Infinity,
    refetchInterval: false,
    async queryFn() {
      const response = await fetch(`${apis[api].folder}/json`);
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return (await response.json()) as ApiDocument;
    },
  });
}

export const keyHeaderOf = (document: ApiDocument) =>
  document.components.securitySchemes.apiKey.name;

/** The operations by resource, in the document's order. */
export function operationsByTag({ paths }: ApiDocument): Map<string, Operation[]> {
  const groups = new Map<string, Operation[]>();
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const [tag = ""] = operation.tags;
      const entry = { ...operation, path, method: method.toUpperCase() };
      groups.set(tag, [...(groups.get(tag) ?? []), entry]);
    }
  }
  return groups;
}

export const asSchema = (value: unknown): Schema =>
  typeof value === "object" && value !== null ? (value as Schema) : {};

export const nameOf = (schema: Schema) => schema.$ref?.split("/").at(-1);

export function resolve(document: ApiDocument, schema: Schema): Schema {
  const named = document.components.schemas[nameOf(schema) ?? ""];
  return named ? { ...named, description: schema.description ?? named.description } : schema;
}

export const optionsOf = (schema: Schema) => (schema.oneOf ?? schema.anyOf ?? []).map(asSchema);

const MAX_LISTED = 8;

/** A type on one line: `string`, `"Mail"`, `Attribute[]`, `string | number`. */
export function typeLabel(schema: Schema): string {
  const name = nameOf(schema);
  if (name) return name;
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  const choices =
    schema.enum?.map((value) => JSON.stringify(value)) ?? optionsOf(schema).map(typeLabel);
  if (choices.length > 0) {
    const distinct = [...new Set(choices)];
    return [...distinct.slice(0, MAX_LISTED), ...(distinct.length > MAX_LISTED ? ["…"] : [])].join(
      " | ",
    );
  }
  if (schema.type !== "array") return schema.format ?? String(schema.type ?? "any");
  const item = typeLabel(asSchema(schema.items));
  return item.includes("|") ? `(${item})[]` : `${item}[]`;
}
