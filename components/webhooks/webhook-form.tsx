"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPCClient } from "@/components/trpc/client";
import { problemAt, problemOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { AuthenticationFields, type Authentication } from "./authentication-fields";
import { parseHeaderLines } from "./header-lines";
import { messages } from "./messages";
import type { DeliveryTarget } from "./status";
import { TriggerPicker } from "./trigger-picker";

/** Adds a webhook, or edits `target`. The browser never has its secrets: what is undefined here stays as stored. */
export function WebhookForm({
  target,
  onSaved,
}: {
  target?: DeliveryTarget;
  onSaved?: () => void;
}) {
  const t = useMessages(messages);
  const client = useTRPCClient();
  const router = useRouter();
  const [name, setName] = useState(target?.name ?? "");
  const [url, setUrl] = useState(target?.url ?? "");
  const [triggers, setTriggers] = useState(target?.triggers ?? ["**"]);
  const [authentication, setAuthentication] = useState<Authentication>(
    target?.authentication ? undefined : null,
  );
  const [headerText, setHeaderText] = useState(target?.headerNames.length ? undefined : "");
  const [badLine, setBadLine] = useState<number>();

  // A stored query is shown as “?…”, which must not be saved in its place.
  const isUrlIncomplete = url !== target?.url && url.includes("?…");

  const save = useMutation({
    async mutationFn(headers: Record<string, string> | undefined) {
      const shared = { name, triggers, headers };
      if (target) {
        const newUrl = url === target.url ? undefined : url;
        await client.webhooks.update.mutate({
          ...shared,
          id: target.id,
          url: newUrl,
          authentication,
        });
        toast(t.form.saved);
      } else {
        const { id } = await client.webhooks.create.mutate({
          ...shared,
          url,
          authentication: authentication ?? undefined,
        });
        router.push(`/webhooks/${id}`);
      }
    },
    onSuccess: onSaved,
  });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const parsed = headerText === undefined ? undefined : parseHeaderLines(headerText);
    setBadLine(parsed?.badLine);
    if (!parsed?.badLine && !isUrlIncomplete) save.mutate(parsed?.headers);
  }

  function errorAt(...path: string[]) {
    const isPrivate = problemOf(save.error)?.code === "error.pairline.webhooks.privateAddress";
    const message = problemAt(save.error, ...path);
    return message && isPrivate ? t.form.privateAddress : message;
  }

  const headerProblem =
    errorAt("headers") &&
    [...(problemOf(save.error)?.path.slice(1) ?? []), errorAt("headers")].join(": ");

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      <Field label={t.form.name} error={errorAt("name")}>
        <Input
          required
          maxLength={100}
          placeholder={t.form.namePlaceholder}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
      <Field
        label={t.url}
        hint={target ? t.form.urlKeptHint : t.form.urlHint}
        error={isUrlIncomplete ? t.form.urlIncomplete : errorAt("url")}
      >
        <Input
          required
          inputMode="url"
          spellCheck={false}
          placeholder="https://"
          value={url}
          onChange={(event) => setUrl(event.target.value)}
        />
      </Field>
      <TriggerPicker initial={triggers} onChange={setTriggers} error={errorAt("triggers")} />
      <AuthenticationFields
        value={authentication}
        onChange={setAuthentication}
        canKeep={Boolean(target?.authentication)}
        errorAt={(field) => errorAt("authentication", field)}
      />
      {target && target.headerNames.length > 0 && (
        <Checkbox
          label={t.form.keepHeaders(target.headerNames.join(", "))}
          checked={headerText === undefined}
          onCheckedChange={(keep) => setHeaderText(keep ? undefined : "")}
        />
      )}
      {headerText !== undefined && (
        <Field
          optional
          label={t.headers}
          hint={t.form.headersHint}
          error={badLine ? t.form.badHeaderLine(badLine) : headerProblem}
        >
          <Textarea
            rows={2}
            spellCheck={false}
            value={headerText}
            onChange={(event) => setHeaderText(event.target.value)}
          />
        </Field>
      )}
      <FormError
        error={save.error}
        fields={["name", "url", "triggers", "authentication", "headers"]}
      />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={save.isPending || save.isSuccess}>
          {target ? t.form.save : t.add}
        </Button>
      </DialogFooter>
    </form>
  );
}
