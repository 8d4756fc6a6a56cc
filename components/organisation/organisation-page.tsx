"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError, Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { toast } from "@/components/ui/toast";
import type { Organisation } from "@/server/features/organisation/profile";
import { LogoCard } from "./logo-card";
import { messages } from "./messages";

type FieldName = keyof (typeof messages)["en"]["fields"];

export function OrganisationPage() {
  const t = useMessages(messages);
  const canEdit = useCan("admin");
  const query = useQuery(useTRPC().organisation.get.queryOptions());
  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <QueryState query={query}>
        {(organisation) => (
          <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_20rem]">
            <Profile organisation={organisation} canEdit={canEdit} />
            <LogoCard logoUrl={organisation.logoUrl} canEdit={canEdit} />
          </div>
        )}
      </QueryState>
    </>
  );
}

function Profile({ organisation, canEdit }: { organisation: Organisation; canEdit: boolean }) {
  const t = useMessages(messages);
  const save = useMutation(
    useTRPC().organisation.save.mutationOptions({ onSuccess: () => toast(t.saved) }),
  );

  function submit(read: (name: string) => string) {
    const text = (name: FieldName) => read(name).replaceAll("\r\n", "\n").trim() || undefined;
    // People type a web address without its scheme.
    const link = (name: FieldName) => text(name)?.replace(/^(?![a-z]+:)/i, "https://");
    save.mutate({
      name: read("name"),
      postalAddress: text("postalAddress"),
      email: text("email"),
      phone: text("phone"),
      website: link("website"),
      privacyNotice: text("privacyNotice"),
      privacyNoticeUrl: link("privacyNoticeUrl"),
    });
  }

  function field(
    name: FieldName,
    maxLength: number,
    kind: "lines" | ComponentProps<"input">["inputMode"] = "text",
  ) {
    const control = { name, maxLength, readOnly: !canEdit, defaultValue: organisation[name] ?? "" };
    return (
      <Field label={t.fields[name]} optional={name !== "name"} error={problemAt(save.error, name)}>
        {kind === "lines" ? (
          <Textarea {...control} />
        ) : (
          <Input {...control} inputMode={kind} required={name === "name"} />
        )}
      </Field>
    );
  }

  return (
    <Form onSubmit={submit} className="gap-6">
      {!organisation.name && <Notice tone="warning">{t.unnamed}</Notice>}
      <Card title={t.who}>
        <div className="flex flex-col gap-4">
          {field("name", 100)}
          {field("postalAddress", 300, "lines")}
          <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
            {field("email", 100, "email")}
            {field("phone", 100, "tel")}
          </div>
          {field("website", 490, "url")}
        </div>
      </Card>
      <Card title={t.privacy} description={t.privacyText}>
        <div className="flex flex-col gap-4">
          {field("privacyNotice", 2000, "lines")}
          {field("privacyNoticeUrl", 490, "url")}
        </div>
      </Card>
      <FormError error={save.error} fields={Object.keys(t.fields)} />
      {canEdit ? (
        <Button type="submit" variant="primary" className="self-start" loading={save.isPending}>
          {t.save}
        </Button>
      ) : (
        <p className="text-[13px] text-muted">{t.adminsOnly}</p>
      )}
    </Form>
  );
}
