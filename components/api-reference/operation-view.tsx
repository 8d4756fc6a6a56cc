"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { tones } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/json-view";
import { curl, exampleOf, type ExampleCall } from "./examples";
import { Fold } from "./fold";
import { referenceMessages } from "./messages";
import { keyHeaderOf, type ApiDocument, type Operation, type Parameter } from "./openapi";
import { Row, SchemaView } from "./schema-view";
import { TryIt } from "./try-it";

interface OperationProps {
  document: ApiDocument;
  operation: Operation;
}

const methodTones: Record<string, string> = {
  GET: tones.info,
  POST: tones.success,
  PUT: tones.warning,
  PATCH: tones.warning,
  DELETE: tones.danger,
};

export function OperationView({ base, ...props }: OperationProps & { base: string }) {
  const { method, path, summary } = props.operation;
  const line = (
    <>
      <span
        className={clsx(
          "mr-1.5 w-15 shrink-0 rounded-md py-0.5 text-center font-mono text-[11px] font-semibold",
          methodTones[method],
        )}
      >
        {method}
      </span>
      <span className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-6 text-[13px]">
        <code className="font-medium wrap-anywhere">{path.replace(base, "")}</code>
        <span lang="en" className="text-muted">
          {summary}
        </span>
      </span>
    </>
  );
  return (
    <Fold summary={line} summaryClassName="px-4 py-2.5 -outline-offset-2 hover:bg-subtle">
      <Description {...props} />
    </Fold>
  );
}

function Description({ document, operation }: OperationProps) {
  const t = useMessages(referenceMessages);
  const { method, path, description, parameters, requestBody, responses } = operation;
  const isFilter = (parameter: Parameter) => parameter.description?.startsWith("Filter") ?? false;
  const [[bodyType, body] = []] = Object.entries(requestBody?.content ?? {});
  const [[status, { content = {} }] = ["", {}]] = Object.entries(responses);
  const answer = content["application/json"]?.schema;
  const isUpload = bodyType === "multipart/form-data";

  const required = parameters.filter((parameter) => parameter.required && parameter.in === "query");
  const query = required.map(({ name }) => `${name}=…`).join("&");
  const call: ExampleCall = {
    method,
    path: query ? `${path}?${query}` : path,
    body: body?.schema && !isUpload ? exampleOf(document, body.schema) : undefined,
    isUpload,
  };
  const rows = (listed: Parameter[]) =>
    listed.map(({ name, required, description, schema }) => (
      <Row key={name} {...{ document, name, required }} schema={{ ...schema, description }} />
    ));

  return (
    <div className="grid gap-x-8 gap-y-5 border-t px-5 py-5 xl:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        <p lang="en" className="text-[13px] whitespace-pre-line text-muted">
          {description.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}
        </p>
        {!parameters.every(isFilter) && (
          <Part title={t.parameters}>{rows(parameters.filter((one) => !isFilter(one)))}</Part>
        )}
        {parameters.some(isFilter) && (
          <Part title={t.filters}>
            <p className="mb-1 text-[13px] text-muted">{t.filtersText}</p>
            {rows(parameters.filter(isFilter))}
          </Part>
        )}
        {body?.schema && (
          <Part title={t.body}>
            <SchemaView document={document} schema={body.schema} />
          </Part>
        )}
        <Part title={t.answer(status)}>
          {answer ? (
            <SchemaView document={document} schema={answer} />
          ) : (
            <p className="text-[13px] text-muted">
              {Object.keys(content).join(", ") || t.noContent}
            </p>
          )}
        </Part>
      </div>
      <div className="flex min-w-0 flex-col gap-3">
        <Part title={t.example}>
          <CodeBlock label={t.example} code={curl(call, keyHeaderOf(document))} />
        </Part>
        {!isUpload && !("text/event-stream" in content) && (
          <Fold summary={t.tryIt} summaryClassName="text-[13px] font-medium">
            <TryIt call={call} keyHeader={keyHeaderOf(document)} />
          </Fold>
        )}
      </div>
    </div>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div>
      <h3 className="mb-1.5 text-[13px] font-semibold">{title}</h3>
      {children}
    </div>
  );
}
