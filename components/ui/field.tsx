"use client";

import clsx from "clsx";
import { createContext, use, useId, type ReactNode } from "react";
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
      <div className="flex items-baseline justify-between gap-2 text-[13px]">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">{t.optional}</span>}
      </div>
      <FieldContext value={control}>{children}</FieldContext>
      <FieldError id={`${id}-error`}>{error}</FieldError>
      {hint && (
        <p id={`${id}-hint`} className="text-[13px] text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function FieldError({ id, children }: { id?: string; children?: ReactNode }) {
  if (!children) return null;
  return (
    <p id={id} role="alert" className="text-[13px] wrap-anywhere text-danger">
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
      <legend className="text-[13px] font-medium">{label}</legend>
      {hint && <p className="mt-0.5 text-[13px] text-muted">{hint}</p>}
      <div className="mt-2 flex flex-col gap-2.5">
        {children}
        <FieldError>{error}</FieldError>
      </div>
    </fieldset>
  );
}
