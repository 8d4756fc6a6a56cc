"use client";

import { useId, useState } from "react";
import { eventLabels } from "@/components/events/event-labels";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Checkbox, Radio } from "@/components/ui/checkbox";
import { Field, Fieldset } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { messages } from "./messages";

const isKnown = (trigger: string) => Object.hasOwn(eventLabels, trigger);

interface Props {
  initial: string[];
  onChange: (triggers: string[]) => void;
  error: string | undefined;
}

/** All events, or some by name and by pattern. */
export function TriggerPicker({ initial, onChange, error }: Props) {
  const t = useMessages(messages);
  const group = useId();
  const locale = useLocale();
  const [choice, setChoice] = useState({
    all: initial.includes("**"),
    names: initial.filter(isKnown),
    patterns: initial.filter((trigger) => !isKnown(trigger) && trigger !== "**").join(", "),
  });

  function change(changes: Partial<typeof choice>) {
    const { all, names, patterns } = { ...choice, ...changes };
    setChoice({ all, names, patterns });
    onChange(all ? ["**"] : [...new Set([...names, ...patterns.split(/[\s,]+/).filter(Boolean)])]);
  }

  const toggle = (name: string, checked: boolean) =>
    change({
      names: checked ? [...choice.names, name] : choice.names.filter((other) => other !== name),
    });

  return (
    <Fieldset label={t.events} error={error}>
      <Radio
        name={group}
        label={t.allEvents}
        hint={t.form.allEventsHint}
        checked={choice.all}
        onCheckedChange={() => change({ all: true })}
      />
      <Radio
        name={group}
        label={t.form.someEvents}
        checked={!choice.all}
        onCheckedChange={() => change({ all: false })}
      />
      {!choice.all && (
        <>
          <div className="flex max-h-64 flex-col gap-2 overflow-y-auto rounded-lg border p-3">
            {Object.entries(eventLabels).map(([name, label]) => (
              <Checkbox
                key={name}
                label={label[locale]}
                hint={<span className="wrap-anywhere">{name}</span>}
                checked={choice.names.includes(name)}
                onCheckedChange={(checked) => toggle(name, checked)}
              />
            ))}
          </div>
          <Field optional label={t.form.patterns} hint={t.form.patternsHint}>
            <Input
              spellCheck={false}
              value={choice.patterns}
              onChange={(event) => change({ patterns: event.target.value })}
            />
          </Field>
        </>
      )}
    </Fieldset>
  );
}
