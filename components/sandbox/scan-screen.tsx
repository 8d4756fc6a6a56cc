"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { QrCode } from "lucide-react";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTemplateName } from "@/components/templates/template-state";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError, Notice } from "@/components/ui/notice";
import { useUrlState } from "@/components/ui/url-state";
import type { ScreenProps } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

const RECENT_CODES = 4;

export function ScanScreen({ holder, onRequest }: ScreenProps) {
  const t = useMessages(walletMessages);
  const trpc = useTRPC();
  // The URL names a template rather than its link, which holds the key.
  const [{ template }, setUrl] = useUrlState({ template: "" });
  const picked = useQuery(
    trpc.templates.get.queryOptions({ id: template }, { enabled: template !== "" }),
  );
  const [typed, setTyped] = useState<string>();
  const [secret, setSecret] = useState<{ kind: "pin" | "password"; value: string }>();
  const reference = typed ?? picked.data?.link ?? "";

  const open = useMutation(
    trpc.wallet.open.mutationOptions({
      onSuccess(opened) {
        if (opened.result === "request") onRequest(opened.requestId);
        if (opened.result === "protected") setSecret({ kind: opened.by, value: "" });
      },
    }),
  );

  function changeReference(text: string | undefined) {
    setTyped(text);
    setSecret(undefined);
    open.reset();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!open.isPending)
      open.mutate({ person: holder.address, reference, password: secret?.value || undefined });
  }

  return (
    <>
      <ScreenHeading title={t.scanTitle} description={t.scanText} />
      <form className="flex flex-col gap-4" onSubmit={submit}>
        <Field label={t.reference} error={problemAt(open.error, "reference")}>
          <Textarea
            rows={4}
            spellCheck={false}
            className="resize-none font-mono break-all sm:text-xs"
            value={reference}
            onChange={({ target }) => changeReference(target.value)}
          />
        </Field>
        {secret && (
          <Field
            label={t[secret.kind]}
            hint={t.secretHint}
            error={problemAt(open.error, "password")}
          >
            <Input
              autoFocus
              autoComplete="off"
              inputMode={secret.kind === "pin" ? "numeric" : "text"}
              value={secret.value}
              onChange={({ target }) => setSecret({ ...secret, value: target.value })}
            />
          </Field>
        )}
        <FormError error={open.error} fields={secret ? ["reference", "password"] : ["reference"]} />
        <div aria-live="polite" className="empty:absolute">
          {open.data && <NothingToAnswer opened={open.data} onRequest={onRequest} />}
        </div>
        <Button type="submit" variant="primary" loading={open.isPending}>
          {t.open}
        </Button>
      </form>
      <RecentCodes
        onPick={(id) => {
          setUrl({ template: id });
          changeReference(undefined);
        }}
      />
    </>
  );
}

function NothingToAnswer({
  opened,
  onRequest,
}: Pick<ScreenProps, "onRequest"> & { opened: Outputs["wallet"]["open"] }) {
  const t = useMessages(walletMessages);
  switch (opened.result) {
    case "request":
    case "protected":
      return null;
    case "connected": {
      const { status } = opened;
      return (
        <Notice tone="info">
          {t.connected[status === "Pending" || status === "Active" ? status : "ended"]}
        </Notice>
      );
    }
    case "otherRequest": {
      const show = (
        <Button size="sm" onClick={() => onRequest(opened.requestId)}>
          {t.showOther}
        </Button>
      );
      return (
        <Notice tone="info" action={show}>
          {t.otherRequest}
        </Notice>
      );
    }
    case "refused":
      return <Notice tone="warning">{opened.reason}</Notice>;
    default:
      return <Notice tone="warning">{t[opened.result]}</Notice>;
  }
}

function RecentCodes({ onPick }: { onPick: (id: string) => void }) {
  const t = useMessages(walletMessages);
  const nameOf = useTemplateName();
  const { data } = useQuery(useTRPC().templates.list.queryOptions({}));
  const codes = data?.items.filter(({ state }) => state === "open").slice(0, RECENT_CODES) ?? [];
  if (codes.length === 0) return null;
  return (
    <div role="group" aria-label={t.recentCodes} className="flex flex-col gap-1.5">
      <p className="text-[13px] text-muted">{t.recentCodes}</p>
      {codes.map((code) => (
        <button
          key={code.id}
          type="button"
          className="flex items-center gap-2.5 rounded-lg border px-3 py-2 text-left hover:bg-subtle"
          onClick={() => onPick(code.id)}
        >
          <QrCode aria-hidden className="size-4 shrink-0 text-muted" />
          <span className="truncate">{nameOf(code)}</span>
        </button>
      ))}
    </div>
  );
}
