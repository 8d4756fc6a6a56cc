"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useSyncExternalStore } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button, ButtonLink } from "@/components/ui/button";
import { CenteredPage } from "@/components/ui/centered-page";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { LoadingState } from "@/components/ui/states";
import { NewPasswordFields } from "./credential-fields";
import { Form } from "./form";
import { signInMessages } from "./messages";

/** Where a one-time link leads: the first set-up, an invitation or a reset. */
export function SetPasswordPage({ occasion }: { occasion: "setup" | "join" }) {
  const t = useMessages(signInMessages);
  const client = useTRPCClient();
  const token = useFragment();
  const link = useQuery({
    queryKey: ["link", token],
    queryFn: () => client.session.openLink.mutate({ token: token ?? "" }),
    enabled: token !== undefined,
    meta: { live: false },
  });

  return (
    <CenteredPage
      title={t[`${occasion}Title`]}
      description={link.data && t[`${occasion}Description`]}
    >
      {link.isPending && <LoadingState />}
      {link.isSuccess && (
        <SetPasswordForm name={link.data.name} token={token ?? ""} isSetup={occasion === "setup"} />
      )}
      {link.isError && (
        <div className="flex flex-col gap-4">
          <FormError error={link.error} />
          <ButtonLink href="/sign-in">{t.toSignIn}</ButtonLink>
        </div>
      )}
    </CenteredPage>
  );
}

function SetPasswordForm({
  name,
  token,
  isSetup,
}: {
  name: string;
  token: string;
  isSetup: boolean;
}) {
  const t = useMessages(signInMessages);
  const trpc = useTRPC();
  const redeem = useMutation(
    trpc.session.redeemLink.mutationOptions({ onSuccess: () => location.replace("/") }),
  );

  return (
    <Form
      onSubmit={(field) =>
        redeem.mutate({
          token,
          password: field("password"),
          organisation: field("organisation").trim() || undefined,
        })
      }
    >
      {isSetup && (
        <Field
          label={t.organisation}
          hint={t.organisationHint}
          error={problemAt(redeem.error, "organisation")}
        >
          <Input name="organisation" autoComplete="organization" maxLength={100} autoFocus />
        </Field>
      )}
      <Field label={t.userName}>
        <Input value={name} autoComplete="username" readOnly />
      </Field>
      <NewPasswordFields name="password" error={redeem.error} />
      <FormError error={redeem.error} fields={["password", "organisation"]} />
      <Button type="submit" variant="primary" loading={redeem.isPending || redeem.isSuccess}>
        {t.setPassword}
      </Button>
    </Form>
  );
}

/** Undefined on the server, which never sees the fragment. */
function useFragment(): string | undefined {
  return useSyncExternalStore(
    onFragmentChange,
    () => location.hash.slice(1),
    () => undefined,
  );
}

function onFragmentChange(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}
