import { z } from "zod";
import type { Config } from "@/server/config/config";
import type { Field } from "@/server/queries/fields";
import { JSON_TYPE, PNG_TYPE } from "./responses";
import { failureSchema } from "./failure";
import type { Api, Route } from "./route";
import { pagingSchema } from "./serve-list";

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Describe = (schema: z.ZodType) => JsonSchema;

const COMPONENTS = "#/components/schemas/";

/** The OpenAPI 3.1 document of an API. `unversioned` routes lie outside its base. */
export function openApiDocument(
  api: Api,
  unversioned: readonly Route[],
  { version, apiKeyHeader }: Pick<Config, "version" | "apiKeyHeader">,
) {
  // One conversion of all schemas is far quicker than one each, so they are filled in afterwards.
  const wanted: { schema: z.ZodType; blank: JsonSchema }[] = [];
  const describe: Describe = (schema) => {
    const blank = {};
    wanted.push({ schema, blank });
    return blank;
  };

  const paths: Record<string, Record<string, object>> = {};
  for (const route of [...api.routes, ...unversioned]) {
    const path = (unversioned.includes(route) ? "" : api.base) + route.path;
    (paths[path] ??= {})[route.method.toLowerCase()] = operation(route, describe);
  }
  paths["/health"] = { get: healthOperation(describe) };
  const failure = { description: "A failure", content: json(describe(failureSchema)) };

  const { prefixItems = [], $defs = {} } = toComponents(wanted.map(({ schema }) => schema));
  for (const [index, { blank }] of wanted.entries()) Object.assign(blank, prefixItems[index]);

  return {
    openapi: "3.1.0",
    info: { title: api.name, description: api.description, version },
    paths,
    components: {
      schemas: Object.fromEntries(Object.entries($defs).sort(([a], [b]) => a.localeCompare(b))),
      responses: { Failure: failure },
      securitySchemes: {
        apiKey: { type: "apiKey", in: "header", name: apiKeyHeader },
        bearer: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
      },
    },
  };
}

/** The schemas as `prefixItems`, with those that have an id as `$defs`. */
function toComponents(schemas: z.ZodType[]): JsonSchema {
  const all = z.tuple(schemas as [z.ZodType]);
  const json = z.toJSONSchema(all, { io: "input", unrepresentable: "any" });
  return JSON.parse(JSON.stringify(json).replaceAll('"#/$defs/', `"${COMPONENTS}`)) as JsonSchema;
}

const healthSchema = z.object({
  isHealthy: z.boolean(),
  services: z.record(z.string(), z.string()),
});

/** `/health` is answered in front of the REST APIs, as it needs no key. */
function healthOperation(describe: Describe) {
  const content = json(describe(healthSchema));
  return {
    operationId: "getHealth",
    tags: ["Monitoring"],
    summary: "Whether the database and the Backbone answer",
    description: "Needs no key.",
    security: [],
    parameters: [],
    responses: {
      200: { description: "Healthy", content },
      500: { description: "Unhealthy", content },
    },
  };
}

function operation(route: Route, describe: Describe) {
  const words = route.path.replace(
    /\{(.)(\w*)\}/g,
    (_, a: string, b: string) => `By${a.toUpperCase()}${b}`,
  );
  const bodyType = route.type === "json" && route.multipart ? "multipart/form-data" : JSON_TYPE;
  return {
    operationId: route.method.toLowerCase() + words.replaceAll("/", ""),
    tags: [route.path.split("/")[1]],
    summary: route.summary,
    description: [route.description, `Scope: \`${route.scopes.join("` or `")}\`.`]
      .join("\n\n")
      .trim(),
    security: route.scopes.flatMap((scope) => [{ apiKey: [scope] }, { bearer: [scope] }]),
    parameters: parameters(route, describe),
    requestBody: route.body && {
      required: !route.body.safeParse({}).success,
      content: { [bodyType]: { schema: describe(route.body) } },
    },
    responses: {
      [route.status]: { description: "Success", content: content(route, describe) },
      default: { $ref: "#/components/responses/Failure" },
    },
  };
}

function parameters(route: Route, describe: Describe): object[] {
  const text = { type: "string" };
  const inPath = [...route.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const options: Record<string, z.ZodType> = {
    ...route.query?.shape,
    ...(route.type === "list" && pagingSchema.shape),
  };
  const filters = Object.entries(route.type === "list" ? route.fields : {});
  return [
    ...inPath.map((name) => ({ name, in: "path", required: true, schema: text })),
    ...Object.entries(options).map(([name, schema]) => ({
      name,
      in: "query",
      description: schema.description,
      required: !schema.safeParse(undefined).success,
      schema: describe(schema),
    })),
    ...filters
      .filter(([name]) => !(name in options))
      .map(([name, field]) => ({
        name,
        in: "query",
        description: describeFilter(field),
        schema: { type: "array", items: text },
      })),
    ...(route.type === "json" && route.creates
      ? [{ name: "Idempotency-Key", in: "header", schema: { ...text, maxLength: 255 } }]
      : []),
  ];
}

function describeFilter({ type }: Field): string {
  return typeof type === "string" ? `Filter (${type})` : `Filter: ${type.join(", ")}`;
}

function content(route: Route, describe: Describe): object | undefined {
  if (route.type === "download") return { "application/octet-stream": {} };
  if (route.type === "stream") return { "text/event-stream": {} };
  if (!route.result) return undefined;
  const result = describe(route.result);
  if (route.type === "list") {
    const nextCursor = { type: "string", description: "Present while there are further pages." };
    return json(envelope({ type: "array", items: result }, { nextCursor }));
  }
  return {
    ...json(route.bare ? result : envelope(result)),
    ...(route.qrCode && { [PNG_TYPE]: {} }),
  };
}

function envelope(result: object, others?: object): object {
  return { type: "object", properties: { result, ...others }, required: ["result"] };
}

function json(schema: object): object {
  return { [JSON_TYPE]: { schema } };
}
