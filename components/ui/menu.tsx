"use client";

import clsx from "clsx";
import { Check, Ellipsis, type LucideIcon } from "lucide-react";
import * as Radix from "radix-ui/dropdown-menu";
import type { ComponentProps, ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { IconButton } from "./button";
import { uiMessages } from "./messages";

const itemClass =
  "flex min-h-8 cursor-pointer items-center gap-2.5 rounded-md px-2 py-1.5 outline-none select-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-subtle";

interface MenuProps extends Pick<
  ComponentProps<typeof Radix.Content>,
  "align" | "side" | "onCloseAutoFocus" | "children"
> {
  /** A button. Without one, the menu opens from three dots named by `label`. */
  trigger?: ReactNode;
  label?: string;
  defaultOpen?: boolean;
}

export function Menu({ trigger, label, defaultOpen, align = "end", ...content }: MenuProps) {
  const t = useMessages(uiMessages);
  return (
    <Radix.Root modal={false} defaultOpen={defaultOpen}>
      <Radix.Trigger asChild>
        {trigger ?? <IconButton icon={Ellipsis} label={label ?? t.moreActions} />}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align={align}
          sideOffset={6}
          collisionPadding={12}
          className="z-50 max-h-(--radix-dropdown-menu-content-available-height) max-w-[calc(100vw-1.5rem)] min-w-52 animate-appear overflow-y-auto rounded-xl border bg-surface p-1.5 shadow-overlay outline-none"
          {...content}
        />
      </Radix.Portal>
    </Radix.Root>
  );
}

type MenuItemProps = ComponentProps<typeof Radix.Item> & {
  icon?: LucideIcon;
  danger?: boolean;
  /** Makes the item a plain link, for a download. */
  href?: string;
};

export function MenuItem({ icon: Icon, danger, href, children, ...props }: MenuItemProps) {
  const Tag = href ? "a" : "div";
  return (
    <Radix.Item asChild className={clsx(itemClass, danger && "text-danger")} {...props}>
      <Tag href={href}>
        {Icon && <Icon aria-hidden className={clsx("size-4 shrink-0", !danger && "text-muted")} />}
        {children}
      </Tag>
    </Radix.Item>
  );
}

export function MenuLabel({ children }: { children: ReactNode }) {
  return (
    <Radix.Label className="px-2 pt-1.5 pb-1 text-xs font-medium text-muted">
      {children}
    </Radix.Label>
  );
}

export function MenuSeparator() {
  return <Radix.Separator className="-mx-1.5 my-1.5 h-px bg-line" />;
}

interface MenuChoiceProps<T extends string> {
  label: string;
  value: T;
  options: Record<T, string>;
  onChange: (value: T) => void;
}

export function MenuChoice<T extends string>({
  label,
  value,
  options,
  onChange,
}: MenuChoiceProps<T>) {
  return (
    <Radix.RadioGroup
      aria-label={label}
      value={value}
      onValueChange={(next) => onChange(next as T)}
    >
      <MenuLabel>{label}</MenuLabel>
      {Object.entries<string>(options).map(([option, text]) => (
        <Radix.RadioItem key={option} value={option} className={clsx(itemClass, "justify-between")}>
          {text}
          <Radix.ItemIndicator>
            <Check aria-hidden className="size-4" />
          </Radix.ItemIndicator>
        </Radix.RadioItem>
      ))}
    </Radix.RadioGroup>
  );
}
