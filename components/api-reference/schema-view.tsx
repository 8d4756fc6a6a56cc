"use client";

import { useMessages } from "@/components/i18n/messages";
import { Fold } from "./fold";
import { referenceMessages } from "./messages";
import { asSchema, optionsOf, resolve, typeLabel, type ApiDocument, type Schema } from "./openapi";

interface SchemaProps {
  document: ApiDocument;
  schema: Schema;
}

/** A schema, or for a list that of its entries. */
function innerOf(document: ApiDocument, given: Schema): Schema {
  const schema = resolve(document, given);
  return schema.type === "array" ? innerOf(document, asSchema(schema.items)) : schema;
}

function hasParts(document: ApiDocument, given: Schema): boolean {
  const schema = innerOf(document, given);
  const hasFields = Object.keys(schema.properties ?? {}).length > 0;
  return hasFields || optionsOf(schema).some((option) => hasParts(document, option));
}

/** An object's fields or a union's options, each of which unfolds. */
export function SchemaView({ document, schema: given }: SchemaProps) {
  const t = useMessages(referenceMessages);
  const schema = innerOf(document, given);
  const options = optionsOf(schema);

  if (options.length > 0) {
    return (
      <div className="py-1">
        <p className="text-[13px] text-muted">{t.oneOf}</p>
        {options.map((option, index) => (
          <Row key={index} document={document} schema={option} name={optionName(option)} />
        ))}
      </div>
    );
  }
  return Object.entries(schema.properties ?? {}).map(([name, field]) => (
    <Row
      key={name}
      document={document}
      schema={asSchema(field)}
      name={name}
      required={schema.required?.includes(name)}
    />
  ));
}

/** An option without a name of its own is known by its `@type`. */
function optionName(option: Schema): string {
  const type = asSchema(option.properties?.["@type"]).const;
  return typeof type === "string" ? type : typeLabel(option);
}

export function Row({
  document,
  schema,
  name,
  required,
}: SchemaProps & { name: string; required?: boolean }) {
  const t = useMessages(referenceMessages);
  const { description } = resolve(document, schema);
  const type = typeLabel(schema);
  const line = (
    <span className="flex min-w-0 flex-wrap items-baseline gap-x-2.5 py-1 text-[13px]">
      <code className="font-medium wrap-anywhere">{name}</code>
      {type !== name && <code className="text-xs wrap-anywhere text-muted">{type}</code>}
      {required && <span className="text-xs text-warning">{t.required}</span>}
      {description && (
        <span lang="en" className="text-muted">
          {description}
        </span>
      )}
    </span>
  );

  if (!hasParts(document, schema)) return <div className="pl-5.5">{line}</div>;
  return (
    <Fold summary={line}>
      <div className="ml-2 border-l pl-2">
        <SchemaView document={document} schema={schema} />
      </div>
    </Fold>
  );
}
