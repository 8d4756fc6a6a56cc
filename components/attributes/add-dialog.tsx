"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import {
  identityValueTypeNames,
  valueTypes,
  type IdentityValue,
} from "@/protocol/content/value-types";
import { messages } from "./messages";
import { ValueForm } from "./value-form";

export function AddDialog({ onClose }: { onClose: () => void }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const [type, setType] = useState<IdentityValue["@type"]>("DisplayName");
  const create = useMutation(
    useTRPC().attributes.create.mutationOptions({
      onSuccess() {
        toast(t.added);
        onClose();
      },
    }),
  );
  const options = identityValueTypeNames
    .filter((name) => !valueTypes[name].isIssued)
    .map((name) => ({ name, label: valueTypes[name].label[locale] }))
    .sort((a, b) => a.label.localeCompare(b.label, locale));

  return (
    <Dialog open onOpenChange={onClose} title={t.add}>
      <Field label={t.kind} className="mb-4">
        <Select value={type} onChange={(event) => setType(event.target.value as typeof type)}>
          {options.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      <ValueForm
        key={type}
        type={type}
        saving={create}
        onSave={(value) => create.mutate({ content: { value: value as IdentityValue } })}
      />
    </Dialog>
  );
}
