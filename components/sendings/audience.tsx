"use client";

import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { GroupSelect } from "@/components/groups/group-select";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Radio } from "@/components/ui/checkbox";
import { Field, Fieldset } from "@/components/ui/field";
import type { Selection } from "@/server/features/contacts/selection";
import { startMessages } from "./messages";

/** Those whom an action is for. */
export interface Audience {
  to: Selection;
  count: number;
}

/** The given audience, or else the controls with which to choose one. */
export function useAudience(given: Audience | undefined) {
  const t = useMessages(startMessages);
  const trpc = useTRPC();
  const groups = useQuery(trpc.groups.list.queryOptions(given ? skipToken : undefined)).data ?? [];
  const [chosenKind, setKind] = useState<"group" | "chosen" | "everyone">();
  const [groupId, setGroupId] = useState("");
  const [picked, setPicked] = useState<Picked[]>([]);
  const kind = chosenKind ?? (groups.length > 0 && picked.length === 0 ? "group" : "chosen");
  const status = "Active" as const;
  const filter = {
    everyone: { status },
    group: groupId && { status, groupId },
    chosen: "" as const,
  }[kind];
  const counted = useQuery(trpc.contacts.count.queryOptions(filter || skipToken)).data;
  if (given) return { audience: given, picker: null };

  const audience: Audience | undefined = filter
    ? counted && !counted.hasMore
      ? { to: { filter, expected: counted.count }, count: counted.count }
      : undefined
    : kind === "chosen"
      ? { to: { peers: picked.map(({ peer }) => peer) }, count: picked.length }
      : undefined;
  const kinds = ["group", "chosen", "everyone"] as const;

  const picker = (
    <>
      <Fieldset label={t.to} error={filter && counted?.hasMore && t.tooMany}>
        <div className="flex flex-wrap gap-x-5 gap-y-2.5">
          {kinds.slice(groups.length > 0 ? 0 : 1).map((option) => (
            <Radio
              key={option}
              name="audience"
              label={t[option]}
              checked={kind === option}
              onChange={() => setKind(option)}
            />
          ))}
        </div>
      </Fieldset>
      {kind === "group" && (
        <Field label={t.whichGroup}>
          <GroupSelect groups={groups} none={t.chooseGroup} value={groupId} onChange={setGroupId} />
        </Field>
      )}
      {kind === "chosen" && (
        <ContactPicker label={t.whichPeople} value={picked} onChange={setPicked} />
      )}
    </>
  );
  return { audience: audience?.count ? audience : undefined, picker };
}

/** Starts a sending, and leads to its page. */
export function useStartSending(onStarted?: () => void) {
  const router = useRouter();
  return useMutation(
    useTRPC().sendings.start.mutationOptions({
      onSuccess({ id }) {
        onStarted?.();
        router.push(`/sendings/${id}`);
      },
    }),
  );
}

interface SendButtonProps {
  audience: Audience | undefined;
  start: { isPending: boolean; isSuccess: boolean };
  isReady?: boolean;
}

export function SendButton({ audience, start, isReady = true }: SendButtonProps) {
  const t = useMessages(startMessages);
  return (
    <Button
      type="submit"
      variant="primary"
      disabled={!audience || !isReady}
      loading={start.isPending || start.isSuccess}
    >
      {audience ? t.sendTo(audience.count) : t.send}
    </Button>
  );
}
