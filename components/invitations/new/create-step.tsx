"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { dayOf, daysFromNow } from "@/components/content/read-input";
import { ReachNotice } from "@/components/going-live/reach-notice";
import { useMessages } from "@/components/i18n/messages";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { Switch } from "@/components/ui/switch";
import type { InvitationList } from "@/server/features/invitations/objects";
import { LetterEditor } from "../letter/letter-editor";
import { letterMessages } from "../letter/messages";
import { messages } from "../messages";
import { forgetDraft, postList, type Flow, type ReadTable } from "./draft";
import { newListMessages } from "./messages";

/** The last day through the whole of which the form can be answered. */
function dayBefore(deadline: string): string {
  const end = new Date(Date.parse(deadline) + 1000);
  end.setDate(end.getDate() - 1);
  return dayOf(end);
}

export function CreateStep({
  flow: { draft, change, options },
  table,
  back,
}: {
  flow: Flow;
  table: ReadTable;
  back: ReactNode;
}) {
  const common = useMessages(messages);
  const wording = useMessages(letterMessages);
  const t = useMessages(newListMessages).create;
  const router = useRouter();
  const [usualDay] = useState(() => daysFromNow(60));
  const file = draft.upload?.file;
  const deadline = table.deadline && dayBefore(table.deadline);
  const { hasPin, autoAccept } = draft.settings;
  const { name = file?.name.replace(/\.\w+$/, "") ?? "", lastDay = deadline ?? usualDay } =
    draft.settings;
  const set = (changes: Partial<typeof draft.settings>) =>
    change({ settings: { ...draft.settings, ...changes } });

  const create = useMutation({
    mutationFn: () =>
      postList<InvitationList>("", file, {
        ...options,
        name,
        expiresAt: lastDay === deadline ? undefined : lastDay,
        pinLength: hasPin ? 6 : undefined,
        autoAccept,
        letter: { ...table.letter, ...draft.letter },
      }),
    onSuccess({ id }) {
      forgetDraft();
      router.replace(`/invitations/${id}`);
    },
  });
  const count = table.rowCount - table.skippedCount;
  const cells =
    table.sample.find(({ row }) => row === table.values[0]?.row)?.cells ?? table.sample[0]?.cells;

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
                onChange={({ target }) => set({ name: target.value })}
              />
            </Field>
            <Field
              label={common.validUntil}
              hint={deadline && t.deadline}
              error={problemAt(create.error, "expiresAt")}
            >
              <Input
                required
                type="date"
                max={deadline}
                value={lastDay}
                onChange={({ target }) => set({ lastDay: target.value })}
              />
            </Field>
          </div>
          <Switch
            label={t.pin}
            hint={t.pinHint}
            checked={hasPin}
            onCheckedChange={(isOn) => set({ hasPin: isOn })}
          />
          <Switch
            label={t.autoAccept}
            hint={t.autoAcceptHint}
            checked={autoAccept}
            onCheckedChange={(isOn) => set({ autoAccept: isOn })}
          />
        </div>
      </Card>
      <Card
        title={wording.title}
        description={draft.delivery === "email" ? t.byEmail : wording.description}
      >
        <LetterEditor
          letter={{ ...table.letter, ...draft.letter }}
          onChange={(changes) => change({ letter: { ...draft.letter, ...changes } })}
          sample={{ columns: table.columns, cells, hasPin, lastDay }}
          error={create.error}
        />
      </Card>
      <ReachNotice />
      <FormError error={create.error} fields={["name", "expiresAt", "letter"]} />
      <div className="flex justify-between gap-3">
        {back}
        <Button type="submit" variant="primary" loading={create.isPending || create.isSuccess}>
          {draft.delivery === "email" ? t.submitAndSend(count) : t.submit(count)}
        </Button>
      </div>
    </form>
  );
}
