"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { KeyRound, Plus } from "lucide-react";
import { useState } from "react";
import { FirstCall } from "@/components/api-reference/first-call";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { type Outputs, useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/states";
import { type Column, DataTable, Table } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { apiKeyMessages } from "./admin-messages";
import { type CreatedKey, CreateKeyForm } from "./create-key-form";
import { SecretDialog } from "./secret-dialog";

type StoredKey = Outputs["access"]["apiKeys"][number];
type ConfiguredKey = Outputs["access"]["configuredApiKeys"][number];

const statusTones = { active: "success", expired: "warning", revoked: "neutral" } as const;

export function ApiKeysPage() {
  const t = useMessages(apiKeyMessages);
  const format = useFormat();
  const trpc = useTRPC();
  const stored = useQuery(trpc.access.apiKeys.queryOptions());
  const configured = useQuery(trpc.access.configuredApiKeys.queryOptions()).data ?? [];
  const [creating, setCreating] = useState(false);
  const [created, setCreated] = useState<CreatedKey>();

  function showKey(key: CreatedKey) {
    setCreating(false);
    setCreated(key);
  }

  const terms: Column<ConfiguredKey>[] = [
    {
      header: t.access,
      wide: true,
      cell: ({ scopes }) => (scopes.includes("**") ? t.everything : scopes.join(", ")),
    },
    {
      header: t.status,
      cell: ({ status }) => <Badge tone={statusTones[status]}>{t[status]}</Badge>,
    },
    {
      header: t.expires,
      wide: true,
      className: "whitespace-nowrap",
      cell: ({ expiresAt }) => (expiresAt ? format.date(expiresAt) : t.never),
    },
  ];
  const storedColumns: Column<StoredKey>[] = [
    {
      header: t.name,
      cell: ({ name, hint }) => (
        <>
          <p className="font-medium wrap-anywhere">{name}</p>
          <code className="text-xs text-muted">pairline_…{hint}</code>
        </>
      ),
    },
    ...terms,
    {
      header: t.lastUsed,
      wide: true,
      cell: ({ lastUsedAt }) => (lastUsedAt ? <RelativeTime value={lastUsedAt} /> : t.never),
    },
    {
      header: t.actions,
      actions: true,
      cell: ({ name, status }) => status !== "revoked" && <Revoke name={name} />,
    },
  ];

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          <>
            <a href="/reference" className={buttonClass()}>
              {t.docs}
            </a>
            <Dialog
              title={t.create}
              trigger={
                <Button variant="primary" icon={Plus}>
                  {t.create}
                </Button>
              }
              open={creating}
              onOpenChange={setCreating}
            >
              <CreateKeyForm onCreated={showKey} />
            </Dialog>
          </>
        }
      />
      <div className="flex flex-col gap-6">
        <DataTable
          label={t.title}
          query={stored}
          columns={storedColumns}
          rowKey={({ id }) => id}
          empty={<EmptyState icon={KeyRound} title={t.empty} description={t.emptyDescription} />}
        />
        {configured.length > 0 && (
          <Card flush title={t.configured} description={t.configuredDescription}>
            <Table
              label={t.configured}
              rows={configured}
              rowKey={({ name }) => name}
              columns={[
                { header: t.name, className: "font-medium", cell: ({ name }) => name },
                ...terms,
              ]}
            />
          </Card>
        )}
      </div>
      {created && (
        <SecretDialog
          title={t.keyTitle(created.name)}
          description={t.keyDescription}
          secret={created.key}
          onClose={() => setCreated(undefined)}
        >
          <FirstCall apiKey={created.key} scopes={created.scopes} />
        </SecretDialog>
      )}
    </>
  );
}

function Revoke({ name }: { name: string }) {
  const t = useMessages(apiKeyMessages);
  const trpc = useTRPC();
  const revoke = useMutation(trpc.access.revokeApiKey.mutationOptions());
  return (
    <Confirm
      title={t.revokeTitle(name)}
      description={t.revokeDescription}
      confirmLabel={t.revoke}
      trigger={<Button size="sm">{t.revoke}</Button>}
      onConfirm={() => revoke.mutateAsync({ name })}
    />
  );
}
