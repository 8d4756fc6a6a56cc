"use client";

import clsx from "clsx";
import * as Radix from "radix-ui/tabs";
import type { ReactNode } from "react";
import { listClass, reveal, tabClass } from "./tab-links";

interface TabsProps<T extends string> {
  label: string;
  tabs: readonly { value: T; label: ReactNode }[];
  value: T;
  onChange: (value: T) => void;
  className?: string;
  /** The content of the current tab. */
  children: ReactNode;
}

export function Tabs<T extends string>({
  label,
  tabs,
  value,
  onChange,
  className,
  children,
}: TabsProps<T>) {
  return (
    <Radix.Root
      value={value}
      onValueChange={(next) => onChange(next as T)}
      className={clsx("min-w-0", className)}
    >
      <Radix.List aria-label={label} className={listClass}>
        {tabs.map((tab) => (
          <Radix.Trigger
            key={tab.value}
            value={tab.value}
            ref={tab.value === value ? reveal : undefined}
            className={tabClass}
          >
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content value={value} className="mt-5 rounded-xl">
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

export { TabLinks } from "./tab-links";
