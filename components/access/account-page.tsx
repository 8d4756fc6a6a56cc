"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormError, Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { toast } from "@/components/ui/toast";
import { NewPasswordFields, PasswordField } from "./credential-fields";
import { Form } from "./form";
import { accountMessages, roleMessages } from "./messages";
import { TwoStepCard } from "./two-step-card";

export function AccountPage() {
  const t = useMessages(accountMessages);
  const roles = useMessages(roleMessages);
  const trpc = useTRPC();
  const account = useQuery(trpc.session.account.queryOptions());

  return (
    <>
      <PageHeader
        title={t.title}
        description={account.data && t.description(account.data.name, roles[account.data.role])}
      />
      <div className="flex max-w-2xl flex-col gap-6">
        <QueryState query={account}>
          {({ signIn, totp, recoveryCodesLeft }) =>
            signIn === "oidc" ? (
              <Notice>{t.managedElsewhere}</Notice>
            ) : (
              <>
                <PasswordCard />
                <TwoStepCard on={totp} codesLeft={recoveryCodesLeft} />
              </>
            )
          }
        </QueryState>
      </div>
    </>
  );
}

function PasswordCard() {
  const t = useMessages(accountMessages);
  const trpc = useTRPC();
  const change = useMutation(
    trpc.session.changePassword.mutationOptions({ onSuccess: () => toast(t.passwordChanged) }),
  );

  return (
    <Card title={t.password} description={t.passwordDescription}>
      <Form
        className="max-w-sm"
        onSubmit={(field, form) =>
          change.mutate(
            { password: field("password"), newPassword: field("newPassword") },
            { onSuccess: () => form.reset() },
          )
        }
      >
        <PasswordField label={t.currentPassword} error={change.error} />
        <NewPasswordFields name="newPassword" error={change.error} />
        <FormError error={change.error} fields={["password", "newPassword"]} />
        <Button type="submit" variant="primary" className="self-start" loading={change.isPending}>
          {t.changePassword}
        </Button>
      </Form>
    </Card>
  );
}
