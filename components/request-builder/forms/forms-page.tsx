"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { FileText, Plus, QrCode, SearchX, Upload } from "lucide-react";
import { useRef } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { FormProgress } from "@/components/responses/form-progress";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { FormError } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState, QueryState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging, useUrlState } from "@/components/ui/url-state";
import { describeJsonProblem } from "../document/json-messages";
import { readFormFile } from "../document/read-file";
import { FormMenu } from "./form-menu";
import { formsMessages } from "./messages";
import { StarterGallery } from "./starter-gallery";
import { useCreateForm, type NewForm } from "./use-create-form";

const emptyContent = { onNewRelationship: { "@type": "Request", items: [] } };

export function FormsPage() {
  const t = useMessages(formsMessages);
  const locale = useLocale();
  const canEdit = useCan("operator");
  const create = useCreateForm();
  const fileInput = useRef<HTMLInputElement>(null);
  const firstPage = useQuery(useTRPC().forms.list.queryOptions({ search: "" }));

  function start(source: () => NewForm | Promise<NewForm>) {
    if (!create.isPending && !create.isSuccess) create.mutate(source);
  }

  async function read(file: File): Promise<NewForm> {
    const { pasted, problem } = await readFormFile(file);
    if (problem)
      throw new Error(`${t.importFailed(file.name)}. ${describeJsonProblem(problem, locale)}`);
    return {
      name: pasted.name ?? (file.name.replace(/\.\w+$/, "") || t.untitled),
      content: pasted.content,
    };
  }

  const gallery = canEdit && <StarterGallery onPick={(form) => start(() => form)} />;
  const actions = canEdit && (
    <>
      <input
        ref={fileInput}
        hidden
        type="file"
        accept=".json,.jsonc,.txt,application/json"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) start(() => read(file));
          target.value = "";
        }}
      />
      <Button icon={Upload} onClick={() => fileInput.current?.click()}>
        {t.import}
      </Button>
      <Button
        variant="primary"
        icon={Plus}
        loading={create.isPending || create.isSuccess}
        onClick={() => start(() => ({ name: t.untitled, content: emptyContent }))}
      >
        {t.newForm}
      </Button>
    </>
  );

  return (
    <>
      <PageHeader title={t.title} description={t.description} actions={actions} />
      <div className="mb-6 empty:hidden">
        <FormError error={create.error} />
      </div>
      <QueryState query={firstPage}>
        {({ items }) => (
          <div className="flex flex-col gap-9">
            {items.length === 0 && gallery}
            <FormList canEdit={canEdit} />
            {items.length > 0 && gallery}
          </div>
        )}
      </QueryState>
    </>
  );
}

function FormList({ canEdit }: { canEdit: boolean }) {
  const t = useMessages(formsMessages);
  const api = useTRPCClient();
  const [{ q }, setFilters] = useUrlState({ q: "" });
  const paging = usePaging();
  const query = useQuery(
    useTRPC().forms.list.queryOptions(
      { search: q, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <section>
      <div className="mb-3 flex flex-wrap items-center justify-between gap-3">
        <h2 className="mr-auto text-[15px] font-semibold tracking-tight">{t.yours}</h2>
        <ButtonLink variant="ghost" size="sm" icon={QrCode} href="/templates">
          {t.allCodes}
        </ButtonLink>
        <SearchInput label={t.search} value={q} onChange={(q) => setFilters({ q })} />
      </div>
      <DataTable
        label={t.yours}
        query={query}
        paging={paging}
        rowKey={({ id }) => id}
        rowHref={({ id, progress }) => `/forms/${id}${progress.asked > 0 ? "?tab=responses" : ""}`}
        columns={[
          { header: t.name, cell: ({ name }) => <span className="wrap-anywhere">{name}</span> },
          {
            header: t.responses,
            className: "w-1/3",
            cell: ({ name, progress }) => <FormProgress name={name} progress={progress} />,
          },
          {
            header: t.codes,
            wide: true,
            className: "text-muted",
            cell: ({ templates }) => templates,
          },
          {
            header: t.changed,
            wide: true,
            className: "text-muted",
            cell: ({ updatedAt }) => <RelativeTime value={updatedAt} />,
          },
          {
            header: t.actions,
            actions: true,
            cell: (form) => (
              <FormMenu
                form={form}
                loadContent={async () => (await api.forms.get.query({ id: form.id })).content}
              />
            ),
          },
        ]}
        empty={
          q ? (
            <EmptyState icon={SearchX} title={t.noMatch} />
          ) : (
            <EmptyState icon={FileText} title={t.emptyTitle} description={canEdit && t.emptyText} />
          )
        }
      />
    </section>
  );
}
