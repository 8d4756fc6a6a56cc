"use client";

import { useState, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Command } from "./command";
import { goingLiveMessages } from "./messages";

/** The host is part of every enmeshed address, which has room for 46 characters of it. */
const HOST = /^(?=.{4,46}$)([a-z\d]+(-[a-z\d]+)*\.)+[a-z]{2,}$/;

const hostOf = (typed: string) =>
  typed
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/|\/$/g, "");

/** The way to a public address, with the settings written for the names that are typed. */
export function Steps() {
  const t = useMessages(goingLiveMessages);
  const [typed, setTyped] = useState({
    answer: "answer.example.org",
    console: "console.example.org",
  });
  const [answer, office] = [hostOf(typed.answer), hostOf(typed.console)];
  const problemOf = (host: string) => (HOST.test(host) ? undefined : t.notAHost);
  const problems = {
    answer: problemOf(answer),
    console: answer === office ? t.sameHost : problemOf(office),
  };

  const hostField = (name: keyof typeof typed, label: string, hint: string) => (
    <Field label={label} hint={hint} error={problems[name]}>
      <Input
        value={typed[name]}
        maxLength={100}
        spellCheck={false}
        onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
      />
    </Field>
  );

  return (
    <ol className="list-decimal space-y-6 pl-5 marker:font-semibold">
      <Step title={t.names}>
        <div className="mt-2 grid gap-4 sm:grid-cols-2">
          {hostField("answer", t.answerHost, t.answerHint)}
          {hostField("console", t.consoleHost, t.consoleHint)}
        </div>
      </Step>
      <Step title={t.settings}>
        {!problems.answer && !problems.console && (
          <Command>
            {[
              `export PAIRLINE_BACKBONE_PUBLIC_URL=https://${answer}`,
              `export PAIRLINE_PUBLIC_URL=https://${office}`,
              "export PAIRLINE_TRUSTED_PROXIES=1",
              "npm start",
            ].join("\n")}
          </Command>
        )}
      </Step>
      <Step title={t.proxy} hint={t.proxyHint}>
        <Command>caddy run --config deploy/Caddyfile</Command>
      </Step>
      <Step title={t.reprint} hint={t.reprintHint} />
    </ol>
  );
}

function Step({ title, hint, children }: { title: string; hint?: string; children?: ReactNode }) {
  return (
    <li className="pl-1">
      <h3 className="font-semibold">{title}</h3>
      {hint && <p className="text-[13px] text-muted">{hint}</p>}
      {children}
    </li>
  );
}
