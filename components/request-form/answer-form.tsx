"use client";

import { useRef, useState, type ReactNode, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import type { FieldProblem } from "@/components/content/problems";
import { isSenderName } from "@/components/content/sender-name";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { FieldError } from "@/components/ui/field";
import type { Decision } from "@/protocol/content/decisions";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import type { Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { Answer, Answers, Offer } from "./answer";
import { decideItem, refusalAt, toDecision } from "./decide";
import { ErrorSummary, type Fault } from "./error-summary";
import { FormItem } from "./form-item";
import { requestFormMessages } from "./messages";

interface AnswerFormProps {
  request: Request;
  /** For each item in reading order, the Attributes that fit it. */
  offers?: readonly (readonly Offer[])[];
  answers: Answers;
  onChange: (update: (current: Answers) => Answers) => void;
  onSubmit: (decision: Decision) => unknown;
  /** Finds the item (`items[…]…`) that an error of `onSubmit` is about, to show it there. */
  problemOf: (error: unknown) => FieldProblem | undefined;
  /** Whether the browser may fill in its user's own name and address. */
  autofill?: boolean;
  /** Draws the submit button, and an error that belongs to no item. */
  children: (state: { running: boolean; error: unknown }) => ReactNode;
}

/** The questions of any Request. Its title and description are left to the page. */
export function AnswerForm(props: AnswerFormProps) {
  const { request, offers = [], answers, autofill = false } = props;
  const t = useMessages(requestFormMessages);
  const locale = useLocale();
  const form = useRef<HTMLFormElement>(null);
  const summary = useRef<HTMLDivElement>(null);
  const [attempt, setAttempt] = useState<{ running?: true; tooEarly?: true; error?: unknown }>();
  // Kept until the next try: a summary that shrank would move the field under the person's finger.
  const [summarised, setSummarised] = useState<{ locale: Locale; faulty: Fault[] }>();
  const faulty = summarised?.locale === locale ? summarised.faulty : [];

  function check(error: unknown) {
    const refusal = props.problemOf(error);
    return flattenItems(request).map(({ item, path }, position) => {
      const row = {
        item,
        position,
        answer: answers[position] ?? {},
        offers: offers[position] ?? [],
      };
      const { decision, problems } = decideItem(item, row.answer, row.offers, locale);
      const refused = refusalAt(refusal ? [refusal] : [], path);
      return {
        ...row,
        decision,
        problems: [...problems, ...refused],
        isRefused: refused.length > 0,
      };
    });
  }
  const rows = check(attempt?.error);

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    if (attempt?.running) return;
    if (form.current?.querySelector("div[aria-busy=true]")) return setAttempt({ tooEarly: true });
    let error: unknown;
    if (check(undefined).every(({ problems }) => problems.length === 0)) {
      setAttempt({ running: true });
      const decisions = rows.map(({ decision }) => decision);
      try {
        await props.onSubmit(toDecision(request, decisions));
      } catch (cause) {
        error = cause;
      }
    }
    flushSync(() => {
      setAttempt({ error });
      setSummarised({ locale, faulty: check(error).filter(({ problems }) => problems.length > 0) });
    });
    summary.current?.focus();
  }

  function showItem(position: number) {
    const item = form.current?.querySelectorAll("[data-item]")[position];
    const control =
      item?.querySelector<HTMLElement>("[aria-invalid]") ??
      item?.querySelector<HTMLElement>("input, select, textarea");
    control?.focus({ preventScroll: true });
    (control ?? item)?.scrollIntoView({ block: "center" });
  }

  function renderItem(item: RequestItem) {
    const row = rows.find((candidate) => candidate.item === item);
    if (!row) return null;
    const { position, answer, offers } = row;
    const problems = attempt ? row.problems : [];
    if (isSenderName(item) && problems.length === 0) return <div key={position} data-item hidden />;
    const onChange = (next: Answer) => {
      props.onChange((current) => ({ ...current, [position]: next }));
      setAttempt((current) => (current?.error || current?.tooEarly ? {} : current));
    };
    return (
      <div key={position} data-item>
        <FormItem {...{ item, answer, offers, problems, onChange, autofill }} />
      </div>
    );
  }

  return (
    <form
      ref={form}
      noValidate
      className="@container flex flex-col gap-5 in-data-large:gap-7"
      onSubmit={(event) => void submit(event)}
    >
      {faulty.length > 0 && <ErrorSummary ref={summary} faulty={faulty} onShow={showItem} />}
      {request.items.map((entry, index) =>
        isGroup(entry) ? (
          <div
            key={`group-${index}`}
            role="group"
            aria-label={entry.title}
            className="flex flex-col gap-[inherit] border-t pt-5"
          >
            {(entry.title || entry.description) && (
              <div className="-mb-1 wrap-anywhere">
                <p className="font-semibold in-data-large:text-xl">{entry.title}</p>
                <p className="whitespace-pre-line text-muted">{entry.description}</p>
              </div>
            )}
            {entry.items.map(renderItem)}
          </div>
        ) : (
          renderItem(entry)
        ),
      )}
      {attempt?.tooEarly && <FieldError>{t.stillAttaching}</FieldError>}
      {props.children({
        running: attempt?.running ?? false,
        error: rows.some(({ isRefused }) => isRefused) ? undefined : attempt?.error,
      })}
    </form>
  );
}
