import { localized, type Localized } from "./locale";

interface TypeOfKind {
  text: string;
  choice: string;
  country: string;
  language: string;
  email: string;
  phone: string;
  /** A web address as an Attribute's value; `link` has the looser rule of links beside a text. */
  url: string;
  link: string;
  fileReference: string;
  color: string;
  iban: string;
  bic: string;
  xml: string;
  integer: number;
  number: number;
  boolean: boolean;
  json: unknown;
}

export type FieldKind = keyof TypeOfKind;

/** One field of a value type: enough to validate it, to draw its input and to display it. */
export interface ValueField<Kind extends FieldKind = FieldKind> {
  readonly kind: Kind;
  readonly label: Localized;
  readonly optional?: true;
  /** Bounds of a number, or of the length of anything else. */
  readonly min?: number;
  readonly max?: number;
  readonly multiline?: true;
  /** The labels of a `choice`, by value. */
  readonly options?: Readonly<Record<string, Localized>>;
  /** The HTML `autocomplete` token. */
  readonly autocomplete?: string;
}

export type ValueFields = Readonly<Record<string, ValueField>>;

type TypeOfField<F extends ValueField> = F extends { options: infer Options }
  ? keyof Options & string
  : TypeOfKind[F["kind"]];

export type TypeOfFields<F extends ValueFields> = {
  -readonly [K in keyof F as F[K] extends { optional: true } ? never : K]: TypeOfField<F[K]>;
} & {
  -readonly [K in keyof F as F[K] extends { optional: true } ? K : never]?: TypeOfField<F[K]>;
};

type Details = Pick<ValueField, "min" | "max" | "multiline" | "autocomplete">;

const usualDetails: Partial<Record<FieldKind, Details>> = {
  text: { max: 100 },
  email: { min: 3, max: 254, autocomplete: "email" },
  phone: { min: 3, max: 100 },
  url: { min: 3, max: 1024 },
  link: { min: 3, max: 1024 },
  fileReference: { min: 30, max: 150 },
  iban: { min: 14, max: 34 },
  bic: { min: 8, max: 11 },
  xml: { max: 50_000, multiline: true },
  json: { max: 4096, multiline: true },
};

export function field<Kind extends FieldKind>(
  kind: Kind,
  en: string,
  de: string,
  details: Details = {},
): ValueField<Kind> {
  return { kind, label: localized(en, de), ...usualDetails[kind], ...details };
}

export function choice<Value extends string>(
  en: string,
  de: string,
  options: Record<Value, Localized>,
) {
  return { ...field("choice", en, de), options };
}

export function optional<F extends ValueField>(required: F): F & { optional: true } {
  return { ...required, optional: true };
}
