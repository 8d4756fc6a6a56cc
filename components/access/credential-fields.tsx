"use client";

import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { signInMessages } from "./messages";

export function PasswordField({ label, error }: { label: string; error: unknown }) {
  return (
    <Field label={label} error={problemAt(error, "password")}>
      <Input name="password" type="password" autoComplete="current-password" required />
    </Field>
  );
}

/** A password typed twice. The browser holds the form back while the two differ. */
export function NewPasswordFields({ name, error }: { name: string; error: unknown }) {
  const t = useMessages(signInMessages);
  const [first, setFirst] = useState("");
  const [second, setSecond] = useState("");
  const mismatch = first === second ? "" : t.passwordsDiffer;

  return (
    <>
      <Field label={t.newPassword} hint={t.newPasswordHint} error={problemAt(error, name)}>
        <Input
          name={name}
          type="password"
          autoComplete="new-password"
          required
          onChange={(event) => setFirst(event.target.value)}
        />
      </Field>
      <Field label={t.repeatPassword} error={second.length >= first.length && mismatch}>
        <Input
          ref={(input) => input?.setCustomValidity(mismatch)}
          type="password"
          autoComplete="new-password"
          required
          onChange={(event) => setSecond(event.target.value)}
        />
      </Field>
    </>
  );
}

export function CodeField({ error }: { error: unknown }) {
  const t = useMessages(signInMessages);
  return (
    <Field label={t.code} hint={t.codeHint} error={problemAt(error, "code")}>
      <Input
        name="code"
        inputMode="numeric"
        autoComplete="one-time-code"
        maxLength={20}
        required
        autoFocus
      />
    </Field>
  );
}

/** The second step of signing in: the app's code, or on request a recovery code. */
export function SecondStepField({ error }: { error: unknown }) {
  const t = useMessages(signInMessages);
  const [hasLostPhone, setHasLostPhone] = useState(false);
  if (hasLostPhone) {
    return (
      <Field label={t.recoveryCode} hint={t.recoveryCodeHint} error={problemAt(error, "code")}>
        <Input
          name="code"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          maxLength={40}
          required
          autoFocus
        />
      </Field>
    );
  }
  return (
    <>
      <CodeField error={error} />
      <Button
        variant="ghost"
        size="sm"
        className="-mt-2 -ml-2.5 self-start"
        onClick={() => setHasLostPhone(true)}
      >
        {t.lostPhone}
      </Button>
    </>
  );
}
