"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { daysFromNow, endOfDay } from "@/components/content/read-input";
import { useMessages } from "@/components/i18n/messages";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { Switch } from "@/components/ui/switch";
import type { InvitationList } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { EmbeddedWarning } from "../status";
import { postList, type Flow } from "./draft";
import { newListMessages } from "./messages";

export function CreateStep({
  flow: { draft, options, preview },
  back,
}: {
  flow: Flow;
  back: ReactNode;
}) {
  const common = useMessages(messages);
  const t = useMessages(newListMessages).create;
  const router = useRouter();
  const file = draft.upload?.file;
  const [name, setName] = useState(file?.name.replace(/\.\w+$/, "") ?? "");
  const [lastDay, setLastDay] = useState(() => daysFromNow(60));
  const [hasPin, setHasPin] = useState(false);
  const [autoAccept, setAutoAccept] = useState(false);

  const create = useMutation({
    mutationFn: () =>
      postList<InvitationList>("", file, {
        ...options,
        name,
        expiresAt: endOfDay(lastDay),
        pinLength: hasPin ? 6 : undefined,
        autoAccept,
      }),
    onSuccess: ({ id }) => router.replace(`/invitations/${id}`),
  });
  const { rowCount = 0, skippedCount = 0 } = preview?.table ?? {};

  return (
    <form
      className="flex flex-col gap-6"
      onSubmit={(event) => {
        event.preventDefault();
        create.mutate();
      }}
    >
      <Card title={t.title} description={t.description}>
        <div className="flex flex-col gap-5">
          <div className="grid gap-4 sm:grid-cols-2">
            <Field label={t.name} error={problemAt(create.error, "name")}>
              <Input
                required
                maxLength={200}
                value={name}
                onChange={({ target }) => setName(target.value)}
              />
            </Field>
            <Field label={common.validUntil} error={problemAt(create.error, "expiresAt")}>
              <Input
                required
                type="date"
                value={lastDay}
                onChange={({ target }) => setLastDay(target.value)}
              />
            </Field>
          </div>
          <Switch label={t.pin} hint={t.pinHint} checked={hasPin} onCheckedChange={setHasPin} />
          <Switch
            label={t.autoAccept}
            hint={t.autoAcceptHint}
            checked={autoAccept}
            onCheckedChange={setAutoAccept}
          />
        </div>
      </Card>
      <EmbeddedWarning />
      <FormError error={create.error} fields={["name", "expiresAt"]} />
      <div className="flex justify-between gap-3">
        {back}
        <Button type="submit" variant="primary" loading={create.isPending || create.isSuccess}>
          {t.submit(rowCount - skippedCount)}
        </Button>
      </div>
    </form>
  );
}
