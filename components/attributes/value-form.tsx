"use client";

import { useState, type ReactNode, type SubmitEvent } from "react";
import type { Draft } from "@/components/content/draft";
import { ValueInput } from "@/components/content/value-input";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import { tryParse } from "@/protocol/content/parse";
import type { AttributeValue, ValueType } from "@/protocol/content/value-types";
import { valueSchema } from "@/protocol/content/values";
import { messages } from "./messages";

interface ValueFormProps {
  type: ValueType;
  initial?: Draft;
  onSave: (value: AttributeValue) => void;
  saving: { isPending: boolean; error: unknown };
  children?: ReactNode;
}

/** Checks a value by the server's own rules, and shows each problem at its field once Save was tried. */
export function ValueForm({ type, initial = {}, onSave, saving, children }: ValueFormProps) {
  const t = useMessages(messages);
  const [draft, setDraft] = useState(initial);
  const [wasTried, setWasTried] = useState(false);
  const checked = tryParse(valueSchema(type), { ...draft, "@type": type }, useLocale());

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setWasTried(true);
    if (checked.success) onSave(checked.data);
  }

  return (
    <form noValidate className="flex flex-col gap-4" onSubmit={submit}>
      <ValueInput
        type={type}
        value={draft}
        onChange={setDraft}
        problems={wasTried ? checked.problems : []}
      />
      {children}
      <FormError error={saving.error} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={saving.isPending}>
          {t.save}
        </Button>
      </DialogFooter>
    </form>
  );
}
