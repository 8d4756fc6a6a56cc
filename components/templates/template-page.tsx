"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Smartphone } from "lucide-react";
import { useRouter } from "next/navigation";
import { useMessages } from "@/components/i18n/messages";
import { OpenAsPerson } from "@/components/sandbox/open-as-person";
import { useTRPC } from "@/components/trpc/client";
import { useCan, useSession } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { CodeCard } from "./code-card";
import { templateMessages } from "./messages";
import { PeopleCard } from "./people-card";
import { Poster } from "./poster";
import { SettingsCard } from "./settings-card";
import { TemplateState, useTemplateName, type Template } from "./template-state";

export function TemplatePage({ id }: { id: string }) {
  const query = useQuery(useTRPC().templates.get.queryOptions({ id }));
  return (
    <QueryState query={query}>{(template) => <TemplateView template={template} />}</QueryState>
  );
}

function TemplateView({ template }: { template: Template }) {
  const t = useMessages(templateMessages);
  const router = useRouter();
  const name = useTemplateName()(template);
  const canEdit = useCan("operator");
  const hasSandbox = useSession()?.sandbox;
  const { id, state, link, form } = template;
  const back = form
    ? { href: `/forms/${form.id}?tab=share`, label: form.name }
    : { href: "/templates", label: t.title };
  const withdraw = useMutation(
    useTRPC().templates.delete.mutationOptions({
      meta: { refresh: false },
      onSuccess: () => router.push(back.href),
    }),
  );

  const actions = canEdit && (
    <>
      <Confirm
        title={t.withdrawTitle}
        description={t.withdrawText}
        confirmLabel={t.withdraw}
        onConfirm={() => withdraw.mutateAsync({ id })}
        trigger={<Button>{t.withdraw}</Button>}
      />
      {hasSandbox && state !== "expired" && (
        <ButtonLink icon={Smartphone} href={`/wallet?template=${id}`}>
          {t.tryIt}
        </ButtonLink>
      )}
      {state !== "expired" && <OpenAsPerson variant="primary" link={link} />}
    </>
  );

  return (
    <>
      <PageHeader
        title={name}
        back={back}
        badge={<TemplateState state={state} />}
        actions={actions}
      />
      <div className="grid items-start gap-6 xl:grid-cols-[23rem_minmax(0,1fr)] print:hidden">
        <CodeCard template={template} name={name} />
        <div className="flex min-w-0 flex-col gap-6">
          <PeopleCard template={template} />
          <SettingsCard template={template} />
        </div>
      </div>
      <Poster template={template} name={name} />
    </>
  );
}
