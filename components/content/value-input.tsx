"use client";

import clsx from "clsx";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import type { ValueField } from "@/protocol/content/value-fields";
import { valueTypes, type ValueHints, type ValueType } from "@/protocol/content/value-types";
import { textAt, withValue, type Draft } from "./draft";
import { FieldInput } from "./field-input";
import { contentMessages } from "./messages";
import { messageAt, type Problems } from "./problems";

interface ValueInputProps {
  type: ValueType;
  value: Draft;
  /** Gets the whole value with its `@type`. Check it with `tryParse(valueSchema(type), value)`. */
  onChange: (value: Draft) => void;
  /** With paths inside the value, such as `["zipCode"]`. */
  problems?: Problems;
  /** Fields that are edited elsewhere, such as the `title` of a RelationshipAttribute's value. */
  omit?: readonly string[];
  /** Replaces the label of the field named `value`. */
  label?: string;
  hint?: string;
  optional?: boolean;
  hints?: ValueHints;
  autofill?: boolean;
}

const narrowFields = ["houseNo", "zipCode", "day", "month"];

/** The inputs for any Attribute value, drawn from its type's description. */
export function ValueInput(props: ValueInputProps) {
  const { type, value, onChange, problems = [], omit = [], hints, autofill } = props;
  const t = useMessages(contentMessages);
  const locale = useLocale();

  function renderField([name, field]: [string, ValueField]) {
    const isMain = name === "value";
    const fieldHints = isMain ? hints : hints?.propertyHints?.[name];
    const problem = messageAt(problems, name);
    return (
      <Field
        key={name}
        className={clsx(
          narrowFields.includes(name) ? "flex-2" : "flex-3",
          name === "houseNo" && "min-w-30!",
        )}
        label={(isMain && props.label) || field.label[locale]}
        hint={(isMain && props.hint) || fieldHints?.editHelp}
        optional={field.optional ?? (isMain && props.optional)}
        error={problem && value[name] === undefined && !field.optional ? t.blank : problem}
      >
        <FieldInput
          field={name === "street" ? { ...field, autocomplete: "address-line1" } : field}
          hints={fieldHints}
          autofill={autofill}
          value={value[name]}
          onChange={(next) =>
            onChange({
              ...withValue({ "@type": type, ...value }, [name], next),
              ...(name === "street" && splitStreetLine(value, next)),
            })
          }
        />
      </Field>
    );
  }

  return (
    <div className="flex flex-col gap-3 in-data-large:gap-4">
      {rowsOf(type, omit).map((row, index) => (
        <div key={index} className="flex items-end gap-3">
          {row.map(renderField)}
        </div>
      ))}
    </div>
  );
}

/** Autofill and pasting bring the street and the house number as one line. Typing is left alone. */
function splitStreetLine(before: Draft, line: unknown): Draft {
  if (before.street !== undefined || before.houseNo !== undefined) return {};
  const [, street, houseNo] = /^(\D{2,}) (\d[\d/-]* ?[a-z]?)$/i.exec(textAt(line)) ?? [];
  return street ? { street, houseNo } : {};
}

/** Fields that read as one phrase, like a postcode and its city or the parts of a date, share a row. */
function rowsOf(type: ValueType, omit: readonly string[]): [string, ValueField][][] {
  const { fields, line = [] } = valueTypes[type];
  const rows = new Map<string, [string, ValueField][]>();
  for (const [name, field] of Object.entries(fields)) {
    if (omit.includes(name)) continue;
    const row =
      field.kind === "integer"
        ? "numbers"
        : (line.find((group) => group.includes(name))?.[0] ?? name);
    rows.set(row, [...(rows.get(row) ?? []), [name, field]]);
  }
  return [...rows.values()];
}
