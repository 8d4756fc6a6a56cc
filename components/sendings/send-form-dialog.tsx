"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Radio } from "@/components/ui/checkbox";
import { Dialog, DialogFooter, type DialogProps } from "@/components/ui/dialog";
import { Fieldset } from "@/components/ui/field";
import { FormError } from "@/components/ui/notice";
import { SearchInput } from "@/components/ui/search-input";
import { QueryState } from "@/components/ui/states";
import { SendButton, useAudience, useStartSending, type Audience } from "./audience";
import { startMessages } from "./messages";

interface SendFormProps {
  /** What is not given is chosen in the dialog. */
  formId?: string;
  revision?: number;
  audience?: Audience;
}

export function SendFormDialog({
  formId,
  revision,
  audience,
  ...dialog
}: SendFormProps & Pick<DialogProps, "trigger" | "open" | "onOpenChange">) {
  const t = useMessages(startMessages);
  return (
    <Dialog title={t.sendForm} description={t.sendFormText} {...dialog}>
      <SendForm formId={formId} revision={revision} audience={audience} />
    </Dialog>
  );
}

function SendForm({ revision, ...given }: SendFormProps) {
  const [formId, setFormId] = useState(given.formId);
  const { audience, picker } = useAudience(given.audience);
  const start = useStartSending();

  return (
    <Form
      onSubmit={() =>
        audience && formId && start.mutate({ kind: "Form", formId, revision, to: audience.to })
      }
    >
      {!given.formId && <FormPicker value={formId} onChange={setFormId} />}
      {picker}
      <FormError error={start.error} />
      <DialogFooter>
        <SendButton audience={audience} start={start} isReady={formId !== undefined} />
      </DialogFooter>
    </Form>
  );
}

function FormPicker({ value, onChange }: { value?: string; onChange: (id?: string) => void }) {
  const t = useMessages(startMessages);
  const [search, setSearch] = useState("");
  const query = useQuery(
    useTRPC().forms.list.queryOptions({ search }, { placeholderData: keepPreviousData }),
  );
  return (
    <Fieldset label={t.form}>
      {(search || query.data?.nextCursor) && (
        <SearchInput
          label={t.findForm}
          className="w-full"
          value={search}
          onChange={(text) => {
            setSearch(text);
            onChange(undefined);
          }}
        />
      )}
      <div className="flex max-h-44 flex-col gap-3 overflow-y-auto rounded-lg border p-3">
        <QueryState query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <p className="text-[13px] text-muted">{t.noForms}</p>
            ) : (
              items.map(({ id, name }) => (
                <Radio
                  key={id}
                  name="form"
                  label={name}
                  checked={id === value}
                  onChange={() => onChange(id)}
                />
              ))
            )
          }
        </QueryState>
      </div>
    </Fieldset>
  );
}
