"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Checkbox, Radio } from "@/components/ui/checkbox";
import { DialogFooter } from "@/components/ui/dialog";
import { Field, Fieldset } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { apiKeyMessages } from "./admin-messages";
import { Form } from "./form";

const lifetimesInDays = [30, 90, 365];

export interface CreatedKey {
  name: string;
  key: string;
  scopes: string[];
}

export function CreateKeyForm({ onCreated }: { onCreated: (created: CreatedKey) => void }) {
  const t = useMessages(apiKeyMessages);
  const trpc = useTRPC();
  const [everything, setEverything] = useState(true);
  const scopes = useQuery(trpc.access.scopes.queryOptions());
  const create = useMutation(
    trpc.access.createApiKey.mutationOptions({
      onSuccess: ({ key }, { name, scopes = ["**"] }) => onCreated({ name, key, scopes }),
    }),
  );

  function submit(field: (name: string) => string) {
    const days = Number(field("days"));
    create.mutate({
      name: field("name"),
      scopes: everything ? ["**"] : (scopes.data ?? []).filter((scope) => field(scope)),
      expiresAt: days ? new Date(Date.now() + days * 86_400_000).toISOString() : undefined,
    });
  }

  return (
    <Form onSubmit={submit}>
      <Field label={t.name} hint={t.nameHint} error={problemAt(create.error, "name")}>
        <Input name="name" autoComplete="off" maxLength={100} required />
      </Field>
      <Fieldset label={t.access} error={problemAt(create.error, "scopes")}>
        <Radio
          name="access"
          label={t.everything}
          checked={everything}
          onChange={() => setEverything(true)}
        />
        <Radio
          name="access"
          label={t.chosen}
          checked={!everything}
          onChange={() => setEverything(false)}
        />
        {!everything && (
          <div className="grid gap-x-4 gap-y-1.5 rounded-lg border bg-canvas p-3 text-[13px] sm:grid-cols-2">
            {scopes.data?.map((scope) => (
              <Checkbox key={scope} name={scope} label={scope} />
            ))}
          </div>
        )}
      </Fieldset>
      <Field label={t.expires}>
        <Select name="days" defaultValue={365}>
          {lifetimesInDays.map((days) => (
            <option key={days} value={days}>
              {t.inDays(days)}
            </option>
          ))}
          <option value="">{t.never}</option>
        </Select>
      </Field>
      <FormError error={create.error} fields={["name", "scopes"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={create.isPending}>
          {t.create}
        </Button>
      </DialogFooter>
    </Form>
  );
}
