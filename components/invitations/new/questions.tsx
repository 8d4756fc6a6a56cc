"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Card } from "@/components/ui/card";
import { Radio } from "@/components/ui/checkbox";
import { afterNewReading, type Flow, type Question } from "./draft";
import { newListMessages } from "./messages";

const isAboutFile = ({ option }: Question) => ["encoding", "delimiter", "sheet"].includes(option);

/** What the file leaves open. No answer is chosen beforehand. */
export function Questions({
  flow: { draft, change, preview },
  about,
}: {
  flow: Flow;
  about: "file" | "cells";
}) {
  const t = useMessages(newListMessages).questions;
  const format = useFormat();
  const all = new Map(
    [...draft.answered, ...(preview?.questions ?? [])].map((question) => [
      question.option,
      question,
    ]),
  );
  const shown = [...all.values()].filter(
    (question) => isAboutFile(question) === (about === "file"),
  );

  function answer({ option }: Question, value: string) {
    change({
      reading: { ...draft.reading, [option]: value },
      answered: [...all.values()],
      skipProblems: false,
      ...(about === "file" && afterNewReading),
    });
  }
  const spell = (result?: string) =>
    result && /^\d{4}-\d\d-\d\d$/.test(result) ? format.date(`${result}T12:00`) : result;

  return shown.map((question) => {
    const { option, example, row, choices } = question;
    return (
      <Card
        key={option}
        title={t.titles[option]}
        description={example && row && t.where(example, row)}
      >
        <div
          role="radiogroup"
          aria-label={t.titles[option]}
          className="flex flex-wrap gap-x-10 gap-y-3"
        >
          {choices.map(({ value, result }) => {
            const words = t.choices[option]?.[value];
            return (
              <Radio
                key={value}
                name={option}
                label={words ?? result ?? value}
                hint={words ? spell(result) : result && value}
                checked={draft.reading[option] === value}
                onCheckedChange={() => answer(question, value)}
              />
            );
          })}
        </div>
      </Card>
    );
  });
}
