"use client";

import dynamic from "next/dynamic";
import type { Draft } from "@/components/content/draft";
import type { Problems } from "@/components/content/problems";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Notice } from "@/components/ui/notice";
import { LoadingState } from "@/components/ui/states";
import { formatPath } from "@/protocol/content/errors";
import { describeJsonProblem } from "../document/json-messages";
import { readJson, writeJson } from "../document/read-json";
import { builderMessages } from "../messages";

const JsonEditor = dynamic(async () => (await import("./json-editor")).JsonEditor, {
  ssr: false,
  loading: () => <LoadingState />,
});

const MAX_LISTED = 10;

interface JsonTabProps {
  content: Draft;
  /** The text as it was typed, for as long as nothing else has changed the form. */
  typed?: string;
  /** `content` is undefined while the text cannot be read. */
  onType: (text: string, content?: Draft) => void;
  problems: Problems;
  readOnly: boolean;
}

export function JsonTab({ content, typed, onType, problems, readOnly }: JsonTabProps) {
  const t = useMessages(builderMessages);
  const locale = useLocale();
  const unreadable = typed === undefined ? undefined : readJson(typed).problem;
  const isBare = Object.keys(content).length === 1;

  return (
    <div className="flex flex-col gap-3">
      <p className="text-[13px] text-muted">{t.jsonHint}</p>
      <JsonEditor
        label={t.jsonLabel}
        text={typed ?? writeJson(content)}
        readOnly={readOnly}
        onChange={(text) => onType(text, readJson(text).pasted?.content)}
      />
      {unreadable && (
        <Notice tone="danger" title={describeJsonProblem(unreadable, locale)}>
          {t.jsonKept}
        </Notice>
      )}
      {!unreadable && problems.length > 0 && (
        <Notice tone="warning" title={t.problems(problems.length)}>
          <ul>
            {problems.slice(0, MAX_LISTED).map(({ path, message }, index) => (
              <li key={index} className="mt-1">
                <code className="mr-1.5 text-xs">{formatPath(isBare ? path.slice(1) : path)}</code>
                {message}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </div>
  );
}
