"use client";

import { ChevronRight } from "lucide-react";
import { useState } from "react";
import { valueAt, withValue, type Draft } from "@/components/content/draft";
import { startsWith, type Problems } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { formatPath } from "@/protocol/content/errors";
import { builderMessages } from "../messages";
import { ControlField } from "./control-field";
import type { Control } from "./controls";
import { pathsOf } from "./describe-item";

interface SettingsPanelProps {
  controls: readonly Control[];
  fields: Draft;
  /** `topic` names the control, so that typing into it is one step to undo. */
  onChange: (fields: Draft, topic?: string) => void;
  problems: Problems;
  ownAddress: string;
  readOnly: boolean;
}

/** The controls of an item, a group or a Request, and every problem that lies in it. */
export function SettingsPanel({
  controls,
  fields,
  onChange,
  problems,
  ownAddress,
  readOnly,
}: SettingsPanelProps) {
  const t = useMessages(builderMessages);
  const shownBy = (control: Control) =>
    problems.filter(({ path }) =>
      pathsOf(fields, control).some((shown) => startsWith(path, shown)),
    );
  const shown = new Set(controls.flatMap(shownBy));
  const common = controls.filter(({ rare }) => !rare);
  const rare = controls.filter(({ rare }) => rare);

  const [unfolded, setUnfolded] = useState(false);
  const onlyRareIsWrong = rare.flatMap(shownBy).length > 0 && common.flatMap(shownBy).length === 0;
  if (onlyRareIsWrong && !unfolded) setUnfolded(true);

  const renderControl = (control: Control) => (
    <ControlField
      key={control.name}
      item={fields}
      onChange={(next) => onChange(next, control.name)}
      {...{ control, problems, ownAddress }}
    />
  );

  return (
    <div className="flex flex-col gap-4">
      <StrayProblems
        fields={fields}
        problems={problems.filter((problem) => !shown.has(problem))}
        onChange={onChange}
      />
      {common.map(renderControl)}
      <button
        type="button"
        hidden={readOnly}
        aria-expanded={unfolded}
        className="group -ml-1 flex h-6 items-center gap-1 self-start rounded-sm text-[13px] text-muted hover:text-ink"
        onClick={() => setUnfolded(!unfolded)}
      >
        <ChevronRight
          aria-hidden
          className="size-4 transition-transform group-aria-expanded:rotate-90"
        />
        {t.moreSettings}
      </button>
      {(unfolded || readOnly) && rare.map(renderControl)}
    </div>
  );
}

/** Problems at fields that have no control, which usually came in with pasted JSON. */
export function StrayProblems({
  fields,
  problems,
  onChange,
}: Pick<SettingsPanelProps, "fields" | "problems" | "onChange">) {
  const t = useMessages(builderMessages);
  return problems.map(({ path, message }, index) => {
    const keys = path.filter((key) => typeof key === "string");
    const isRemovable =
      keys.length > 0 &&
      keys.length === path.length &&
      keys.at(-1) !== "@type" &&
      valueAt(fields, keys) !== undefined;
    const remove = (
      <Button size="sm" onClick={() => onChange(withValue(fields, keys, undefined))}>
        {t.removeField}
      </Button>
    );
    return (
      <Notice key={index} tone="danger" action={isRemovable && remove}>
        {path.length > 0 && <code className="mr-1.5 text-xs">{formatPath(path)}</code>}
        {message}
      </Notice>
    );
  });
}
