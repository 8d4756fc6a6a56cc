"use client";

import { useMessages } from "@/components/i18n/messages";
import type { Inputs } from "@/components/trpc/client";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { messages } from "./messages";

/** Null for none, undefined for the stored one. */
export type Authentication = Inputs["webhooks"]["update"]["authentication"];

const blank = new Map<string, Authentication>([
  ["none", null],
  ["ApiKey", { type: "ApiKey", apiKey: "", headerName: "x-api-key" }],
  ["OAuth2", { type: "OAuth2", accessTokenUrl: "", clientId: "", clientSecret: "" }],
]);

interface Props {
  value: Authentication;
  onChange: (value: Authentication) => void;
  canKeep: boolean;
  errorAt: (field: string) => string | undefined;
}

export function AuthenticationFields({ value, onChange, canKeep, errorAt }: Props) {
  const t = useMessages(messages);

  function input(field: string, label: string, { secret = false, optional = false } = {}) {
    const text = (value as Record<string, string | undefined>)[field] ?? "";
    return (
      <Field label={label} optional={optional} error={errorAt(field)}>
        <Input
          type={secret ? "password" : "text"}
          autoComplete={secret ? "new-password" : "off"}
          spellCheck={false}
          required={!optional}
          value={text}
          onChange={(event) =>
            onChange(value && { ...value, [field]: event.target.value || undefined })
          }
        />
      </Field>
    );
  }

  return (
    <>
      <Field label={t.authentication}>
        <Select
          value={value === undefined ? "keep" : (value?.type ?? "none")}
          onChange={(event) => onChange(blank.get(event.target.value))}
        >
          {canKeep && <option value="keep">{t.form.keep}</option>}
          {Object.entries(t.authenticationTypes).map(([type, label]) => (
            <option key={type} value={type}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      {value?.type === "ApiKey" && (
        <div className="grid gap-4 sm:grid-cols-2">
          {input("apiKey", t.form.apiKey, { secret: true })}
          {input("headerName", t.form.apiKeyHeader)}
        </div>
      )}
      {value?.type === "OAuth2" && (
        <div className="grid gap-4 sm:grid-cols-2">
          {input("accessTokenUrl", t.form.accessTokenUrl)}
          {input("scope", t.form.scope, { optional: true })}
          {input("clientId", t.form.clientId)}
          {input("clientSecret", t.form.clientSecret, { secret: true })}
        </div>
      )}
    </>
  );
}
