import clsx from "clsx";
import type { ReactNode } from "react";

interface FormProps {
  /** Gets a function that reads a field by its name. */
  onSubmit: (field: (name: string) => string, form: HTMLFormElement) => void;
  className?: string;
  children: ReactNode;
}

/** Leaves the values with the browser, so that none is lost that a password manager fills in early. */
export function Form({ onSubmit, className, children }: FormProps) {
  return (
    <form
      // If it is sent before the script has loaded, the password must not end up in the URL.
      method="post"
      className={clsx("flex flex-col gap-4", className)}
      onSubmit={(event) => {
        event.preventDefault();
        const values = new FormData(event.currentTarget);
        onSubmit((name) => (values.get(name) as string | null) ?? "", event.currentTarget);
      }}
    >
      {children}
    </form>
  );
}
