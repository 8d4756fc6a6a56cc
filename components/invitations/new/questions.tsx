"use client";

import { useLocale, useMessages } from "@/components/i18n/messages";
import { Card } from "@/components/ui/card";
import { Radio } from "@/components/ui/checkbox";
import { formatValue } from "@/protocol/content/format-value";
import { afterNewReading, type Flow, type Question } from "./draft";
import { newListMessages } from "./messages";

const isAboutFile = ({ option }: Question) => ["encoding", "delimiter", "sheet"].includes(option);

/** Code pages that spell every word alike are one choice for a person. */
const distinct = (choices: Question["choices"]) =>
  choices.filter(
    ({ result }, index) => !result || choices.findIndex((one) => one.result === result) === index,
  );

/** What the file leaves open. No answer is chosen beforehand. */
export function Questions({
  flow: { draft, change, preview },
  about,
}: {
  flow: Flow;
  about: "file" | "cells";
}) {
  const t = useMessages(newListMessages).questions;
  const locale = useLocale();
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

  /** With the month in words, as digits are what is in doubt. */
  function spell(result = "") {
    const [year, month, day] = result.split("-").map(Number);
    return year && month && day
      ? formatValue({ "@type": "BirthDate", year, month, day }, locale)
      : result;
  }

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
          {distinct(choices).map(({ value, result }) => {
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
