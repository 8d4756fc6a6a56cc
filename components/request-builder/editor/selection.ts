import { useEffect } from "react";

export interface Selection {
  /** The entry whose settings are unfolded. */
  key?: string;
  /** Just added, so that its empty fields are not yet held against it. */
  isNew?: boolean;
  /** Selectors, of which the first that matches gets the keyboard's focus. */
  focus?: string[];
}

export function useFocusOn(selection: Selection): void {
  useEffect(() => {
    const { focus } = selection;
    if (!focus) return;
    // A closing dialog or menu hands the focus back in a timer of its own; this one comes after it.
    const timer = setTimeout(() =>
      focus
        .map((selector) => document.querySelector<HTMLElement>(selector))
        .find(Boolean)
        ?.focus(),
    );
    return () => clearTimeout(timer);
  }, [selection]);
}
