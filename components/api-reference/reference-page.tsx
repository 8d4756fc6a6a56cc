"use client";

import { Download, SearchX } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Chips } from "@/components/ui/chips";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState, QueryState } from "@/components/ui/states";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import { referenceMessages } from "./messages";
import { apis, keyHeaderOf, operationsByTag, useApiDocument, type ApiDocument } from "./openapi";
import { OperationView } from "./operation-view";
import { QuickStart } from "./quick-start";
import { KeyContext } from "./try-it";

const apiNames = ["v7", "v2"] as const;

export function ReferencePage() {
  const t = useMessages(referenceMessages);
  const [view, update] = useUrlState({ api: "v7", search: "" });
  const api = oneOf(view.api, apiNames) ?? "v7";
  const { base, folder } = apis[api];
  const query = useApiDocument(api);
  const key = useState("");

  return (
    <KeyContext value={key}>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={["JSON", "YAML"].map((format) => (
          <a
            key={format}
            href={`${folder}/${format.toLowerCase()}`}
            download={`pairline-${api}.${format.toLowerCase()}`}
            className={buttonClass()}
          >
            <Download aria-hidden className="size-4" />
            {t.download(format)}
          </a>
        ))}
      />
      <QueryState query={query}>
        {(document) => (
          <div className="flex flex-col gap-6">
            <QuickStart base={base} keyHeader={keyHeaderOf(document)} />
            <div className="flex flex-wrap items-center justify-between gap-3">
              <Chips
                label={t.version}
                options={apiNames.map((value) => ({
                  value,
                  label: `${t.apis[value]} · ${apis[value].base}`,
                }))}
                value={api}
                onChange={(next) => update({ api: next })}
              />
              <SearchInput
                label={t.search}
                value={view.search}
                onChange={(search) => update({ search })}
              />
            </div>
            <Routes document={document} base={base} search={view.search} />
          </div>
        )}
      </QueryState>
    </KeyContext>
  );
}

interface RoutesProps {
  document: ApiDocument;
  base: string;
  search: string;
}

function Routes({ document, base, search }: RoutesProps) {
  const t = useMessages(referenceMessages);
  const words = search.toLowerCase().split(/\s+/);
  const groups = [...operationsByTag(document)]
    .map(([tag, all]) => ({
      tag,
      operations: all.filter(({ method, path, summary }) =>
        words.every((word) => `${method} ${path} ${summary}`.toLowerCase().includes(word)),
      ),
    }))
    .filter(({ operations }) => operations.length > 0);

  if (groups.length === 0) {
    return <EmptyState icon={SearchX} title={t.nothingFound} description={t.nothingFoundText} />;
  }
  return (
    <>
      <nav aria-label={t.resources} className="flex flex-wrap gap-x-4 text-[13px]">
        {groups.map(({ tag }) => (
          <a key={tag} href={`#${tag}`} className="py-1 text-accent-ink hover:underline">
            {tag}
          </a>
        ))}
      </nav>
      {groups.map(({ tag, operations }) => (
        <div key={tag} id={tag} className="scroll-mt-20">
          <Card flush title={tag}>
            <div className="divide-y">
              {operations.map((operation) => (
                <OperationView
                  key={operation.method + operation.path}
                  {...{ document, operation, base }}
                />
              ))}
            </div>
          </Card>
        </div>
      ))}
    </>
  );
}
