"use client";

import clsx from "clsx";
import { createContext, use, useId, type ComponentProps, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { uiMessages } from "./messages";

interface ControlProps {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}

const FieldContext = createContext<ControlProps>({});

/** The attributes that tie a control to the label, hint and error of the Field around it. */
export function useFieldControl(): ControlProps {
  return use(FieldContext);
}

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  optional?: boolean;
  className?: string;
  /** One Input, Textarea or Select. */
  children: ReactNode;
}

/** Inside `data-large` it has the size for a phone, and hint and error stand above the control. */
export function Field({ label, hint, error, optional, className, children }: FieldProps) {
  const t = useMessages(uiMessages);
  const id = useId();
  const control: ControlProps = {
    id,
    "aria-describedby": clsx(error && `${id}-error`, hint && `${id}-hint`) || undefined,
    "aria-invalid": error ? true : undefined,
  };

  return (
    <div className={clsx("flex min-w-0 flex-col gap-1.5", className)}>
      <div className="flex items-baseline justify-between gap-2 text-[13px] in-data-large:-order-3 in-data-large:text-base">
        <label htmlFor={id} className="font-medium wrap-anywhere in-data-large:font-semibold">
          {label}
        </label>
        {optional && <span className="text-xs text-muted in-data-large:text-sm">{t.optional}</span>}
      </div>
      <FieldContext value={control}>{children}</FieldContext>
      <FieldError id={`${id}-error`} className="in-data-large:-order-1">
        {error}
      </FieldError>
      {hint && (
        <p
          id={`${id}-hint`}
          className="text-[13px] wrap-anywhere text-muted in-data-large:-order-2 in-data-large:-mt-1 in-data-large:text-sm"
        >
          {hint}
        </p>
      )}
    </div>
  );
}

export function FieldError({ id, className, children }: ComponentProps<"p">) {
  if (!children) return null;
  return (
    <p
      id={id}
      role="alert"
      className={clsx(
        "text-[13px] wrap-anywhere text-danger in-data-large:text-sm in-data-large:font-semibold",
        className,
      )}
    >
      {children}
    </p>
  );
}

/** Several controls under one caption, such as a set of checkboxes. */
export function Fieldset({
  label,
  hint,
  error,
  className,
  children,
}: Omit<FieldProps, "optional">) {
  return (
    <fieldset className={clsx("min-w-0", className)}>
      <legend className="text-[13px] font-medium in-data-large:text-base in-data-large:font-semibold">
        {label}
      </legend>
      {hint && <p className="mt-0.5 text-[13px] text-muted">{hint}</p>}
      <div className="mt-2 flex flex-col gap-2.5 in-data-large:gap-3.5">
        {children}
        <FieldError>{error}</FieldError>
      </div>
    </fieldset>
  );
}
