"use client";

import { useEffect, useEffectEvent, useState, type ComponentProps } from "react";
import { Input } from "@/components/ui/input";

type Props = Omit<ComponentProps<typeof Input>, "value"> & {
  value: string;
  onSettle: (value: string) => void;
  /** Also reports after a pause in typing. */
  isEager?: boolean;
};

const pauseMs = 400;

/** Reports its text on Enter or on leaving it, as every change has the whole list checked again. */
export function SettledInput({ value, onSettle, isEager, ...props }: Props) {
  const [typed, setTyped] = useState<string>();
  const settle = () => typed !== undefined && typed !== value && onSettle(typed);
  const settleAfterPause = useEffectEvent(settle);
  useEffect(() => {
    if (!isEager) return;
    const timer = setTimeout(() => settleAfterPause(), pauseMs);
    return () => clearTimeout(timer);
  }, [isEager, typed]);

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
