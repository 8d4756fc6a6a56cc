"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button, buttonClass } from "@/components/ui/button";
import { CenteredPage } from "@/components/ui/centered-page";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError, Notice } from "@/components/ui/notice";
import { PasswordField, SecondStepField } from "./credential-fields";
import { destination } from "./destination";
import { Form } from "./form";
import { signInMessages } from "./messages";

export function SignInPage() {
  const t = useMessages(signInMessages);
  const trpc = useTRPC();
  const params = useSearchParams();
  const failed = params.get("failed");
  const [needsCode, setNeedsCode] = useState(false);
  const ways = useQuery(trpc.session.ways.queryOptions());
  const signIn = useMutation(
    trpc.session.signIn.mutationOptions({
      meta: { refresh: false },
      onSuccess(result) {
        if (result.needsCode) setNeedsCode(true);
        else location.replace(destination(params.get("next"), location.origin));
      },
    }),
  );

  return (
    <CenteredPage title={t.signIn}>
      <Form
        onSubmit={(field) =>
          signIn.mutate({
            name: field("name"),
            password: field("password"),
            code: field("code") || undefined,
          })
        }
      >
        {ways.data?.needsSetup && !ways.data.oidc && <Notice tone="info">{t.notSetUp}</Notice>}
        {failed && (
          <Notice tone="danger">{failed === "role" ? t.oidcWithoutRole : t.oidcFailed}</Notice>
        )}
        <Field label={t.userName}>
          <Input
            name="name"
            autoComplete="username"
            autoCapitalize="none"
            spellCheck={false}
            required
            autoFocus
          />
        </Field>
        <PasswordField label={t.password} error={signIn.error} />
        {needsCode && <SecondStepField error={signIn.error} />}
        <FormError error={signIn.error} fields={["password", "code"]} />
        <Button
          type="submit"
          variant="primary"
          disabled={ways.isPending}
          loading={signIn.isPending || signIn.data?.needsCode === false}
        >
          {t.signIn}
        </Button>
        {ways.data?.oidc && (
          <a href="/login" className={buttonClass()}>
            {t.withProvider}
          </a>
        )}
      </Form>
    </CenteredPage>
  );
}
