"use client";

import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { emailMessages } from "./messages";

interface Props {
  columns: string[];
  value: string;
  onChange: (column: string) => void;
}

export function EmailColumnChoice({ columns, value, onChange }: Props) {
  const t = useMessages(emailMessages);
  return (
    <Field label={t.column}>
      <Select className="sm:w-68" value={value} onChange={({ target }) => onChange(target.value)}>
        <option value="" disabled>
          {t.choose}
        </option>
        {columns.map((column) => (
          <option key={column}>{column}</option>
        ))}
      </Select>
    </Field>
  );
}
