"use client";

import { useState, type ComponentProps } from "react";
import { Input } from "@/components/ui/input";

type Props = Omit<ComponentProps<typeof Input>, "value"> & {
  value: string;
  onSettle: (value: string) => void;
};

/** Reports its text on Enter or on leaving it, as every change has the whole list checked again. */
export function SettledInput({ value, onSettle, ...props }: Props) {
  const [typed, setTyped] = useState<string>();
  const settle = () => typed !== undefined && typed !== value && onSettle(typed);
  return (
    <Input
      {...props}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={settle}
      onKeyDown={({ key }) => key === "Enter" && settle()}
    />
  );
}
