import { asSchema, optionsOf, resolve, type ApiDocument, type Schema } from "./openapi";

export interface ExampleCall {
  method: string;
  path: string;
  body?: unknown;
  /** The body is a file upload. */
  isUpload?: boolean;
}

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** A call for a POSIX shell. Without a key, it reads the variable that the quick start sets. */
export function curl(call: ExampleCall, header: string, key?: string): string {
  const { method, path, body, isUpload } = call;
  return [
    `curl ${method === "GET" ? "" : `-X ${method} `}${quote(window.location.origin + path)}`,
    key ? `-H ${quote(`${header}: ${key}`)}` : `-H "${header}: $PAIRLINE_API_KEY"`,
    ...(isUpload ? ["-F file=@letter.pdf"] : []),
    ...(body === undefined
      ? []
      : ["-H 'Content-Type: application/json'", `-d ${quote(JSON.stringify(body, null, 2))}`]),
  ].join(" \\\n  ");
}

const inAMonth = () =>
  `${new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10)}T12:00:00Z`;

/** The smallest value of a schema's form: its required fields, and the first of each choice. */
export function exampleOf(document: ApiDocument, given: Schema): unknown {
  const schema = resolve(document, given);
  const [option] = optionsOf(schema);
  if (option) return exampleOf(document, option);
  if (schema.const !== undefined) return schema.const;
  if (schema.enum) return schema.enum[0];
  switch (schema.type) {
    case "object":
      return Object.fromEntries(
        (schema.required ?? []).map((name) => [
          name,
          exampleOf(document, asSchema(schema.properties?.[name])),
        ]),
      );
    case "array":
      return [exampleOf(document, asSchema(schema.items))];
    case "boolean":
      return true;
    case "integer":
    case "number":
      return Math.max(1, schema.minimum ?? 1);
    default:
      return schema.format === "date-time" ? inAMonth() : "…";
  }
}

/** From the first call to a QR code that asks for a name, and the answers to it. */
export function quickStartCalls(base: string) {
  const query = { "@type": "IdentityAttributeQuery", valueType: "GivenName" };
  const items = [{ "@type": "ReadAttributeRequestItem", mustBeAccepted: true, query }];
  const content = { "@type": "RelationshipTemplateContent", onNewRelationship: { items } };
  return {
    identity: { method: "GET", path: `${base}/Account/IdentityInfo` },
    publish: {
      method: "POST",
      path: `${base}/RelationshipTemplates/Own`,
      body: { expiresAt: inAMonth(), content },
    },
    answers: { method: "GET", path: `${base}/Requests/Outgoing?status=Completed` },
  } satisfies Record<string, ExampleCall>;
}
