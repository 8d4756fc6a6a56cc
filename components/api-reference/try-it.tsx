"use client";

import { useMutation } from "@tanstack/react-query";
import { createContext, use, useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { CodeBlock } from "@/components/ui/json-view";
import { FormError } from "@/components/ui/notice";
import type { ExampleCall } from "./examples";
import { referenceMessages } from "./messages";

/** The key that was typed, shared by all routes of the page. */
export const KeyContext = createContext<[string, (key: string) => void]>(["", () => undefined]);

export function TryIt({ call, keyHeader }: { call: ExampleCall; keyHeader: string }) {
  const t = useMessages(referenceMessages);
  const [key, setKey] = use(KeyContext);
  const [path, setPath] = useState(call.path);
  const [body, setBody] = useState(JSON.stringify(call.body, null, 2) as string | undefined);

  const send = useMutation({
    async mutationFn() {
      // Whatever is typed as the path, the key goes to this server only.
      const response = await fetch(`${window.location.origin}/${path.replace(/^\/+/, "")}`, {
        method: call.method,
        credentials: "omit",
        headers: { [keyHeader]: key.trim(), "Content-Type": "application/json" },
        body,
      });
      const type = response.headers.get("Content-Type");
      const text = type?.includes("json")
        ? JSON.stringify(await response.json(), null, 2)
        : type && t.notText(type);
      return { ok: response.ok, status: String(response.status), text };
    },
  });

  return (
    <div className="flex flex-col gap-3 pt-2">
      <Field label={t.key} hint={t.keyHint}>
        <Input
          type="password"
          autoComplete="off"
          value={key}
          onChange={(event) => setKey(event.target.value)}
        />
      </Field>
      <Field label={t.path}>
        <Input className="font-mono" value={path} onChange={(e) => setPath(e.target.value)} />
      </Field>
      {body !== undefined && (
        <Field label={t.body}>
          <Textarea
            rows={8}
            spellCheck={false}
            className="font-mono text-xs"
            value={body}
            onChange={(event) => setBody(event.target.value)}
          />
        </Field>
      )}
      <div>
        {call.method === "GET" ? (
          <Button loading={send.isPending} onClick={() => send.mutate()}>
            {t.send}
          </Button>
        ) : (
          <Confirm
            trigger={<Button loading={send.isPending}>{t.send}</Button>}
            title={t.confirmTitle}
            description={t.confirmText}
            confirmLabel={t.send}
            variant={call.method === "DELETE" ? "danger" : "primary"}
            onConfirm={() => send.mutate()}
          />
        )}
      </div>
      <FormError error={send.error} />
      <div role="status" className="flex flex-col gap-2">
        {send.data && (
          <Badge className="self-start" tone={send.data.ok ? "success" : "danger"}>
            {t.answer(send.data.status)}
          </Badge>
        )}
      </div>
      {send.data?.text && <CodeBlock label={t.answer(send.data.status)} code={send.data.text} />}
    </div>
  );
}
